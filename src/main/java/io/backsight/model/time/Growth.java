package io.backsight.model.time;

import io.backsight.estimation.Domain;
import io.backsight.estimation.Normal;
import io.backsight.estimation.Parameter;
import io.backsight.model.Fields;
import io.backsight.model.SectionModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a source's movement S develops: {@code S·((1 − c)·Φ + c·G) − h·B}. Behind a face the immediate part Φ is Attewell
 * and Woodman's normal curve; under a load it is the reported fraction. The delayed part G is a {@link Consolidation}
 * from each onset. Over a trough its share c grows away from the axis, and B is a passing heave ahead of the face.
 *
 * @param parameters in the order of this class's indices: three for a load, five for a drive, and all for a trough
 * @param onset for a drive, how far past the section the face is when the delayed part starts
 * @param width for a drive, the stated trough width i
 * @param finalDays the age at which the delayed part counts as whole
 */
public record Growth(List<Parameter> parameters, boolean drive, double onset, double width, double finalDays) {
    public static final int SHARE = 0;
    public static final int DAYS = 1;
    public static final int CREEP = 2;
    public static final int LAG = 3;
    public static final int LENGTH = 4;
    public static final int WIDENING = 5;
    public static final int HEAVE = 6;

    /** By definition, the final movement is that of two years on. */
    public static final int FINAL_DAYS = 730;

    /** Where passing heave is greatest, and its deviation along the drive, in trough widths. Both are judgement. */
    private static final double HEAVE_AHEAD = 0.5;

    private static final double HEAVE_LENGTH = 0.6;

    /** Derived: beyond three widths a trough has 1% of its peak, and its delayed share is taken to grow no more. */
    private static final double FLANK = 3;

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** Reads a source's growth keys, with defaults from its trough width and its ground. */
    public static Growth read(Fields source, String id, SectionModel.Cause cause, Ground ground, boolean trough) {
        Parameter days = nonZero(source, source.parameter(ground.delayDays(id)));
        // Whoever fixes the time scale and says nothing of creep has stated an exponential.
        Parameter creep = days.fitted() || source.has("creep")
                ? ground.creep(id)
                : ground.creep(id).fixedAt(0);
        List<Parameter> parameters =
                new ArrayList<>(List.of(source.parameter(ground.delayedShare(id)), days, source.parameter(creep)));
        double finalDays = Math.max(FINAL_DAYS, 10 * days.value());
        if (!cause.drive()) {
            return new Growth(List.copyOf(parameters), false, 0, 0, finalDays);
        }
        double i = cause.width();
        Parameter lag = source.parameter(Parameter.withPrior(id, "lag", Domain.REAL, 0.5 * i, 0.4 * i));
        parameters.add(lag);
        parameters.add(nonZero(
                source, source.parameter(Parameter.withPrior(id, "growthLength", Domain.POSITIVE, i, 0.35 * i))));
        if (trough) {
            parameters.add(source.parameter(Parameter.withPrior(id, "delayedWidening", new Domain(0.5, 5), 1.15, 0.2)));
            parameters.add(source.parameter(Parameter.withPrior(id, "faceHeaveMm", Domain.REAL, 0, 1.2)));
        }
        // The onset stays at the prior's lag. Tied to the fitted one, it gives the fit two minima of about equal depth.
        return new Growth(List.copyOf(parameters), true, lag.value(), i, finalDays);
    }

    private static Parameter nonZero(Fields source, Parameter parameter) {
        if (parameter.value() <= 0) {
            throw source.error(parameter.name(), "must be more than 0");
        }
        return parameter;
    }

    /**
     * How far the works have come at one moment.
     *
     * @param position metres from the section to the face, or the load's fraction
     * @param ages days since each onset of the delayed part
     * @param increments the part of the whole that began at each onset
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Stage(double position, double[] ages, double[] increments) {}

    /** Φ, G and B at one stage, with their derivatives. That of Φ by the face's position is minus that by the lag. */
    public record Fractions(
            double immediate,
            double byLag,
            double byLength,
            double delayed,
            double byDays,
            double byCreep,
            double heave,
            double heaveByPosition) {}

    /** The share {@code 1 − c} at one place, with its derivatives by c above the axis and by the widening. */
    public record ImmediateShare(double value, double byShare, double byWidening) {}

    /** The law with its parameters set, which {@code values} holds from {@code first} on. */
    public Law with(double[] values, int first) {
        return new Law(this, Arrays.copyOfRange(values, first, first + parameters.size()));
    }

    /** A growth law with values for its parameters. */
    public static final class Law {
        private final Growth growth;
        private final double[] values;
        private final Consolidation consolidation;

        private Law(Growth growth, double[] values) {
            this.growth = growth;
            this.values = values;
            consolidation = new Consolidation(values[DAYS], values[CREEP], growth.finalDays);
        }

        /** h, in mm. */
        public double heaveMm() {
            return values.length > HEAVE ? values[HEAVE] : 0;
        }

        /** G, some days after the onset. */
        public double delayed(double age) {
            return consolidation.at(age).value();
        }

        /** B, with the face some metres past. */
        public double heave(double position) {
            return bell(aheadOfHeave(position));
        }

        private double aheadOfHeave(double position) {
            return (position + HEAVE_AHEAD * growth.width) / (HEAVE_LENGTH * growth.width);
        }

        /** With the face {@code shift} metres further on than the stage has it. */
        public Fractions at(Stage stage, double shift) {
            double delayed = 0;
            double byDays = 0;
            double byCreep = 0;
            for (int k = 0; k < stage.ages().length; k++) {
                Consolidation.Share share = consolidation.at(stage.ages()[k]);
                delayed += stage.increments()[k] * share.value();
                byDays += stage.increments()[k] * share.byDays();
                byCreep += stage.increments()[k] * share.byCreep();
            }
            if (!growth.drive) {
                return new Fractions(stage.position(), 0, 0, delayed, byDays, byCreep, 0, 0);
            }
            double position = stage.position() + shift;
            double z = (position - values[LAG]) / values[LENGTH];
            double byLag = -bell(z) / (ROOT_TWO_PI * values[LENGTH]);
            double length = HEAVE_LENGTH * growth.width;
            double ahead = aheadOfHeave(position);
            double heave = bell(ahead);
            return new Fractions(
                    Normal.cdf(z), byLag, byLag * z, delayed, byDays, byCreep, heave, -heave * ahead / length);
        }

        /**
         * At r trough widths from the axis. Two Gaussian troughs whose widths are as w to 1 have a ratio that grows by
         * {@code exp((1 − 1/w²)·r²/2)}, and so do the odds of c here. Their sum stays the stated trough.
         */
        public ImmediateShare immediateShare(double widths) {
            double c = values[SHARE];
            double widening = values.length > WIDENING ? values[WIDENING] : 1;
            double flank = Math.min(widths, FLANK) * Math.min(widths, FLANK) / 2;
            double odds = Math.exp((1 - 1 / (widening * widening)) * flank);
            double total = 1 - c + c * odds;
            double byShare = -odds / (total * total);
            return new ImmediateShare(
                    (1 - c) / total, byShare, byShare * c * (1 - c) * flank * 2 / (widening * widening * widening));
        }
    }

    /** {@code exp(−z²/2)}, which is also how passing heave falls off with the widths from the axis. */
    public static double bell(double z) {
        return Math.abs(z) > 9 ? 0 : Math.exp(-z * z / 2);
    }
}
