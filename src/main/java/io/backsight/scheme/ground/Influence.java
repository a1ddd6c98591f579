package io.backsight.scheme.ground;

import io.backsight.estimation.Normal;
import io.backsight.model.Response;
import io.backsight.model.time.Growth;
import java.util.List;

/**
 * The movement that one drive causes at one spot: {@code U·I·(1 − c + c·G) − h·B}, in the terms of {@link Growth}. U is the
 * trough for a loss of 1%. I sums the loss of each cell that the face has left by the lag, weighted by a normal curve about
 * the spot. Under an even loss that is Attewell and Woodman's curve, and the whole is a section's trough.
 */
public final class Influence {
    /** Cells beyond this many growth lengths count with the last one inside. Derived: they hold 0.02% each side. */
    private static final double LENGTHS = 3.5;

    /** Chosen to bound the work while a fit tries an absurd length. */
    private static final int MOST_CELLS_EACH_WAY = 20;

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private final Exposure exposure;
    private final DriveValues drive;
    private final double unit;
    private final double[] unitBy;
    private final double length;
    private final Growth.ImmediateShare share;
    private final double heaveShape;
    /** Metres from the spot to the first and the last slice that count, in the direction of the drive. */
    private final double toFirst;

    private final double toLast;

    /** In the order in which the face meets them. */
    private final int[] cells;

    private final double[] edges;
    private final double[] below;
    private final double[] belowByLength;

    /** I as the face leaves each edge, and its derivative by the length. */
    private final double[] sum;

    private final double[] sumByLength;

    /** The movement at one stage, in its parts. {@code heave} is negative for a rise. */
    public static final class Term {
        public double immediate;
        public double delayed;
        public double heave;
        private final Growth.Fractions fractions;
        private int whole;
        private double partOfNext;
        private double loss;
        private double lossByLength;
        private double lossByPosition;

        private Term(Growth.Fractions fractions) {
            this.fractions = fractions;
        }

        public double total() {
            return immediate + delayed + heave;
        }
    }

    public Influence(Exposure exposure, DriveValues drive) {
        this.exposure = exposure;
        this.drive = drive;
        double[] shape = drive.shape();
        Response response = exposure.trough.respond(shape, List.of(exposure.probe));
        double perPct = drive.portion.sign() * exposure.gain / drive.shapeLoss;
        unit = perPct * response.value()[0][0];
        unitBy = new double[shape.length];
        for (int j = 0; j < shape.length; j++) {
            double[] by = response.derivative()[0][j];
            unitBy[j] = by == null || j == drive.lossIndex ? 0 : perPct * by[0];
        }
        length = exposure.scale * drive.values[drive.modelSize + Growth.LENGTH];
        share = drive.law.immediateShare(exposure.widthsFromAxis);
        boolean overDrive = exposure.probe.kind().vertical() && exposure.toFinish > -exposure.width;
        heaveShape = overDrive && drive.portion.heaves() ? Growth.bell(exposure.widthsFromAxis) : 0;

        int direction = exposure.drive.activity().direction();
        double one = direction * (drive.portion.from() - exposure.station);
        double other = direction * (drive.portion.to() - exposure.station);
        toFirst = Math.max(exposure.toStart, Math.min(one, other));
        toLast = Math.max(toFirst, Math.min(exposure.toFinish, Math.max(one, other)));
        double reach = Math.min(LENGTHS * length, MOST_CELLS_EACH_WAY * DriveValues.CELL);
        int first = DriveValues.cellAt(exposure.station + direction * bored(-reach));
        int last = DriveValues.cellAt(exposure.station + direction * bored(reach));
        cells = new int[Math.abs(last - first) + 1];
        edges = new double[cells.length + 1];
        for (int k = 0; k < cells.length; k++) {
            cells[k] = first + direction * k;
            edges[k] = bored(direction * (cells[k] * DriveValues.CELL - exposure.station) - DriveValues.CELL / 2);
        }
        edges[0] = toFirst;
        edges[cells.length] = toLast;
        below = new double[edges.length];
        belowByLength = new double[edges.length];
        sum = new double[edges.length];
        sumByLength = new double[edges.length];
        for (int k = 0; k < edges.length; k++) {
            double z = edges[k] / length;
            below[k] = Normal.cdf(z);
            belowByLength[k] = -density(z) * z;
            if (k > 0) {
                double loss = drive.lossPct(cells[k - 1]);
                sum[k] = sum[k - 1] + loss * (below[k] - below[k - 1]);
                sumByLength[k] = sumByLength[k - 1] + loss * (belowByLength[k] - belowByLength[k - 1]);
            }
        }
    }

    private double bored(double metresOn) {
        return Math.max(toFirst, Math.min(toLast, metresOn));
    }

    /** For each metre. */
    private double density(double z) {
        return Growth.bell(z) / (ROOT_TWO_PI * length);
    }

    /** The final movement for an even loss of 1%. */
    public double perPct() {
        return drive.portion.ends() ? 0 : unit * (below[cells.length] - below[0]);
    }

    /** The cells that bear on the spot, in the order of a gradient's. */
    public int[] cells() {
        return cells.clone();
    }

    /** The length of a gradient: the drive's parameters, and then the cells' losses. */
    public int size() {
        return drive.values.length + cells.length;
    }

    /** A portion that has ended stays as it was then. */
    private Growth.Stage held(Growth.Stage asked) {
        Growth.Stage last = drive.portion.ends() ? exposure.stage(When.on(drive.portion.until())) : null;
        return last != null && (asked.position() > last.position() || age(asked) > age(last)) ? last : asked;
    }

    private static double age(Growth.Stage stage) {
        return stage.ages().length == 0 ? 0 : stage.ages()[0];
    }

    public Term at(Growth.Stage asked) {
        Growth.Stage stage = held(asked);
        Term term = new Term(drive.law.at(stage, stage.position() / exposure.scale - stage.position()));
        double left = stage.position() - exposure.scale * drive.values[drive.modelSize + Growth.LAG];
        int k = cells.length;
        while (k > 0 && left < edges[k]) {
            k--;
        }
        term.whole = k;
        term.loss = sum[k];
        term.lossByLength = sumByLength[k];
        if (k < cells.length && left > edges[k]) {
            double loss = drive.lossPct(cells[k]);
            double z = left / length;
            double density = density(z);
            term.partOfNext = Normal.cdf(z) - below[k];
            term.loss += loss * term.partOfNext;
            term.lossByLength += loss * (-density * z - belowByLength[k]);
            term.lossByPosition = loss * density;
        }
        term.immediate = unit * term.loss * share.value();
        term.delayed = unit * term.loss * (1 - share.value()) * term.fractions.delayed();
        term.heave = -drive.law.heaveMm() * heaveShape * term.fractions.heave();
        return term;
    }

    /** Adds the gradient of {@code a·immediate + b·delayed + h·heave} to a row, from {@code at} on. */
    public void addGradient(Term term, double a, double b, double h, double[] row, int at) {
        Growth.Fractions fractions = term.fractions;
        double grown = a * share.value() + b * (1 - share.value()) * fractions.delayed();
        for (int j = 0; j < unitBy.length; j++) {
            row[at + j] += unitBy[j] * term.loss * grown;
        }
        int growth = at + drive.modelSize;
        double whole = unit * term.loss;
        double byLoss = unit * grown;
        row[growth + Growth.SHARE] += whole * (a - b * fractions.delayed()) * share.byShare();
        row[growth + Growth.WIDENING] += whole * (a - b * fractions.delayed()) * share.byWidening();
        row[growth + Growth.DAYS] += whole * b * (1 - share.value()) * fractions.byDays();
        row[growth + Growth.CREEP] += whole * b * (1 - share.value()) * fractions.byCreep();
        row[growth + Growth.LAG] -= byLoss * term.lossByPosition * exposure.scale;
        row[growth + Growth.LENGTH] += byLoss * term.lossByLength * exposure.scale;
        row[growth + Growth.HEAVE] -= h * heaveShape * fractions.heave();
        int firstCell = at + drive.values.length;
        for (int k = 0; k < term.whole; k++) {
            row[firstCell + k] += byLoss * (below[k + 1] - below[k]);
        }
        if (term.whole < cells.length) {
            row[firstCell + term.whole] += byLoss * term.partOfNext;
        }
    }
}
