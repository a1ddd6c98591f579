package io.backsight.scheme.fit;

import io.backsight.backanalysis.ParameterIndex;
import io.backsight.estimation.Parameter;
import io.backsight.estimation.ParameterTransform;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Influence;
import io.backsight.scheme.ground.Portion;
import io.backsight.site.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates of a reach's fit: each drive's fitted parameters, then each drive's cells, and then the errors that points share. All are in deviations of their stated priors, a cell in those of its drive's volume loss.
 */
final class ReachIndex {
    final Map<Scheme.Drive, Block> blocks = new LinkedHashMap<>();

    /** How many coordinates come before the cells. */
    final int levels;

    /** How many come before the shared errors. */
    final int ofGround;

    final int size;

    /** By the drive that each goes by. A fit has none. */
    private final Map<Scheme.Drive, DrivePart> parts = new LinkedHashMap<>();

    /**
     * One drive's coordinates.
     *
     * @param loss which of its own is the level of its loss; −1 where the loss is fixed, and the cells have none
     */
    record Block(
            Scheme.Drive drive, ParameterTransform transform, int first, int loss, Reach.Cells cells, int firstCell) {
        int cellCount() {
            return loss < 0 ? 0 : cells.count();
        }

        DriveValues values(double[] x) {
            return values(x, new DrivePart(drive, drive, Set.of(), Portion.WHOLE));
        }

        DriveValues values(double[] x, DrivePart part) {
            double[] values = transform.values(Arrays.copyOfRange(x, first, first + transform.size()));
            for (int j = 0; j < values.length; j++) {
                values[j] = changes(part, j)
                        ? DriveValues.parameters(part.as()).get(j).value()
                        : values[j];
            }
            boolean even = loss < 0 || changes(part, DriveValues.lossIndex(drive));
            double[] losses = new double[cells.count()];
            double fixed = values[DriveValues.lossIndex(drive)];
            Arrays.setAll(losses, k -> even ? fixed : transform.value(loss, x[firstCell + k]));
            return new DriveValues(part.as(), values, cells.first(), losses, part.portion());
        }

        boolean changes(@Nullable DrivePart part, int parameter) {
            return part != null
                    && part.changed()
                            .contains(transform.parameters().get(parameter).name());
        }
    }

    ReachIndex(Reach reach, int rounds) {
        Map<Scheme.Drive, ParameterTransform> transforms = new LinkedHashMap<>();
        reach.cells().keySet().forEach(drive -> {
            List<Parameter> parameters = new ArrayList<>(DriveValues.parameters(drive));
            int loss = DriveValues.lossIndex(drive);
            parameters.set(loss, ParameterIndex.signed(parameters.get(loss)));
            transforms.put(drive, new ParameterTransform(parameters));
        });
        levels = transforms.values().stream().mapToInt(ParameterTransform::size).sum();
        int first = 0;
        int firstCell = levels;
        for (Map.Entry<Scheme.Drive, ParameterTransform> each : transforms.entrySet()) {
            Scheme.Drive drive = each.getKey();
            int loss = each.getValue().coordinateOf(DriveValues.lossIndex(drive));
            Block block = new Block(
                    drive,
                    each.getValue(),
                    first,
                    loss,
                    Objects.requireNonNull(reach.cells().get(drive)),
                    firstCell);
            blocks.put(drive, block);
            first += block.transform.size();
            firstCell += block.cellCount();
        }
        ofGround = firstCell;
        size = ofGround + GrowthErrors.COUNT + rounds;
    }

    /** The same coordinates, with some drives in parts. */
    ReachIndex(ReachIndex fitted, List<DrivePart> inParts) {
        blocks.putAll(fitted.blocks);
        levels = fitted.levels;
        ofGround = fitted.ofGround;
        size = fitted.size;
        inParts.stream().filter(part -> blocks.containsKey(part.of())).forEach(part -> parts.put(part.as(), part));
    }

    /** Each that is whole, and each part of the others. */
    Set<Scheme.Drive> drives() {
        Set<Scheme.Drive> drives = new LinkedHashSet<>(blocks.keySet());
        drives.addAll(parts.keySet());
        return drives;
    }

    DriveValues values(Scheme.Drive drive, double[] x) {
        DrivePart part = parts.get(drive);
        return part == null ? block(drive).values(x) : block(drive).values(x, part);
    }

    Block block(Scheme.Drive drive) {
        DrivePart part = parts.get(drive);
        return Objects.requireNonNull(blocks.get(part == null ? drive : part.of()));
    }

    /** The parameter of each coordinate before the cells. */
    List<Parameter> levelParameters() {
        return blocks.values().stream()
                .flatMap(block -> IntStream.range(0, block.transform.size()).mapToObj(block.transform::parameter))
                .toList();
    }

    List<List<String>> levelNames() {
        return levelParameters().stream()
                .map(each -> List.of(each.source(), each.name()))
                .toList();
    }

    /** Every drive's values at one set of coordinates. */
    final class Trial {
        private final Map<Scheme.Drive, DriveValues> values = new HashMap<>();

        /** How fast each coordinate's value changes with it. */
        final double[] slopes = new double[size];

        private final double[] errors;

        Trial(double[] x) {
            errors = Arrays.copyOfRange(x, ofGround, size);
            Arrays.fill(slopes, 1);
            blocks.forEach((drive, block) -> {
                DriveValues own = block.values(x);
                values.put(drive, own);
                ParameterTransform transform = block.transform;
                for (int k = 0; k < transform.size(); k++) {
                    slopes[block.first + k] = transform.slope(k, own.value(transform.parameterOf(k)));
                }
                for (int k = 0; k < block.cellCount(); k++) {
                    slopes[block.firstCell + k] = transform.slope(block.loss, own.lossPct(block.cells.first() + k));
                }
            });
            parts.forEach((drive, part) -> values.put(drive, block(drive).values(x, part)));
        }

        double error(int number) {
            return errors[number];
        }

        int columnOf(int number) {
            return ofGround + number;
        }

        DriveValues of(Scheme.Drive drive) {
            return Objects.requireNonNull(values.get(drive));
        }

        /** Writes the coordinate of each entry of an influence's gradient; −1 for one that is fixed. */
        void columns(Scheme.Drive drive, Influence influence, int[] into, int at) {
            Block block = block(drive);
            DrivePart part = parts.get(drive);
            boolean even = block.loss < 0 || (part != null && block.changes(part, DriveValues.lossIndex(drive)));
            int parameters = block.transform.parameters().size();
            for (int j = 0; j < parameters; j++) {
                int k = block.transform.coordinateOf(j);
                into[at + j] = k < 0 || k == block.loss || block.changes(part, j) ? -1 : block.first + k;
            }
            int[] cells = influence.cells();
            for (int k = 0; k < cells.length; k++) {
                into[at + parameters + k] =
                        even ? -1 : block.firstCell + of(drive).slot(cells[k]);
            }
        }
    }
}
