package io.backsight.model.time;

/**
 * The share G of a delayed movement that has happened. Its rate dies away as {@code (1 + κ·t/τ)^(−1/κ)}, so that G is
 * an exponential for κ = 0, a hyperbola for κ = ½ and straight against log time for κ = 1. Some of these never end, so
 * G is scaled to be 1 at a stated age.
 */
final class Consolidation {
    /** Below this, a quotient gives way to its limit. Derived: both then err by about 1e-8 or less. */
    private static final double SMALL = 1e-7;

    /** Only below this are the slow {@code log1p} and {@code expm1} needed. Derived: above it, the plain forms lose two digits at most. */
    private static final double NEAR = 0.01;

    private final double days;
    private final double creep;
    private final Share end;

    /** A value with its derivatives by τ and κ. */
    record Share(double value, double byDays, double byCreep) {}

    Consolidation(double days, double creep, double finalDays) {
        this.days = days;
        this.creep = creep;
        end = integral(finalDays);
    }

    Share at(double age) {
        Share own = integral(age);
        double share = own.value / end.value;
        return new Share(
                share, (own.byDays - share * end.byDays) / end.value, (own.byCreep - share * end.byCreep) / end.value);
    }

    /** Of the rate over t/τ. With {@code L = ln(1 + κ·t/τ)/κ}, that is {@code (1 − exp(−(1 − κ)·L))/(1 − κ)}. */
    private Share integral(double age) {
        double scaled = age / days;
        double stretch = creep * scaled;
        double log = stretch < SMALL ? scaled : (stretch < NEAR ? Math.log1p(stretch) : Math.log(1 + stretch)) / creep;
        double logByCreep = stretch < SMALL ? -scaled * scaled / 2 : (scaled / (1 + stretch) - log) / creep;
        double exponent = (1 - creep) * log;
        double left = Math.exp(-exponent);
        boolean straight = Math.abs(exponent) < SMALL;
        double value = straight ? log : (Math.abs(exponent) < NEAR ? -Math.expm1(-exponent) : 1 - left) / (1 - creep);
        return new Share(
                value,
                -scaled / days * left / (1 + stretch),
                left * logByCreep + (straight ? log * log / 2 : (value - log * left) / (1 - creep)));
    }
}
