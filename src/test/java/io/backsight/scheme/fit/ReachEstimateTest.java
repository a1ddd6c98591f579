package io.backsight.scheme.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.model.Probe;
import io.backsight.progress.ProgressReports;
import io.backsight.scheme.SampleScheme;
import io.backsight.scheme.ground.Exposure;
import io.backsight.scheme.ground.Faces;
import io.backsight.scheme.ground.GroundField;
import io.backsight.scheme.ground.Spot;
import io.backsight.scheme.ground.When;
import io.backsight.site.Activity;
import io.backsight.site.Scheme;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/** The ground of a reach at any spot, and its uncertainty. */
class ReachEstimateTest {
    private static final Site SITE = SampleScheme.site();
    private static final Scheme.Drive DRIVE = SITE.scheme().drives().get("left");

    /** The face goes from 12000 to 12100 in ten days. */
    private static final Faces FACES = Faces.of(
            SITE.scheme(),
            activity ->
                    ProgressReports.of(Activity.Type.DRIVE, new long[] {0, 864_000_000}, new double[] {12_000, 12_100}),
            864_000_000);

    private static ReachProblem problem(Site site) {
        return new ReachProblem(site, new Reaches(site).all().iterator().next(), Map.of(), FACES, null);
    }

    @Property(tries = 30, seed = "15")
    void theGradientIsThatOfTheMovement(
            @ForAll long seed,
            @ForAll @DoubleRange(min = 11_990, max = 12_120) double station,
            @ForAll @DoubleRange(min = -25, max = 25) double offset,
            @ForAll Probe.Kind kind) {
        ReachProblem problem = problem(SITE);
        Random random = new Random(seed);
        double[] x = random.doubles(problem.index.size, -1, 1).toArray();
        double[] way = random.doubles(x.length, -1, 1).toArray();
        Spot spot = new Spot(DRIVE.alignment().at(station, offset), kind, kind == Probe.Kind.SUBSURFACE ? 6 : 0, 1);
        PointReadings ground = new PointReadings(Exposure.of(List.of(DRIVE), spot, FACES));
        DoubleFunction<LinearMovement> moved = step -> new PointFit(
                        ground,
                        problem.index.new Trial(IntStream.range(0, x.length)
                                .mapToDouble(k -> x[k] + step * way[k])
                                .toArray()),
                        1)
                .movement(When.on(10));
        LinearMovement here = moved.apply(0);
        double slope = IntStream.range(0, here.columns.length)
                .mapToDouble(a -> here.gradient[a] * way[here.columns[a]])
                .sum();
        assertThat(slope).isCloseTo((moved.apply(1e-5).value - moved.apply(-1e-5).value) / 2e-5, within(1e-3));
    }

    @Test
    void drawnGroundsScatterAsTheCovarianceOfTwoSpotsSays() {
        // Narrow priors, under which the movement is close to linear.
        ObjectNode definition = SITE.definition().deepCopy();
        ObjectNode source = (ObjectNode) definition.at("/activities/0/source");
        source.putObject("volumeLossPct").put("prior", 1).put("sd", 0.1);
        source.putObject("betaDeg").put("prior", 38).put("sd", 1);
        source.put("thetaDeg", 0).put("gamma1Pct", 0.5).put("gamma3Pct", 0.2);
        ReachEstimate estimate = problem(SiteParser.parse(definition)).solve(null);
        Spot one = Spot.surface(DRIVE.alignment().at(12_080, 0));
        Spot other = Spot.surface(DRIVE.alignment().at(12_120, 6));
        LinearMovement first = estimate.ground(one).movement(When.FINAL);
        LinearMovement second = estimate.ground(other).movement(When.FINAL);
        var drawing = estimate.drawing();
        Function<IntToDoubleFunction, GroundField> draw = normals -> {
            var values = drawing.apply(normals);
            return new GroundField(values.keySet(), exposure -> values.get(exposure.drive), estimate.faces());
        };
        assertThat(draw.apply(coordinate -> 0).at(one, When.FINAL)).isCloseTo(first.value, within(1e-9));

        Random random = new Random(1);
        double meanSquare = Stream.generate(() -> draw.apply(coordinate -> random.nextGaussian()))
                .limit(1500)
                .mapToDouble(ground -> Math.pow(
                        ground.at(one, When.FINAL) - ground.at(other, When.FINAL) - first.value + second.value, 2))
                .average()
                .orElseThrow();
        double expected = estimate.variance(first) + estimate.variance(second) - 2 * estimate.covariance(first, second);
        assertThat(meanSquare / expected).isBetween(0.88, 1.15);
    }
}
