package io.backsight.ground;

import io.backsight.estimation.Domain;
import io.backsight.estimation.Normal;
import io.backsight.estimation.Parameter;
import io.backsight.model.Fields;
import io.backsight.model.SectionModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The share of a source's final movement that has happened: {@code (1−c)·immediate + c·delayed}. Behind a face the
 * immediate part is Attewell and Woodman's normal curve; under a load it is the reported fraction. The delayed part
 * rises exponentially from each onset.
 *
 * @param parameters the delayed share c and its time scale, then for a drive the lag and the length
 * @param onsets for a drive, evenly spaced places of the face, among which the lag picks where the delayed part starts
 */
public record Growth(List<Parameter> parameters, boolean drive, List<Double> onsets) {
    /** In trough widths; with the middle one at the prior's lag, the onsets reach two widths either way. */
    private static final double ONSET_STEP = 0.5;

    private static final int ONSETS_EACH_WAY = 5;
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** Reads a source's growth keys, with defaults from its trough width and its ground. */
    public static Growth read(Fields source, String id, SectionModel.Cause cause, Ground ground) {
        List<Parameter> parameters = new ArrayList<>();
        parameters.add(source.parameter(ground.delayedShare(id)));
        Parameter days = source.parameter(ground.delayDays(id));
        parameters.add(nonZero(source, days));
        if (!cause.drive()) {
            return new Growth(List.copyOf(parameters), false, List.of());
        }
        double i = cause.width();
        Parameter lag = source.parameter(Parameter.withPrior(id, "lag", Domain.REAL, 0.5 * i, 0.4 * i));
        parameters.add(lag);
        parameters.add(nonZero(
                source, source.parameter(Parameter.withPrior(id, "growthLength", Domain.POSITIVE, i, 0.35 * i))));
        return new Growth(
                List.copyOf(parameters),
                true,
                IntStream.rangeClosed(-ONSETS_EACH_WAY, ONSETS_EACH_WAY)
                        .mapToObj(k -> lag.value() + k * ONSET_STEP * i)
                        .toList());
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
     * @param ages days since each onset of the delayed part, or 0 for one that is still to come
     * @param shares for a load, the part of the whole that began at each onset
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Stage(double position, double[] ages, double[] shares) {}

    /**
     * The developed share.
     *
     * @param values holds this law's parameters from {@code first} on
     * @param derivatives receives the derivative by each of them, and after those by the position
     */
    public double developed(Stage stage, double[] values, int first, double[] derivatives) {
        double c = values[first];
        double days = values[first + 1];
        int from = 0;
        double[] shares = stage.shares();
        double[] sharesByLag = {0, 0, 0};
        if (drive) {
            // A quadratic B-spline over three onsets. One onset at the lag itself would jump across every stoppage.
            double step = onsets.get(1) - onsets.get(0);
            double place = (values[first + 2] - onsets.get(0)) / step;
            double within = Math.max(1, Math.min(onsets.size() - 2, place));
            from = (int) Math.round(within) - 1;
            double u = within - from - 1;
            shares = new double[] {(0.5 - u) * (0.5 - u) / 2, 0.75 - u * u, (0.5 + u) * (0.5 + u) / 2};
            if (within == place) {
                sharesByLag = new double[] {(u - 0.5) / step, -2 * u / step, (u + 0.5) / step};
            }
        }
        double delayed = 0;
        double byDays = 0;
        double byLag = 0;
        for (int k = 0; k < shares.length; k++) {
            double age = stage.ages()[from + k] / days;
            if (age > 0) {
                double left = Math.exp(-age);
                delayed += shares[k] * (1 - left);
                byDays -= shares[k] * left * age / days;
                byLag += drive ? sharesByLag[k] * (1 - left) : 0;
            }
        }
        double immediate = stage.position();
        double byPosition = 1 - c;
        if (drive) {
            double length = values[first + 3];
            double z = (stage.position() - values[first + 2]) / length;
            immediate = Normal.cdf(z);
            byPosition = (1 - c) * Math.exp(-z * z / 2) / (ROOT_TWO_PI * length);
            derivatives[2] = c * byLag - byPosition;
            derivatives[3] = -byPosition * z;
        }
        derivatives[0] = delayed - immediate;
        derivatives[1] = c * byDays;
        derivatives[parameters.size()] = byPosition;
        return (1 - c) * immediate + c * delayed;
    }
}
