package io.backsight.scheme.building;

import io.backsight.geometry.Footprint;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.BuildingDamage;
import io.backsight.model.damage.DeepBeam;
import io.backsight.model.damage.WallProfile;
import io.backsight.scheme.ground.Advance;
import io.backsight.scheme.ground.UnderParts;
import io.backsight.scheme.ground.WallSamples;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One building on one ground, at any stage of the works. It remembers what it has worked out. */
final class BuildingOnGround {
    /** A published wall has its settlement at this many steps. Chosen as enough to draw it. */
    private static final int DRAWN_STEPS = 24;

    private final WallSamples samples;
    private final DeepBeam beam;
    private final List<UnderParts> drives;
    private final IdentityHashMap<Advance, WallSamples.@Nullable Movement> movements = new IdentityHashMap<>(4);
    private final IdentityHashMap<Stage, Distortion> distortions = new IdentityHashMap<>(4);

    /** How far each drive has come, in the order in which they pass the building. Empty is for one that has not begun. */
    record Stage(List<Optional<Advance>> drives) {
        Stage without(int drive) {
            List<Optional<Advance>> others = new ArrayList<>(drives);
            others.set(drive, Optional.empty());
            return new Stage(others);
        }
    }

    BuildingOnGround(WallSamples samples, DeepBeam beam, List<UnderParts> drives) {
        this.samples = samples;
        this.beam = beam;
        this.drives = drives;
    }

    double front(int drive, Advance advance) {
        return drives.get(drive).front(advance);
    }

    Distortion at(Stage stage) {
        Distortion distortion = distortions.get(stage);
        if (distortion == null) {
            distortion = under(movement(stage));
            distortions.put(stage, distortion);
        }
        return distortion;
    }

    private Distortion under(WallSamples.@Nullable Movement movement) {
        return movement == null ? Distortion.NONE : Distortion.of(samples, movement, beam);
    }

    /** The worst of some stages, if one drive lost this much all along. */
    Distortion withEvenLoss(int drive, double lossPct, List<Stage> stages) {
        Distortion worst = Distortion.NONE;
        for (Stage stage : stages) {
            Advance advance = stage.drives.get(drive).orElse(null);
            worst = worst.max(
                    advance == null
                            ? at(stage)
                            : under(WallSamples.Movement.sum(
                                    movement(stage.without(drive)),
                                    drives.get(drive).movement(advance, lossPct))));
        }
        return worst;
    }

    Distortion worstOf(List<Stage> stages) {
        Distortion worst = Distortion.NONE;
        for (Stage stage : stages) {
            worst = worst.max(at(stage));
        }
        return worst;
    }

    private WallSamples.@Nullable Movement movement(Stage stage) {
        WallSamples.Movement sum = null;
        for (int d = 0; d < drives.size(); d++) {
            Advance advance = stage.drives.get(d).orElse(null);
            if (advance != null) {
                if (!movements.containsKey(advance)) {
                    movements.put(advance, drives.get(d).movement(advance, null));
                }
                sum = WallSamples.Movement.sum(sum, movements.get(advance));
            }
        }
        return sum;
    }

    /** At the stage with the greatest strain; null if no wall is over a trough at any. */
    BuildingDamage.@Nullable WorstWall worstWall(List<Stage> stages) {
        Stage worst = null;
        for (Stage stage : stages) {
            boolean worse = worst == null || at(stage).strainPct() > at(worst).strainPct();
            worst = at(stage).wall() >= 0 && worse ? stage : worst;
        }
        WallSamples.Movement movement = worst == null ? null : movement(worst);
        if (worst == null || movement == null) {
            return null;
        }
        Footprint.Wall wall = samples.walls.get(at(worst).wall());
        WallProfile profile = samples.profile(at(worst).wall(), movement);
        List<BuildingDamage.WallZone> zones = new ArrayList<>();
        for (DeepBeam.Zone zone : profile.zones(beam)) {
            zones.add(new BuildingDamage.WallZone(
                    GroundDraws.rounded(zone.from(), 100),
                    GroundDraws.rounded(zone.to(), 100),
                    zone.hogging(),
                    GroundDraws.rounded(100 * zone.deflectionRatio(), 1e6),
                    GroundDraws.rounded(100 * zone.horizontalStrain(), 1e6),
                    GroundDraws.rounded(100 * zone.tensileStrain(), 1e6),
                    GroundDraws.rounded(zone.bendingFactor(), 1e4),
                    GroundDraws.rounded(zone.diagonalFactor(), 1e4)));
        }
        return new BuildingDamage.WorstWall(
                coordinates(wall.from()),
                coordinates(wall.to()),
                IntStream.rangeClosed(0, DRAWN_STEPS)
                        .mapToObj(k -> GroundDraws.rounded(profile.settlementAt(wall.length() * k / DRAWN_STEPS), 1e3))
                        .toList(),
                zones);
    }

    private static List<Double> coordinates(PlanPosition at) {
        return List.of(GroundDraws.rounded(at.easting(), 1e3), GroundDraws.rounded(at.northing(), 1e3));
    }
}
