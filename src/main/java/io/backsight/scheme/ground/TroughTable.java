package io.backsight.scheme.ground;

import io.backsight.model.Probe;
import io.backsight.model.SectionModel;
import io.backsight.model.damage.EvenCubic;
import io.backsight.site.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One drive's trough under one set of values, tabulated so that many walls can be laid over it. A trough depends only on the
 * height above the axis, and measured in its own widths it hardly depends on that, so a few rows serve a whole reach.
 */
public final class TroughTable {
    /** In stated widths either way. Derived: a trough half as wide again as stated has 0.01% of its peak there. */
    private static final double EXTENT = 6.6;

    /** The lowest row, in radii above the axis, and the ratio from one row to the next. Chosen for an error under 0.1%. */
    static final double LOWEST = 1.1;

    private static final double NEXT_ROW = 1.5;

    final DriveValues values;
    private final double step;
    final double[] immediateShare;

    /** Its width over the stated one. */
    final double widening;

    private final Scheme.Drive drive;
    private final Map<Integer, Row> rows = new HashMap<>();

    /** The movement for a loss of 1%, times the stated width. Both start one step short of the extent. */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(double[] settlement, double[] across) {}

    public TroughTable(Scheme.Drive drive, DriveValues values, Resolution resolution) {
        this.drive = drive;
        this.values = values;
        step = resolution.tableStep;
        widening = drive.widthOverStated(values.values);
        immediateShare = new double[2 * (int) Math.round(EXTENT / step) + 4];
        Arrays.setAll(
                immediateShare,
                k -> values.law.immediateShare(Math.abs(widths(k))).value());
    }

    /** Where an offset, in stated widths, is read from in the tables of a resolution; null beyond their extent. */
    static @Nullable EvenCubic place(double widths, Resolution resolution) {
        return Math.abs(widths) < EXTENT ? EvenCubic.at((widths + EXTENT) / resolution.tableStep + 1) : null;
    }

    private double widths(int node) {
        return (node - 1) * step - EXTENT;
    }

    /** At some metres above the axis. The bore's size shows in the shape as the square of its radius over that. */
    Row at(double height) {
        int below = (int) Math.max(0, Math.log(height / height(0)) / Math.log(NEXT_ROW));
        Row low = rows.computeIfAbsent(below, this::row);
        Row high = rows.computeIfAbsent(below + 1, this::row);
        double ratio = height(below) / height;
        double share = (1 - ratio * ratio) / (1 - 1 / (NEXT_ROW * NEXT_ROW));
        return new Row(between(low.settlement, high.settlement, share), between(low.across, high.across, share));
    }

    private static double[] between(double[] low, double[] high, double share) {
        double[] blend = new double[low.length];
        for (int k = 0; k < blend.length; k++) {
            blend[k] = low[k] + share * (high[k] - low[k]);
        }
        return blend;
    }

    private double height(int row) {
        return LOWEST * drive.radius() * Math.pow(NEXT_ROW, row);
    }

    private Row row(int number) {
        SectionModel trough = drive.troughAtDepth(height(number));
        double width = trough.causes().get(0).width();
        int size = immediateShare.length;
        List<Probe> probes = new ArrayList<>();
        for (Probe.Kind kind : List.of(Probe.Kind.SETTLEMENT, Probe.Kind.HORIZONTAL)) {
            for (int k = 0; k < size; k++) {
                probes.add(new Probe(kind, widths(k) * width, 0, 0, null));
            }
        }
        double[] both = trough.respond(values.shape(), probes).value()[0];
        Arrays.setAll(both, k -> both[k] * width / values.shapeLoss);
        return new Row(Arrays.copyOf(both, size), Arrays.copyOfRange(both, size, 2 * size));
    }
}
