package io.backsight.scheme.building;

import io.backsight.geometry.Placement;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.BuildingDamage;
import io.backsight.model.damage.DamageCategory;
import io.backsight.scheme.building.BuildingOnGround.Stage;
import io.backsight.scheme.ground.Advance;
import io.backsight.scheme.ground.DriveProgress;
import io.backsight.scheme.ground.DriveUnderWalls;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Resolution;
import io.backsight.scheme.ground.TroughTable;
import io.backsight.scheme.ground.UnderParts;
import io.backsight.scheme.ground.WallSamples;
import io.backsight.scheme.ground.When;
import io.backsight.site.Scheme;
import io.backsight.site.building.Building;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * One building on every ground that the readings allow. The best fit picks the stages of the works that matter, such as
 * where a passing face bends it most, and every draw is then tried at those.
 */
final class BuildingAssessment {
    /** A passing face is tried this many widths either side of the building, at three places to a width. */
    private static final double PASSING_WIDTHS = 3;

    private static final double PASSING_STEPS = 3;

    /** The allowable loss is bracketed by doubling from this, in percent, and found to a thousandth. */
    private static final double FIRST_LOSS = 0.25;

    private static final double LOSS_ACCURACY = 1e-3;

    private final Building building;
    private final List<Bearing> drives;
    private final BuildingOnGround best;
    private final List<BuildingOnGround> draws;
    private final Stage end;
    private final List<Stage> passing;

    /** A drive that bears on the building, with the places at which its passing face is tried. */
    private record Bearing(
            List<DriveProgress> parts, DriveProgress progress, DriveUnderWalls under, List<Advance> passing) {
        static Bearing of(List<DriveProgress> parts, DriveUnderWalls under) {
            DriveProgress progress = parts.get(0);
            int direction = progress.drive.activity().direction();
            double first = Math.max(direction * progress.drive.start(), under.from - PASSING_WIDTHS * under.width);
            double last = Math.min(direction * progress.drive.finish(), under.to + PASSING_WIDTHS * under.width);
            return new Bearing(
                    parts,
                    progress,
                    under,
                    Stream.iterate(last, front -> front > first, front -> front - under.width / PASSING_STEPS)
                            .map(progress::passing)
                            .toList());
        }

        /** Days since its face went under the building; zero until it has. */
        double passedFor(double day) {
            int cell = DriveValues.cellAt(progress.drive.activity().direction() * (under.from + under.to) / 2);
            return progress.at(When.on(day))
                    .map(advance -> advance.ages().applyAsDouble(cell))
                    .orElse(0.0);
        }

        /** Metres that its face has still to go to the building; infinite before it has begun. */
        double shortBy(double day) {
            return progress.at(When.on(day))
                    .map(advance -> under.from - advance.metres())
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }

    BuildingAssessment(Building building, GroundDraws ground, Collection<DriveProgress> all, double today) {
        this.building = building;
        List<PlanPosition> outline = building.footprint().around(10);
        Map<String, List<DriveProgress>> near = new LinkedHashMap<>();
        double width = Double.POSITIVE_INFINITY;
        for (DriveProgress progress : all) {
            Optional<Placement> placed = outline.stream()
                    .map(progress.drive.alignment()::place)
                    .filter(placement -> new Scheme.Located(progress.drive, placement).withinInfluence())
                    .findFirst();
            if (placed.isPresent()) {
                near.computeIfAbsent(progress.drive.id(), id -> new ArrayList<>())
                        .add(progress);
                width = Math.min(width, progress.drive.width(placed.get().station(), building.foundationDepth()));
            }
        }
        WallLayout fine = new WallLayout(ground, width, Resolution.FINE);
        WallLayout coarse = new WallLayout(ground, width, Resolution.COARSE);
        drives = near.values().stream()
                .map(parts -> Bearing.of(parts, fine.of(parts.get(0))))
                .sorted(Comparator.comparingDouble((Bearing drive) -> -drive.passedFor(today))
                        .thenComparingDouble(drive -> drive.shortBy(today)))
                .toList();
        best = fine.on(ground.best);
        draws = ground.draws.stream().map(coarse::on).toList();
        end = stage(When.FINAL);
        Stage now = stage(When.on(today));
        // A face that has gone by did so before the other bores' ground had done all that it will.
        passing = IntStream.range(0, drives.size())
                .mapToObj(d -> worstPassing(d, goneBy(d, now) ? now : end))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The building's walls against each drive, at one resolution. */
    private final class WallLayout {
        private final GroundDraws ground;
        private final WallSamples samples;
        private final Map<DriveProgress, DriveUnderWalls> laid = new HashMap<>();

        WallLayout(GroundDraws ground, double width, Resolution resolution) {
            this.ground = ground;
            samples = new WallSamples(building.footprint(), building.foundationDepth(), width, resolution);
        }

        DriveUnderWalls of(DriveProgress part) {
            return laid.computeIfAbsent(
                    part,
                    unused -> new DriveUnderWalls(
                            part, samples, Objects.requireNonNull(ground.bestValues.get(part.drive))));
        }

        BuildingOnGround on(Map<Scheme.Drive, TroughTable> troughs) {
            List<UnderParts> all = new ArrayList<>(drives.size());
            for (Bearing drive : drives) {
                List<DriveUnderWalls.Under> parts = new ArrayList<>(drive.parts.size());
                drive.parts.forEach(
                        part -> parts.add(of(part).new Under(Objects.requireNonNull(troughs.get(part.drive)))));
                all.add(new UnderParts(parts));
            }
            return new BuildingOnGround(samples, building.beam(), all);
        }
    }

    Stage stage(When when) {
        return new Stage(drives.stream().map(drive -> drive.progress.at(when)).toList());
    }

    /** For each drive, the worst place that its face has been by a stage. */
    List<Stage> passedBy(Stage stage) {
        return IntStream.range(0, drives.size())
                .mapToObj(d -> worstPassing(d, stage))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The drives before it have done as they have by that stage, and those after it nothing. */
    private Optional<Stage> worstPassing(int drive, Stage stage) {
        double reached = front(drive, stage);
        return drives.get(drive).passing.stream()
                .filter(advance -> advance.metres() <= reached)
                .map(advance -> {
                    List<Optional<Advance>> each =
                            new ArrayList<>(stage.drives().subList(0, drive));
                    each.add(Optional.of(advance));
                    each.addAll(Collections.nCopies(drives.size() - each.size(), Optional.empty()));
                    return new Stage(each);
                })
                .max(Comparator.comparingDouble(each -> best.at(each).strainPct()));
    }

    private boolean goneBy(int drive, Stage stage) {
        return drives.get(drive).passing.stream().allMatch(advance -> advance.metres() <= front(drive, stage));
    }

    private double front(int drive, Stage stage) {
        return stage.drives()
                .get(drive)
                .map(advance -> best.front(drive, advance))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    BuildingDamage.Damage at(Stage stage) {
        return worstOf(List.of(stage), true);
    }

    BuildingDamage.Damage ultimate() {
        return at(end);
    }

    BuildingDamage.Damage passing() {
        return worstOf(passing, true);
    }

    /** The passing of each face, and the end. */
    List<Stage> toCome() {
        return Stream.concat(passing.stream(), Stream.of(end)).toList();
    }

    BuildingDamage.Damage worstOf(List<Stage> stages) {
        return worstOf(stages, false);
    }

    private BuildingDamage.Damage worstOf(List<Stage> stages, boolean withWall) {
        return GroundDraws.summary(
                best.worstOf(stages),
                draws.stream().map(draw -> draw.worstOf(stages)).toArray(Distortion[]::new),
                withWall ? best.worstWall(stages) : null);
    }

    /** One for each drive that could take it past a category, in passing or in the end. */
    List<AllowableLoss> allowed(DamageCategory limit) {
        List<Stage> stages = toCome();
        List<AllowableLoss> allowances = new ArrayList<>();
        for (int d = 0; d < drives.size(); d++) {
            int drive = d;
            UnivariateFunction over =
                    loss -> best.withEvenLoss(drive, loss, stages).governingStrainPct() - limit.endsAtPct();
            // A little loss can ease what another bore has done, so the first crossing is looked for from below.
            double low = 0;
            double high = 0;
            while (low < AllowableLoss.MOST_LOSS && over.value(high) < 0) {
                low = high;
                high = Math.min(AllowableLoss.MOST_LOSS, Math.max(FIRST_LOSS, 2 * high));
            }
            DriveUnderWalls under = drives.get(d).under;
            Scheme.Drive own = drives.get(d).progress.drive;
            if (low < AllowableLoss.MOST_LOSS && (high > 0 || mattersTo(d))) {
                int direction = own.activity().direction();
                allowances.add(new AllowableLoss(
                        own.id(),
                        Math.min(direction * under.from, direction * under.to),
                        Math.max(direction * under.from, direction * under.to),
                        under.width,
                        high == 0 ? 0 : new BrentSolver(LOSS_ACCURACY).solve(200, over, low, high)));
            }
        }
        return allowances;
    }

    /** Whether a usual loss changes the strain by a hundredth. One that does not is no concern of the crew's. */
    private boolean mattersTo(int drive) {
        double without = best.withEvenLoss(drive, 0, List.of(end)).strainPct();
        return Math.abs(best.withEvenLoss(drive, 1, List.of(end)).strainPct() - without) > without / 100;
    }
}
