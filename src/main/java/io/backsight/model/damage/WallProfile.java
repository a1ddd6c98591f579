package io.backsight.model.damage;

import java.util.ArrayList;
import java.util.List;

/**
 * The greenfield movement along one wall, at even steps. The arrays hold one more sample beyond each end of it.
 *
 * @param step in metres
 * @param first where the wall's start is in the arrays
 * @param settlement in mm, positive down
 * @param along in mm, towards the wall's end
 * @param widths the distance from the nearest bore, in its trough widths
 */
@SuppressWarnings("ArrayRecordComponent")
public record WallProfile(double step, int first, int steps, double[] settlement, double[] along, double[] widths) {
    /** The method leaves out what is further than this from every bore, in trough widths. */
    public static final double REACH = 2.5;

    /** A second difference under this, in mm, is rounding and has no sign. */
    private static final double STRAIGHT = 1e-9;

    /** A zone shorter than this many steps is only a corner of the next. */
    private static final double SHORTEST = 0.01;

    /** From the wall's start to its end. It is cut where its curvature changes sign, and where it leaves the troughs. */
    public List<DeepBeam.Zone> zones(DeepBeam beam) {
        List<DeepBeam.Zone> zones = new ArrayList<>(3);
        double from = 0;
        double bent = 0;
        int bentAt = 0;
        for (int k = 0; k <= steps; k++) {
            double bend = settlement[first + k - 1] - 2 * settlement[first + k] + settlement[first + k + 1];
            double inflection = Double.NaN;
            if (Math.abs(bend) > STRAIGHT) {
                if (bend * bent < 0) {
                    inflection = Math.max(k - 1, bentAt + (k - bentAt) * bent / (bent - bend));
                }
                bent = bend;
                bentAt = k;
            }
            double before = widths[first + k - 1] - REACH;
            double here = widths[first + k] - REACH;
            double edge = k > 0 && (before < 0) != (here < 0) ? k - here / (here - before) : Double.NaN;
            from = cut(from, edge < inflection ? edge : inflection, beam, zones);
            from = cut(from, edge < inflection ? inflection : edge, beam, zones);
        }
        cut(from, steps, beam, zones);
        return zones;
    }

    /** Adds the zone up to a cut, if there is a cut and the zone is over a trough. Returns where the next starts. */
    private double cut(double from, double to, DeepBeam beam, List<DeepBeam.Zone> zones) {
        if (!(to - from > SHORTEST)) {
            return from;
        }
        double middle = (from + to) / 2;
        int k = first + (int) middle;
        if (widths[k] + (middle % 1) * (widths[k + 1] - widths[k]) < REACH) {
            double below = belowChord(from, to);
            double stretch = at(along, to) - at(along, from);
            zones.add(beam.zone(from * step, to * step, below < 0, Math.abs(below) / 1000, stretch / 1000));
        }
        return to;
    }

    /** Δ in mm; negative where the wall stands above its chord. */
    private double belowChord(double from, double to) {
        double start = at(settlement, from);
        double chord = (at(settlement, to) - start) / (to - from);
        double where = (from + to) / 2;
        double most = at(settlement, where) - start - chord * (where - from);
        for (int k = (int) from + 1; k < to; k++) {
            double off = settlement[first + k] - start - chord * (k - from);
            if (Math.abs(off) > Math.abs(most)) {
                most = off;
                where = k;
            }
        }
        for (int side = -1; side <= 1; side += 2) {
            double near = Math.max(from, Math.min(to, where + side / 3.0));
            double off = at(settlement, near) - start - chord * (near - from);
            most = Math.abs(off) > Math.abs(most) ? off : most;
        }
        return most;
    }

    /** In mm, some metres along the wall. */
    public double settlementAt(double metres) {
        return at(settlement, metres / step);
    }

    private double at(double[] samples, double x) {
        int k = Math.min(steps - 1, (int) x);
        return EvenCubic.between(samples, first + k, x - k);
    }

    /** In mm. */
    public double greatestSettlement() {
        int top = 0;
        for (int k = 1; k <= steps; k++) {
            top = settlement[first + k] > settlement[first + top] ? k : top;
        }
        return Math.max(
                settlement[first + top],
                Math.max(at(settlement, Math.max(0, top - 0.4)), at(settlement, Math.min(steps, top + 0.4))));
    }

    /** In mm/m, either way. */
    public double greatestSlope() {
        int top = 0;
        for (int k = 1; k < steps; k++) {
            top = Math.abs(rise(k)) > Math.abs(rise(top)) ? k : top;
        }
        double before = rise(top - 1);
        double after = rise(top + 1);
        // The cubic's slope at the middle of that step, and at each of its ends.
        double middle = rise(top) - (before - 2 * rise(top) + after) / 24;
        double start = (2 * before + 5 * rise(top) - after) / 6;
        double end = (2 * after + 5 * rise(top) - before) / 6;
        return Math.max(Math.abs(middle), Math.max(Math.abs(start), Math.abs(end))) / step;
    }

    private double rise(int k) {
        return settlement[first + k + 1] - settlement[first + k];
    }
}
