package io.backsight.scheme.ground;

import io.backsight.model.time.Growth;
import io.backsight.site.Scheme;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Where one drive stands at any moment, with the age of each cell behind it. It remembers what it has worked out. */
public final class DriveProgress {
    /** The pace of a passing face where none is planned, in metres a day. Judgement: usual for a metro shield. */
    private static final double USUAL_PACE = 10;

    public final Scheme.Drive drive;
    private final Faces faces;
    private final int direction;
    private final Map<Integer, Exposure> cells = new HashMap<>();
    private final Map<When, Ages> ages = new HashMap<>();

    public DriveProgress(Scheme.Drive drive, Faces faces) {
        this.drive = drive;
        this.faces = faces;
        direction = drive.activity().direction();
    }

    /** Empty before the drive has begun. */
    public Optional<Advance> at(When when) {
        Exposure start = above(DriveValues.cellAt(drive.start()));
        Growth.Stage stage = start.stage(when);
        if (stage == null) {
            return Optional.empty();
        }
        return Optional.of(new Advance(
                stage.position() >= start.toFinish
                        ? Double.POSITIVE_INFINITY
                        : direction * start.station + stage.position(),
                true,
                when.equals(When.FINAL),
                ages.computeIfAbsent(when, Ages::new)));
    }

    /** By cell, at one moment. Every draw of every building asks for them. */
    private final class Ages implements IntToDoubleFunction {
        private final Map<Integer, Double> known = new HashMap<>();
        private final Function<Integer, Double> workOut;

        Ages(When when) {
            workOut = cell -> age(above(cell).stage(when));
        }

        @Override
        public double applyAsDouble(int cell) {
            return known.computeIfAbsent(cell, workOut);
        }
    }

    /** Going by at its planned pace, with the front of the lost ground at some metres. */
    public Advance passing(double front) {
        Double planned = drive.activity().plannedRate();
        double pace = planned == null || planned == 0 ? USUAL_PACE : planned;
        return new Advance(
                front, false, false, cell -> Math.max(0, front - direction * cell * DriveValues.CELL) / pace);
    }

    private static double age(Growth.@Nullable Stage stage) {
        double age = 0;
        for (int k = 0; k < Objects.requireNonNull(stage).ages().length; k++) {
            age += stage.ages()[k] * stage.increments()[k];
        }
        return age;
    }

    private Exposure above(int cell) {
        return cells.computeIfAbsent(cell, unused -> {
            double station = drive.alignment().within(cell * DriveValues.CELL);
            return Exposure.of(List.of(drive), Spot.surface(drive.alignment().at(station, 0)), faces)
                    .get(0);
        });
    }
}
