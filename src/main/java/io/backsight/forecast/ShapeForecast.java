package io.backsight.forecast;

import io.backsight.backanalysis.BackAnalysis;
import io.backsight.backanalysis.Curve;
import io.backsight.backanalysis.EstimationProblem;
import io.backsight.backanalysis.FittedSection;
import io.backsight.backanalysis.Movement;
import io.backsight.estimation.ExceedanceProbability;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.model.Effect;
import io.backsight.model.Probe;
import io.backsight.site.Point;
import io.backsight.site.Section;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a fit's shape as it stands and as it will end, each with intervals that allow for the model's own error. */
public final class ShapeForecast {
    /**
     * The model's own error, as shares of the movement: of what has been seen, of the final value, and of what is to come.
     * These and the next three are tuned on simulated drives.
     */
    private static final double CURRENT_ERROR = 0.02;

    private static final double FINAL_ERROR = 0.04;
    private static final double REMAINING_ERROR = 0.08;

    /** Moments and the like come from the second and third derivatives of a shape, which are less sure than it is. */
    private static final double STRUCTURAL_ERROR = 0.08;

    /** The share of the peak's error that applies everywhere, since the flanks are no more exact than the middle. */
    private static final double FLANK_SHARE = 0.25;

    /** No forecast over time is closer than this share of the stated noise, however small the movement. */
    private static final double NOISE_SHARE = 0.3;

    /** Keeps the radius of a straight tunnel finite: a million kilometres. */
    private static final double LEAST_CURVATURE = 1e-9;

    private final EstimationProblem problem;
    private final FittedSection fit;
    private final Courses courses;

    ShapeForecast(BackAnalysis analysis, Movement atPoints) {
        this(analysis.fitted(), Courses.of(analysis.fitted(), atPoints));
    }

    /** The curves' derivatives are by the fit's coordinates. */
    public ShapeForecast(FittedSection fit, Courses courses) {
        this.fit = fit;
        this.courses = courses;
        problem = fit.problem();
    }

    public Shape current() {
        return shape(false, List.of(), 1);
    }

    /** {@code departures} is by point, or empty. */
    public Shape ultimate(List<Departure> departures, double inflation) {
        return shape(true, departures, inflation);
    }

    /** The model's own error at each place of the profile, as a deviation. */
    public double[] allowances(boolean ultimate) {
        return band(courses.profile(), ultimate, 0, 1).allowance;
    }

    private ProfileBand band(Courses.Course course, boolean ultimate, double least, double inflation) {
        Movement movement = course.movement();
        Curve present = course.present();
        Curve curve = ultimate ? course.ultimate() : present;
        double share = Math.max(least, ultimate ? FINAL_ERROR : CURRENT_ERROR);
        double peak = 0;
        for (double value : curve.value()) {
            peak = Math.max(peak, Math.abs(value));
        }
        double floor = least > 0 || problem.progress() == null
                ? 0
                : NOISE_SHARE * problem.site().noiseMm();
        double[] allowance = new double[curve.value().length];
        for (int i = 0; i < allowance.length; i++) {
            // A tilt is in other units than the settlements beside it.
            boolean flank = movement != courses.points().movement()
                    || problem.probes().get(i).kind() != Probe.Kind.TILT;
            double own =
                    share * Math.max(Math.abs(curve.value()[i] + movement.missed(i)), flank ? FLANK_SHARE * peak : 0);
            double remaining = REMAINING_ERROR * (curve.value()[i] - present.value()[i]);
            allowance[i] = Math.sqrt(own * own + remaining * remaining + (flank ? floor * floor : 0));
        }
        return new ProfileBand(course.offsets(), curve, present, fit, allowance, inflation);
    }

    private Shape shape(boolean ultimate, List<Departure> departures, double inflation) {
        double[] offsets = courses.profile().offsets();
        ProfileBand profile = band(courses.profile(), ultimate, 0, inflation);
        ProfileBand atEach = band(courses.points(), ultimate, 0, inflation);
        ProfileBand.Peak peak = profile.smoothPeak(1);
        Estimate largest = peak.size();
        Estimate where = peak.offset();
        ProfileBand.Peak crest = profile.smoothPeak(-1);
        Estimate heave = crest.size();
        Estimate heaveAt = crest.offset();
        List<Forecast.AtPoint> points = new ArrayList<>();
        for (int p = 0; p < atEach.value.length; p++) {
            Point point = problem.section().points().get(p);
            Estimate off = departures.isEmpty()
                    ? new Estimate(0, 0, 0)
                    : departures.get(p).ultimate();
            double value = atEach.value[p] + off.value();
            points.add(new Forecast.AtPoint(
                    point.id(),
                    value,
                    value - Math.hypot(atEach.value[p] - atEach.low[p], off.value() - off.low()),
                    value + Math.hypot(atEach.high[p] - atEach.value[p], off.high() - off.value())));
            Forecast.AtPoint at = points.get(p);
            boolean onProfile = point.probe().kind() == Probe.Kind.SETTLEMENT;
            if (onProfile && off.value() > 0 && value > largest.value()) {
                largest = raised(largest, value, at.low(), at.high());
                where = moved(where, point.probe().offset());
            } else if (onProfile && off.value() < 0 && -value > heave.value()) {
                heave = raised(heave, -value, -at.high(), -at.low());
                heaveAt = moved(heaveAt, point.probe().offset());
            }
        }

        Map<String, Shape.Profile> profiles = new LinkedHashMap<>();
        profiles.put("settlementMm", profile.profile(offsets));
        boolean tunnel = problem.index().model.existingTunnel();
        boolean heaves =
                problem.progress() != null && heave.value() > problem.site().noiseMm();
        Map<String, Estimate> places = new LinkedHashMap<>();
        places.put("maxSettlementMm", where);
        places.put("maxHeaveMm", heaveAt);
        Map<Effect.Kind, Estimate> sizes = new EnumMap<>(Effect.Kind.class);
        courses.effects().forEach((kind, course) -> {
            ProfileBand band = band(course, ultimate, STRUCTURAL_ERROR, inflation);
            ProfileBand.Peak most = band.largest();
            profiles.put(kind.profile(), band.profile(offsets));
            sizes.put(kind, most.size());
            places.put(field(kind), most.offset());
        });
        return new Shape(
                largest,
                where,
                profile.steepest(),
                points,
                ultimate ? exceedance(problem.section(), largest, points) : null,
                profiles,
                tunnel || heaves ? heave : null,
                radius(sizes.get(Effect.Kind.CURVATURE)),
                sizes.get(Effect.Kind.MOMENT),
                sizes.get(Effect.Kind.SHEAR),
                sizes.get(Effect.Kind.JOINT_OPENING),
                sizes.get(Effect.Kind.DISLOCATION),
                tunnel ? places : null);
    }

    /**
     * The greatest chance of passing a settlement limit: the peak's against the section's, or a point's against its own.
     * It is null where there is no such limit.
     */
    public static @Nullable Double exceedance(Section section, Estimate peak, List<Forecast.AtPoint> points) {
        Double limit = section.limits().settlementMm();
        Double greatest = limit == null ? null : Double.valueOf(ExceedanceProbability.of(peak, limit));
        Map<String, Forecast.AtPoint> byId =
                points.stream().collect(Collectors.toMap(Forecast.AtPoint::point, at -> at));
        for (Point point : section.points()) {
            Double own = point.limits().settlementMm();
            Forecast.AtPoint at = byId.get(point.id());
            if (own != null && at != null) {
                double chance = ExceedanceProbability.of(new Estimate(at.value(), at.low(), at.high()), own);
                greatest = greatest == null ? chance : Math.max(greatest, chance);
            }
        }
        return greatest;
    }

    /** A peak that one point's own forecast has passed. */
    private static Estimate raised(Estimate peak, double value, double low, double high) {
        return new Estimate(value, Math.max(peak.low(), low), Math.max(peak.high(), high));
    }

    private static Estimate moved(Estimate place, double offset) {
        return new Estimate(offset, Math.min(place.low(), offset), Math.max(place.high(), offset));
    }

    private static String field(Effect.Kind kind) {
        return switch (kind) {
            case CURVATURE -> "minCurvatureRadius";
            case MOMENT -> "maxMomentKNm";
            case SHEAR -> "maxShearKN";
            case JOINT_OPENING -> "maxJointOpeningMm";
            case DISLOCATION -> "maxDislocationMm";
        };
    }

    private static @Nullable Estimate radius(@Nullable Estimate curvature) {
        return curvature == null
                ? null
                : new Estimate(
                        1 / Math.max(LEAST_CURVATURE, curvature.value()),
                        1 / Math.max(LEAST_CURVATURE, curvature.high()),
                        1 / Math.max(LEAST_CURVATURE, curvature.low()));
    }
}
