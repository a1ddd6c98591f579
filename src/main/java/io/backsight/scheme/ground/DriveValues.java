package io.backsight.scheme.ground;

import io.backsight.estimation.Parameter;
import io.backsight.model.SectionModel;
import io.backsight.model.time.Growth;
import io.backsight.site.Scheme;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One set of values for a drive's parameters, with a volume loss for each cell of a length of it. */
public final class DriveValues {
    /** The length of a cell, in metres. Chosen as about half a trough width, below which the surface shows nothing. */
    public static final double CELL = 5;

    final double[] values;
    final int modelSize;
    final int lossIndex;
    final Growth.Law law;

    /** The loss at which the trough's shape is worked out. Whatever distorts that shape grows in step with the loss. */
    final double shapeLoss;

    final Portion portion;
    private final int firstCell;
    private final double[] lossPct;

    /**
     * Takes the arrays as they are.
     *
     * @param values in the order of {@link #parameters}
     * @param lossPct by cell from {@code firstCell} on; cells beyond either end have the loss of that end
     */
    public DriveValues(Scheme.Drive drive, double[] values, int firstCell, double[] lossPct) {
        this(drive, values, firstCell, lossPct, Portion.WHOLE);
    }

    /** For a part of the drive's movement. */
    public DriveValues(Scheme.Drive drive, double[] values, int firstCell, double[] lossPct, Portion portion) {
        this.portion = portion;
        SectionModel model = drive.trough(drive.start());
        this.values = values;
        this.firstCell = firstCell;
        this.lossPct = lossPct;
        modelSize = model.parameters().size();
        lossIndex = lossIndex(drive);
        law = drive.growth().with(values, modelSize);
        double stated = model.parameters().get(lossIndex).value();
        shapeLoss = stated > 0 ? stated : 1;
    }

    /** By the site file alone. */
    public static DriveValues stated(Scheme.Drive drive) {
        double[] values =
                parameters(drive).stream().mapToDouble(Parameter::value).toArray();
        return new DriveValues(drive, values, 0, new double[] {values[lossIndex(drive)]});
    }

    /** Those of its trough, and then those of its growth. */
    public static List<Parameter> parameters(Scheme.Drive drive) {
        return Stream.concat(drive.trough(drive.start()).parameters().stream(), drive.growth().parameters().stream())
                .toList();
    }

    /** Which of the parameters is the volume loss. */
    public static int lossIndex(Scheme.Drive drive) {
        return drive.trough(drive.start()).volumeLossParameters().get(0);
    }

    /** Cell k is centred on the station {@code k × CELL}. */
    public static int cellAt(double station) {
        return (int) Math.floor(station / CELL + 0.5);
    }

    public double value(int parameter) {
        return values[parameter];
    }

    /** One of its growth's parameters, by the index that {@link Growth} has for it. */
    double growth(int index) {
        return values[modelSize + index];
    }

    /** Its trough's parameters, with the loss at which the shape is worked out. */
    double[] shape() {
        double[] shape = Arrays.copyOf(values, modelSize);
        shape[lossIndex] = shapeLoss;
        return shape;
    }

    /** Where a cell is among the losses. */
    public int slot(int cell) {
        return Math.max(0, Math.min(lossPct.length - 1, cell - firstCell));
    }

    public double lossPct(int cell) {
        return lossPct[slot(cell)];
    }
}
