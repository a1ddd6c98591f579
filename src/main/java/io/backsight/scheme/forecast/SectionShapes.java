package io.backsight.scheme.forecast;

import io.backsight.forecast.ShapeForecast;
import io.backsight.geometry.Alignment;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.model.Probe;
import io.backsight.scheme.fit.LinearMovement;
import io.backsight.scheme.fit.PointFit;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.ground.Spot;
import io.backsight.scheme.ground.When;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A formed section's shape: its points, each at its own chainage, and the ground across the drive at its middle. */
final class SectionShapes {
    private final Section section;
    private final ReachEstimate estimate;
    private final MovementBands bands;
    private final List<PointOutlook> points;
    private final double[] offsets;
    private final List<PointFit> across;
    private final double noiseMm;

    SectionShapes(Site site, Section section, ReachEstimate estimate, MovementBands bands, List<PointOutlook> points) {
        this.section = section;
        this.estimate = estimate;
        this.bands = bands;
        this.points = points;
        noiseMm = site.noiseMm();
        offsets = Objects.requireNonNull(section.model()).profileOffsets();
        PlanPosition middle = Objects.requireNonNull(site.scheme().middles().get(section.id()));
        Spot first = Spot.of(site.scheme(), section.points().get(0));
        Alignment home = site.scheme().home(first.position()).drive().alignment();
        double station = home.place(middle).station();
        across = Arrays.stream(offsets)
                .mapToObj(offset -> estimate.ground(Spot.surface(home.at(station, offset))))
                .toList();
    }

    Shape current() {
        return shape(bands::current, When.on(estimate.faces().today()));
    }

    Shape ultimate() {
        return shape(bands::ultimate, When.FINAL);
    }

    private Shape shape(Function<PointFit, MovementBands.Band> band, When when) {
        boolean ultimate = when.equals(When.FINAL);
        List<MovementBands.Band> line = across.stream().map(band).toList();
        List<Estimate> profile = line.stream().map(MovementBands.Band::estimate).toList();
        int top = extreme(profile, 1);
        Estimate largest = size(profile.get(top), 1);
        Estimate where = new Estimate(
                offsets[top], offsets[Math.max(0, top - 1)], offsets[Math.min(offsets.length - 1, top + 1)]);
        List<Forecast.AtPoint> values = new ArrayList<>();
        for (PointOutlook outlook : points) {
            MovementBands.Band own = band.apply(outlook.fit);
            Estimate off = ultimate ? outlook.departure.ultimate() : new Estimate(0, 0, 0);
            Forecast.AtPoint value = outlook.with(own, off);
            values.add(value);
            if (outlook.point.probe().kind() == Probe.Kind.SETTLEMENT && value.value() > largest.value()) {
                double offset = outlook.point.probe().offset();
                largest = new Estimate(
                        value.value(), Math.max(largest.low(), value.low()), Math.max(largest.high(), value.high()));
                where = new Estimate(offset, Math.min(where.low(), offset), Math.max(where.high(), offset));
            }
        }
        Estimate heave = size(profile.get(extreme(profile, -1)), -1);
        return new Shape(
                largest,
                where,
                steepest(profile, when, line.get(top)),
                values,
                ultimate ? ShapeForecast.exceedance(section, largest, values) : null,
                Map.of(
                        "settlementMm",
                        new Shape.Profile(
                                offsets,
                                each(profile, Estimate::value),
                                each(profile, Estimate::low),
                                each(profile, Estimate::high))),
                heave.value() > noiseMm ? heave : null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    private static double[] each(List<Estimate> profile, ToDoubleFunction<Estimate> part) {
        return profile.stream().mapToDouble(part).toArray();
    }

    private static int extreme(List<Estimate> profile, int side) {
        return IntStream.range(0, profile.size())
                .reduce((a, b) ->
                        side * profile.get(b).value() > side * profile.get(a).value() ? b : a)
                .orElseThrow();
    }

    /** How far a movement goes down (+1) or up (−1), which is zero if it does not. */
    private static Estimate size(Estimate movement, int side) {
        return new Estimate(
                Math.max(0, side * movement.value()),
                Math.max(0, side > 0 ? movement.low() : -movement.high()),
                Math.max(0, side > 0 ? movement.high() : -movement.low()));
    }

    /** It is no surer, as a share of its size, than the peak is. */
    private Estimate steepest(List<Estimate> profile, When when, MovementBands.Band peak) {
        IntToDoubleFunction slope =
                i -> Math.abs(profile.get(i + 1).value() - profile.get(i).value()) / (offsets[i + 1] - offsets[i]);
        int at = IntStream.range(0, offsets.length - 1)
                .reduce((a, b) -> slope.applyAsDouble(b) > slope.applyAsDouble(a) ? b : a)
                .orElseThrow();
        LinearMovement one = across.get(at).movement(when);
        LinearMovement other = across.get(at + 1).movement(when);
        double variance = estimate.variance(one) + estimate.variance(other) - 2 * estimate.covariance(one, other);
        double size = slope.applyAsDouble(at);
        double sd = Math.max(
                Math.sqrt(Math.max(0, variance)) / (offsets[at + 1] - offsets[at]),
                size * peak.sd() / Math.max(Math.abs(peak.value()), peak.sd()));
        return size(peak.shape().estimate(size, sd), 1);
    }
}
