package io.backsight.scheme.ground;

import io.backsight.geometry.Stationing;
import io.backsight.model.time.Days;
import io.backsight.progress.ProgressReports;
import io.backsight.site.Activity;
import io.backsight.site.Scheme;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * The progress of a scheme's drives as it was known at one time.
 *
 * @param asOf in epoch milliseconds
 * @param reports by drive, as stations; a drive with none up to that time is left out, and taken not to have begun
 */
public record Faces(long asOf, Map<String, ProgressReports> reports) {
    /** A face may be reported this far back, in metres, and not be taken for one beyond a break. Judgement. */
    private static final double SLACK = 0.5;

    /** {@code chainages} gives a drive's reports as they were sent. */
    public static Faces of(Scheme scheme, Function<Activity, ProgressReports> chainages, long asOf) {
        Map<String, ProgressReports> reports = new HashMap<>();
        for (Scheme.Drive drive : scheme.drives().values()) {
            ProgressReports sent = chainages.apply(drive.activity());
            int direction = drive.activity().direction();
            double[] stations = new double[sent.size()];
            double last = drive.start();
            for (int i = 0; i < stations.length; i++) {
                last = station(drive, sent.values()[i], last);
                stations[i] = last;
            }
            ProgressReports believed = ProgressReports.of(Activity.Type.DRIVE, sent.times(), stations)
                    .believed(direction);
            if (believed.countUpTo(asOf) > 0) {
                reports.put(drive.id(), believed);
            }
        }
        return new Faces(asOf, reports);
    }

    /**
     * Where a reported chainage is, for a face that was last at a station. A ring is kept as its chainage, so where a break
     * repeats that, a place that lies on a whole ring comes first.
     */
    public static double station(Scheme.Drive drive, double chainage, double last) {
        int direction = drive.activity().direction();
        Stationing stationing = drive.alignment().stationing();
        double next = stationing.station(chainage, last - direction * SLACK, direction);
        return stationing.breaks().isEmpty()
                ? next
                : DoubleStream.of(
                                next,
                                stationing.station(chainage),
                                stationing.station(chainage, Double.POSITIVE_INFINITY, -1))
                        .filter(drive.activity()::onWholeRing)
                        .findFirst()
                        .orElse(next);
    }

    public double today() {
        return Days.of(asOf);
    }

    /** Where a face was last reported; empty for a drive that has not begun. */
    public OptionalDouble station(Scheme.Drive drive) {
        ProgressReports own = reports.get(drive.id());
        return own == null ? OptionalDouble.empty() : OptionalDouble.of(own.values()[own.countUpTo(asOf) - 1]);
    }
}
