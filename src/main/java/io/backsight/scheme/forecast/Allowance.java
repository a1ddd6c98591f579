package io.backsight.scheme.forecast;

import io.backsight.model.Probe;
import io.backsight.scheme.building.AllowableLoss;
import io.backsight.scheme.fit.PointFit;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Exposure;
import io.backsight.site.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The volume loss at which something would reach its limit in the end, if one drive lost that much all along a length.
 * Every other drive is taken to do as it is forecast to.
 *
 * @param from the least station of that length
 * @param by the id of what has the limit
 */
public record Allowance(String drive, double from, double to, double lossPct, String by) {
    /** The length is this many trough widths either way. Derived: 95% of a point's movement comes from there. */
    private static final double WIDTHS = 2;

    /** The least of a drive's at each cell that any covers. */
    public static Map<Integer, Allowance> byCell(String drive, List<Allowance> all) {
        Map<Integer, Allowance> least = new TreeMap<>();
        for (Allowance each : all) {
            for (int cell = DriveValues.cellAt(each.from);
                    each.drive.equals(drive) && cell <= DriveValues.cellAt(each.to);
                    cell++) {
                least.merge(cell, each, (one, other) -> other.lossPct < one.lossPct ? other : one);
            }
        }
        return least;
    }

    /** A building's, from two widths before it to two after. */
    static Allowance of(AllowableLoss allowed, String building) {
        double beyond = WIDTHS * allowed.width();
        return new Allowance(
                allowed.drive(), allowed.from() - beyond, allowed.to() + beyond, allowed.lossPct(), building);
    }

    /** One for each drive that could take a point to a limit of its movement. */
    static List<Allowance> of(PointOutlook outlook) {
        Limits limits = outlook.point.limits();
        boolean vertical = outlook.point.probe().kind().vertical();
        Double limit = vertical
                ? limits.settlementMm()
                : outlook.point.probe().kind() == Probe.Kind.TILT ? limits.tiltMmPerM() : limits.horizontalMm();
        List<Allowance> allowances = new ArrayList<>();
        for (int e = 0; limit != null && e < outlook.fit.exposures().size(); e++) {
            Exposure exposure = outlook.fit.exposures().get(e);
            PointFit.Part part = outlook.fit.finalPart(e);
            double side = vertical ? 1 : Math.signum(part.perPct());
            double lossPct = (limit - side * (outlook.expectedInTheEnd() - part.mm())) / (side * part.perPct());
            if (side * part.perPct() * AllowableLoss.MOST_LOSS > limit && lossPct < AllowableLoss.MOST_LOSS) {
                allowances.add(new Allowance(
                        exposure.drive.id(),
                        exposure.station - WIDTHS * exposure.width,
                        exposure.station + WIDTHS * exposure.width,
                        Math.max(0, lossPct),
                        outlook.point.id()));
            }
        }
        return allowances;
    }
}
