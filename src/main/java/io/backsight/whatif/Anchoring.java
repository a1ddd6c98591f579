package io.backsight.whatif;

import io.backsight.forecast.ShapeForecast;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.site.Section;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Carries a change over to a published forecast. A reach that is fitted again ends a little way from where the engine's fit
 * did, and knows nothing of a section's score. So each value moves as far as the refitted one moves, and each side of its
 * interval grows by the same factor.
 */
final class Anchoring {
    private static final String PROFILE = "settlementMm";
    /** Chosen as twice the change for which the engine publishes a forecast again. */
    private static final double SAME_MM = 0.1;

    private static final double SAME_SHARE = 0.04;

    private Anchoring() {}

    /** False if the published shape is from a site file with other points or depths. */
    static boolean fits(Shape published, Shape own) {
        double[] one = profile(published).offset();
        double[] other = profile(own).offset();
        return published.points().stream()
                        .map(Forecast.AtPoint::point)
                        .toList()
                        .equals(own.points().stream()
                                .map(Forecast.AtPoint::point)
                                .toList())
                && one.length == other.length
                && Math.abs(one[0] - other[0]) < 1e-6;
    }

    /** False if the published shape is of other readings, so that its distance from the refitted one is no part of the answer. */
    static boolean agrees(Shape published, Shape refitted) {
        double peak = refitted.maxSettlementMm().value();
        return Math.abs(published.maxSettlementMm().value() - peak) <= Math.max(SAME_MM, SAME_SHARE * peak);
    }

    @SuppressWarnings("ReferenceEquality")
    static Shape of(Section section, Shape published, Shape before, Shape after) {
        if (before == after) {
            return published;
        }
        Function<Function<Shape, Estimate>, Estimate> moved =
                part -> moved(part.apply(published), part.apply(before), part.apply(after));
        List<Forecast.AtPoint> points = IntStream.range(0, after.points().size())
                .mapToObj(p -> {
                    Estimate at = moved.apply(shape -> estimate(shape.points().get(p)));
                    return new Forecast.AtPoint(after.points().get(p).point(), at.value(), at.low(), at.high());
                })
                .toList();
        List<Estimate> line = IntStream.range(0, profile(after).offset().length)
                .mapToObj(i -> moved.apply(shape -> estimate(profile(shape), i)))
                .toList();
        Estimate peak = size(moved.apply(Shape::maxSettlementMm));
        return new Shape(
                peak,
                Math.abs(after.maxOffset().value() - before.maxOffset().value()) < 1e-9
                        ? published.maxOffset()
                        : after.maxOffset(),
                size(moved.apply(Shape::maxSlopeMmPerM)),
                points,
                ShapeForecast.exceedance(section, peak, points),
                Map.of(
                        PROFILE,
                        new Shape.Profile(
                                profile(after).offset(),
                                line.stream().mapToDouble(Estimate::value).toArray(),
                                line.stream().mapToDouble(Estimate::low).toArray(),
                                line.stream().mapToDouble(Estimate::high).toArray())),
                after.maxHeaveMm(),
                null,
                null,
                null,
                null,
                null,
                null);
    }

    private static Estimate moved(Estimate published, Estimate before, Estimate after) {
        double value = published.value() + (after.value() - before.value());
        return new Estimate(
                value,
                value
                        - scaled(
                                published.value() - published.low(),
                                before.value() - before.low(),
                                after.value() - after.low()),
                value
                        + scaled(
                                published.high() - published.value(),
                                before.high() - before.value(),
                                after.high() - after.value()));
    }

    private static double scaled(double published, double before, double after) {
        return before > 0 ? published * after / before : after;
    }

    private static Estimate size(Estimate signed) {
        return new Estimate(Math.max(0, signed.value()), Math.max(0, signed.low()), Math.max(0, signed.high()));
    }

    private static Shape.Profile profile(Shape shape) {
        return Objects.requireNonNull(shape.profiles().get(PROFILE));
    }

    private static Estimate estimate(Shape.Profile profile, int i) {
        return new Estimate(profile.value()[i], profile.low()[i], profile.high()[i]);
    }

    private static Estimate estimate(Forecast.AtPoint at) {
        return new Estimate(at.value(), at.low(), at.high());
    }
}
