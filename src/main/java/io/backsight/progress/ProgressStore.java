package io.backsight.progress;

import io.backsight.site.Activity;
import io.backsight.state.Store;
import io.backsight.state.TimeSeries;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each activity's progress. Reports inside a standstill are dropped, so they grow with the works and not with time. */
public final class ProgressStore {
    private final Store store;
    private final Map<String, ProgressReports> byActivity = new HashMap<>();

    private final Map<String, ProgressReports> believed = new HashMap<>();

    record Report(long time, double value) {}

    /** What a report changed. */
    public enum Change {
        REPEAT,
        /** New, but it says nothing that its neighbours do not. */
        NOTHING,
        TRACK
    }

    public ProgressStore(Store store) {
        this.store = store;
    }

    public ProgressReports of(Activity activity) {
        return byActivity.computeIfAbsent(activity.id(), id -> {
            List<Report> stored = series(activity).from(TimeSeries.BEGINNING, Integer.MAX_VALUE);
            return ProgressReports.of(
                    activity.type(),
                    stored.stream().mapToLong(Report::time).toArray(),
                    stored.stream().mapToDouble(Report::value).toArray());
        });
    }

    /** What the fits go by: one mistyped chainage would otherwise carry the face past every section. */
    public ProgressReports believed(Activity activity) {
        return activity.type() == Activity.Type.DRIVE
                ? believed.computeIfAbsent(activity.id(), id -> of(activity).believed(activity.direction()))
                : of(activity);
    }

    /** The earliest time at which the face has moved, now that a report has been added to {@code before}. */
    public long changedFrom(Activity activity, ProgressReports before, long time) {
        ProgressReports after = of(activity);
        int earlier = before.countUpTo(time - 1);
        for (int i = Math.max(0, earlier - 2); activity.type() == Activity.Type.DRIVE && i < earlier; i++) {
            // Dropping the middle of a standstill can take away the last of these, but renumbers none.
            if (after.times()[i] == before.times()[i]
                    && after.mistaken(i, activity.direction()) != before.mistaken(i, activity.direction())) {
                return before.times()[i];
            }
        }
        return time;
    }

    public Change add(Activity activity, long time, double value) {
        ProgressReports reports = of(activity);
        int at = reports.countUpTo(time) - 1;
        boolean replaces = at >= 0 && reports.times()[at] == time;
        if (replaces && reports.values()[at] == value) {
            return Change.REPEAT;
        }
        reports = reports.with(time, value);
        at += replaces ? 0 : 1;
        if (!replaces && reports.redundant(at)) {
            return Change.NOTHING;
        }
        TimeSeries<Report> series = series(activity);
        series.put(time, new Report(time, value));
        for (int neighbour : new int[] {at + 1, at - 1}) {
            if (reports.redundant(neighbour)) {
                series.delete(reports.times()[neighbour]);
                reports = reports.without(neighbour);
            }
        }
        byActivity.put(activity.id(), reports);
        believed.remove(activity.id());
        return Change.TRACK;
    }

    /** Keyed by type too, so that chainages are never read as fractions if an activity's type is changed. */
    private TimeSeries<Report> series(Activity activity) {
        return new TimeSeries<>(
                store, Report.class, activity.type() == Activity.Type.DRIVE ? "face" : "load", activity.id());
    }
}
