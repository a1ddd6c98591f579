package io.backsight.estimation;

/**
 * One named input of a model.
 *
 * @param source the part of the model that it belongs to
 * @param value the fixed value, the prior's centre, or where a free parameter starts
 * @param sd the prior's deviation; for a free parameter only a scale against which to judge its interval
 */
public record Parameter(String source, String name, Domain domain, Role role, double value, double sd) {

    /** How a parameter takes part in a fit. */
    public enum Role {
        FIXED,
        PRIOR,
        FREE
    }

    public static Parameter fixed(String source, String name, Domain domain, double value) {
        return new Parameter(source, name, domain, Role.FIXED, value, 0);
    }

    public static Parameter withPrior(String source, String name, Domain domain, double centre, double sd) {
        return new Parameter(source, name, domain, Role.PRIOR, centre, sd);
    }

    public boolean fitted() {
        return role != Role.FIXED;
    }

    public Parameter fixedAt(double held) {
        return fixed(source, name, domain, held);
    }

    /** The prior's centre on the solver's scale. */
    public double lineCentre() {
        return domain.toLine(value);
    }

    /** The prior's deviation on the solver's scale, matched at its centre. */
    public double lineSd() {
        return sd / domain.slope(value);
    }
}
