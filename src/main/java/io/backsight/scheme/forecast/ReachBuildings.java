package io.backsight.scheme.forecast;

import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.rule.BuildingOutlook;
import io.backsight.geometry.Footprint;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.BuildingDamage;
import io.backsight.message.Estimate;
import io.backsight.model.Probe;
import io.backsight.model.damage.DamageCategory;
import io.backsight.model.time.Days;
import io.backsight.scheme.building.BuildingScreening;
import io.backsight.scheme.fit.LinearMovement;
import io.backsight.scheme.fit.PointFit;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.ground.Exposure;
import io.backsight.scheme.ground.Spot;
import io.backsight.scheme.ground.When;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.PointSeries;
import io.backsight.survey.Survey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which of a reach's buildings its new fit bears on, and has those assessed again. */
final class ReachBuildings {
    /** The ground is watched for a change at places between these distances apart around a building, in metres: about a trough width. */
    private static final double WATCHED_METRES = 10;

    private static final double CLOSEST_WATCHED = 7;

    /** A stud departs from the greenfield interval by this many reading errors and this share of its movement. Judgement. */
    private static final double STUD_ERRORS = 4;

    private static final double STUD_SHARE = 0.25;

    /** Where its limit is less likely than this to be passed, a building waits for this many times a section's change. Chosen. */
    private static final double AT_RISK = 0.1;

    private static final double COARSER = 4;

    /** One that no face is near has only the drive's level to go on, which is seldom known to better than this. Chosen. */
    private static final double COARSEST = 12;

    private static final String POOR_FIT = "The drive's fit did not converge here.";
    private static final String NO_PROGRESS =
            "No drive that bears on it has reported its progress, so it is taken not to have moved, whatever the readings say.";

    /** By building, what is kept until the next fit. */
    final Map<String, ReachState.Assessed> kept = new TreeMap<>();

    final List<BuildingDamage> messages = new ArrayList<>();

    /** One for each building with a limit, whether or not it has been assessed again. */
    final List<BuildingOutlook> outlooks = new ArrayList<>();

    private final ReachInput input;
    private final ReachEstimate estimate;
    private final MovementBands bands;
    private final BuildingScreening screening;
    private final double today;
    private final Instant surveyed;

    ReachBuildings(ReachInput input, ReachEstimate estimate) {
        this.input = input;
        this.estimate = estimate;
        bands = new MovementBands(input.site(), estimate, 1);
        screening = new BuildingScreening(input.site(), input.faces(), estimate.drawing());
        today = input.faces().today();
        surveyed = Instant.ofEpochMilli(input.histories().values().stream()
                .map(CompressedHistory::latest)
                .filter(Objects::nonNull)
                .mapToLong(Survey::start)
                .max()
                .orElse(input.faces().asOf()));
        input.reach().buildings().forEach(this::add);
    }

    private void add(Building building) {
        List<PointFit> ground =
                watched(building).stream().map(place -> under(building, place)).toList();
        boolean unreported = !input.histories().values().stream().allMatch(history -> history.latest() == null)
                && exposures(ground).findAny().isPresent()
                && exposures(ground).allMatch(exposure -> exposure.works() == null);
        List<BuildingDamage.Stud> studs =
                building.studs().stream().map(id -> stud(building, id)).toList();
        List<String> ahead = departing(building, studs, 1);
        float[] values = inShort(ground, studs, unreported);
        ReachState.Assessed assessed =
                input.last() == null ? null : input.last().buildings().get(building.id());
        long asOf = input.faces().asOf();
        boolean remote = exposures(ground).noneMatch(exposure -> exposure.facePast(today) > -ReachForecaster.REMOTE);
        if (assessed == null
                || assessed.last().dueAgainAt(asOf)
                || ReachForecaster.moved(assessed.last().values(), values, coarseness(assessed, remote, studs))) {
            BuildingScreening.Screened screened =
                    screening.screen(building, studs, warnings(ahead, departing(building, studs, -1), unreported));
            messages.add(screened.message());
            assessed = new ReachState.Assessed(
                    ReachState.Published.after(assessed == null ? null : assessed.last(), asOf, values),
                    building.watched() ? risk(screened.message()) : null,
                    screened.allowed().stream()
                            .map(each -> Allowance.of(each, building.id()))
                            .toList());
        }
        kept.put(building.id(), assessed);
        if (assessed.risk() != null) {
            outlooks.add(new BuildingOutlook(
                    building,
                    Instant.ofEpochMilli(input.faces().asOf()),
                    surveyed,
                    estimate.converged() && ahead.isEmpty(),
                    remote,
                    assessed.risk()));
        }
    }

    /** Along the whole outline, since a trough may lie under any part of a long one. A small one has places closer together. */
    private static List<PlanPosition> watched(Building building) {
        List<PlanPosition> places = new ArrayList<>();
        if (building.outsideMethod() == null) {
            Footprint footprint = building.footprint();
            double perimeter = footprint.walls().stream()
                    .mapToDouble(Footprint.Wall::length)
                    .sum();
            double apart = Math.min(CLOSEST_WATCHED, perimeter / 8);
            for (PlanPosition place : footprint.around(WATCHED_METRES)) {
                if (places.stream().allMatch(other -> other.distance(place) >= apart)) {
                    places.add(place);
                }
            }
        }
        return places;
    }

    private static Stream<Exposure> exposures(List<PointFit> ground) {
        return ground.stream().flatMap(place -> place.exposures().stream());
    }

    private static double coarseness(ReachState.Assessed assessed, boolean remote, List<BuildingDamage.Stud> studs) {
        boolean atRisk = assessed.risk() != null && assessed.risk().chance() >= AT_RISK;
        // One bore is allowed what the other's forecast leaves over, so a small change in that may take it all.
        boolean limitShared = atRisk && assessed.allowances().size() > 1;
        if (remote && !limitShared && studs.stream().allMatch(stud -> stud.settlementMm() == null)) {
            return COARSEST;
        }
        return atRisk ? 1 : COARSER;
    }

    /** Where the method does not apply, the ground to compare a stud with is the surface. */
    private PointFit under(Building building, PlanPosition position) {
        double depth = building.outsideMethod() == null ? building.foundationDepth() : 0;
        return estimate.ground(new Spot(position, Probe.Kind.SUBSURFACE, depth, 0));
    }

    private BuildingDamage.Stud stud(Building building, String id) {
        Site site = input.site();
        Point point = Objects.requireNonNull(site.points().get(id));
        Section section = site.sectionOf(point);
        PointSeries read = input.history(section).series(section.points().indexOf(point));
        int last = read.size() - 1;
        PointFit ground =
                under(building, Objects.requireNonNull(site.scheme().positions().get(id)));
        return new BuildingDamage.Stud(
                id,
                last < 0 ? null : Instant.ofEpochMilli(Math.round(read.days()[last] / Days.of(1))),
                last < 0 ? null : Double.valueOf(read.values()[last]),
                bands.on(ground, last < 0 ? today : read.days()[last]).estimate(),
                bands.ultimate(ground).estimate());
    }

    /** The studs that have settled clearly more than the ground is thought to have, or with a side of −1 clearly less. */
    private List<String> departing(Building building, List<BuildingDamage.Stud> studs, int side) {
        return studs.stream()
                .filter(stud -> {
                    Estimate ground = stud.greenfieldMm();
                    Double read = stud.settlementMm();
                    double noise = Objects.requireNonNull(input.site().points().get(stud.point()))
                            .noiseMm();
                    return building.outsideMethod() == null
                            && read != null
                            && side * (read - (side > 0 ? ground.high() : ground.low()))
                                    > STUD_ERRORS * noise + STUD_SHARE * Math.abs(ground.value());
                })
                .map(BuildingDamage.Stud::point)
                .toList();
    }

    private List<String> warnings(List<String> more, List<String> less, boolean unreported) {
        List<String> warnings = new ArrayList<>(estimate.converged() ? List.of() : List.of(POOR_FIT));
        if (unreported) {
            warnings.add(NO_PROGRESS);
        }
        if (!more.isEmpty()) {
            warnings.add("It has settled more than the greenfield ground at " + AlarmText.some(more)
                    + ", so its strain may be greater than is given.");
        }
        if (!less.isEmpty()) {
            warnings.add("It has settled less than the greenfield ground at " + AlarmText.some(less)
                    + ". It may be stiff, or those studs may have been set late.");
        }
        return warnings;
    }

    /** All that its assessment rests on: the settlement around it on each day and in the end, the doubt of that, and its studs. */
    private float[] inShort(List<PointFit> ground, List<BuildingDamage.Stud> studs, boolean unreported) {
        List<Double> values = new ArrayList<>(List.of(estimate.converged() ? 0.0 : 1.0, unreported ? 1.0 : 0.0));
        for (PointFit place : ground) {
            LinearMovement end = place.movement(When.FINAL);
            values.add(end.value);
            values.add(Math.sqrt(estimate.variance(end)));
            BuildingScreening.days(input.site()).forEach(days -> values.add(place.value(When.on(today + days))));
        }
        studs.forEach(stud -> values.add(Objects.requireNonNullElse(stud.settlementMm(), -1e6)));
        float[] narrowed = new float[values.size()];
        IntStream.range(0, narrowed.length)
                .forEach(k -> narrowed[k] = values.get(k).floatValue());
        return narrowed;
    }

    private static BuildingOutlook.Risk risk(BuildingDamage message) {
        int limit = Objects.requireNonNull(message.limit());
        BuildingDamage.Damage soFar = message.worstBy().get(0).worst();
        BuildingDamage.Damage worst = Objects.requireNonNull(message.worst());
        return new BuildingOutlook.Risk(
                soFar.tensileStrainPct(),
                DamageCategory.tooSmallToMatter(
                        soFar.maxSettlementMm().value(), soFar.maxSlopeMmPerM().value()),
                worst.tensileStrainPct(),
                worst.chanceAbove(limit),
                message.worstBy().stream()
                        .filter(horizon -> horizon.days() == BuildingScreening.SOON_DAYS)
                        .findFirst()
                        .orElseThrow()
                        .worst()
                        .chanceAbove(limit));
    }
}
