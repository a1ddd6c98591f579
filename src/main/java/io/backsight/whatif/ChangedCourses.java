package io.backsight.whatif;

import io.backsight.backanalysis.Curve;
import io.backsight.backanalysis.FittedSection;
import io.backsight.estimation.Parameter;
import io.backsight.estimation.ParameterTransform;
import io.backsight.forecast.Courses;
import io.backsight.model.Effect;
import io.backsight.model.Probe;
import io.backsight.model.SectionModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/**
 * Puts together a section's movement under changed values: {@code S + (R₁ − R) + Σ u·(S₂ − S₁)}. S is the fitted final
 * movement and R what is still to come of it. Suffix 1 has the ground and its growth changed, and 2 the works as well. Each
 * source counts by u, the share of it that can still be changed. What has happened is in none of the added terms.
 */
final class ChangedCourses {
    /** A place of the fitted profile is dropped if the changed one has a place within this share of its step. */
    private static final double NEAR = 0.45;

    private final FittedSection fit;
    private final FittedSection ground;
    private final FittedSection works;
    private final List<Open> open;

    /**
     * The share of a source that can still be changed.
     *
     * @param coordinate of the one parameter that the share depends on; −1 if there is none
     * @param slope its derivative by that
     */
    record Open(double share, int coordinate, double slope) {
        static final Open WHOLLY = new Open(1, -1, 0);
    }

    /** {@code ground} is the fit itself if nothing of that kind is changed, and {@code works} likewise is {@code ground}. */
    ChangedCourses(FittedSection fit, FittedSection ground, FittedSection works, List<Open> open) {
        this.fit = fit;
        this.ground = ground;
        this.works = works;
        this.open = open;
    }

    static Courses of(FittedSection fit) {
        return Courses.of(fit, fit.problem().movement(fit.posterior().values()));
    }

    private static Courses of(FittedSection fit, double[] offsets) {
        return Courses.of(fit, fit.problem().movement(fit.posterior().values()), offsets);
    }

    Courses courses() {
        double[] offsets = offsets();
        Courses before = of(fit, offsets);
        Courses between = ground.equals(fit) ? before : of(ground, offsets);
        Courses after = works.equals(ground) ? between : of(works, offsets);
        Function<Function<Courses, Courses.Course>, Courses.Course> changed =
                part -> changed(part.apply(before), part.apply(between), part.apply(after));
        Map<Effect.Kind, Courses.Course> effects = new LinkedHashMap<>();
        for (Effect.Kind kind : after.effects().keySet()) {
            effects.put(
                    kind,
                    changed.apply(each -> Objects.requireNonNull(each.effects().get(kind))));
        }
        return new Courses(changed.apply(Courses::points), changed.apply(Courses::profile), effects);
    }

    /** Those of the changed shape, and those of the fitted one where that has moved away from them. */
    private double[] offsets() {
        SectionModel was = fit.problem().index().model;
        SectionModel is = works.problem().index().model;
        double[] old = was.profileOffsets(fit.modelValues());
        double[] fresh = is.profileOffsets(works.modelValues());
        DoubleStream added = IntStream.range(0, old.length)
                .filter(i -> {
                    double step = i == 0 ? old[1] - old[0] : old[i] - old[i - 1];
                    return Arrays.stream(fresh).noneMatch(at -> Math.abs(at - old[i]) < NEAR * step);
                })
                .mapToDouble(i -> old[i]);
        return DoubleStream.concat(Arrays.stream(fresh), added)
                .filter(at -> was.refusal(Probe.settlement(at)) == null && is.refusal(Probe.settlement(at)) == null)
                .sorted()
                .toArray();
    }

    private Courses.Course changed(Courses.Course before, Courses.Course between, Courses.Course after) {
        double[] offsets = after.offsets();
        Sum end = new Sum(offsets).plus(1, before.ultimate(), before, fit);
        boolean overTime = fit.problem().progress() != null;
        if (!ground.equals(fit)) {
            end.plus(-1, before.ultimate(), before, fit).plus(1, between.ultimate(), between, ground);
            if (overTime) {
                end.plus(1, before.present(), before, fit).plus(-1, between.present(), between, ground);
            }
        }
        for (int s = 0; s < open.size() && !works.equals(ground); s++) {
            Curve change = new Sum(offsets)
                    .plus(1, after.movement().finished(s), after, works)
                    .plus(-1, between.movement().finished(s), between, ground)
                    .curve;
            Open source = open.get(s);
            end.plus(source.share(), change, after, fit);
            if (source.coordinate() >= 0) {
                end.add(source.slope(), change.value(), offsets, end.curve.by()[source.coordinate()]);
            }
        }
        Curve present = overTime ? new Sum(offsets).plus(1, before.present(), before, fit).curve : end.curve;
        return new Courses.Course(offsets, before.movement(), present, end.curve);
    }

    /** A curve at some offsets, with its derivatives by the fit's coordinates. */
    private final class Sum {
        final double[] offsets;
        final Curve curve;

        Sum(double[] offsets) {
            this.offsets = offsets;
            curve = new Curve(
                    new double[offsets.length],
                    new double[fit.problem().index().transform.size()][offsets.length]);
        }

        Sum plus(double times, Curve term, Courses.Course along, FittedSection by) {
            add(times, term.value(), along.offsets(), curve.value());
            int[] coordinates =
                    coordinates(by.problem().index().transform, fit.problem().index().transform);
            for (int k = 0; k < coordinates.length; k++) {
                if (coordinates[k] >= 0) {
                    add(times, term.by()[k], along.offsets(), curve.by()[coordinates[k]]);
                }
            }
            return this;
        }

        /** A changed tunnel may have another mesh. */
        void add(double times, double[] values, double[] at, double[] into) {
            PolynomialSplineFunction between =
                    Arrays.equals(at, offsets) ? null : new LinearInterpolator().interpolate(at, values);
            for (int i = 0; i < into.length; i++) {
                into[i] += times
                        * (between == null
                                ? values[i]
                                : between.isValidPoint(offsets[i]) ? between.value(offsets[i]) : 0);
            }
        }
    }

    /** For each coordinate of one transform, that of the parameter with the same name in another; −1 if it has none. */
    static int[] coordinates(ParameterTransform of, ParameterTransform in) {
        return IntStream.range(0, of.size())
                .map(k -> coordinate(of.parameter(k), in))
                .toArray();
    }

    static int coordinate(Parameter parameter, ParameterTransform in) {
        return IntStream.range(0, in.size())
                .filter(k -> in.parameter(k).source().equals(parameter.source())
                        && in.parameter(k).name().equals(parameter.name()))
                .findFirst()
                .orElse(-1);
    }
}
