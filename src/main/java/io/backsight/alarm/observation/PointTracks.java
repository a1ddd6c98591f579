package io.backsight.alarm.observation;

import io.backsight.alarm.state.AlarmKey;
import io.backsight.model.Probe;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import io.backsight.survey.PointHistory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the rules know of a site's points: their recent readings, their neighbours, and which are in service. */
public final class PointTracks {
    /** The least and the most that an orange or a red waits for its next reading, unless the site says otherwise. Chosen. */
    private static final long LEAST_WAIT = Spans.HOUR;

    private static final long MOST_WAIT = 36 * Spans.HOUR;

    private final Site site;
    private final Store store;
    private final PointHistory history;
    private final long rateSpan;
    private final long surveyWindow;
    private final Map<String, Place> places = new HashMap<>();
    private final Map<String, List<List<Point>>> arrays = new HashMap<>();

    /** A point's place in its line of like instruments, with what each of its readings would otherwise work out anew. */
    private record Place(List<Point> line, int index, int meaning, String trackKey, String windowKey) {}

    public PointTracks(Site site, Store store, PointHistory history) {
        this.site = site;
        this.store = store;
        this.history = history;
        rateSpan = Spans.millis(site.alarms().rateHours());
        surveyWindow = site.surveyWindow().toMillis();
    }

    public boolean inService(Point point) {
        return history.inService(point);
    }

    public List<Point> inService(Section section) {
        return section.points().stream().filter(this::inService).toList();
    }

    /** A section's settlement points, in the groups that a face passes together. */
    public List<List<Point>> arrays(Section section) {
        return arrays.computeIfAbsent(
                section.id(),
                id -> site.scheme()
                        .arrays(
                                section,
                                section.points().stream()
                                        .filter(point -> point.probe().kind() == Probe.Kind.SETTLEMENT)
                                        .toList()));
    }

    /** The point that an alarm is about, if it is still in that section and in service. */
    public @Nullable Point watched(AlarmKey key) {
        Point point = key.point() == null ? null : site.points().get(key.point());
        return point != null && point.section().equals(key.section()) && inService(point) ? point : null;
    }

    /** The section that an alarm is about, unless it is gone or all its points are out of service. */
    public @Nullable Section watchedSection(AlarmKey key) {
        Section section = key.section() == null ? null : site.sections().get(key.section());
        return section != null
                        && (section.points().isEmpty() || !inService(section).isEmpty())
                ? section
                : null;
    }

    /** One reading's error, with its share of the survey's. */
    public double noise(Point point) {
        return site.statedSd(point);
    }

    public TriggerLevels levels(Point point, double limit) {
        return TriggerLevels.of(limit, noise(point), site.alarms());
    }

    public int meaning(Point point) {
        return place(point).meaning();
    }

    /** Good for its times, even where its values were taken under another sign or baseline. */
    public @Nullable PointTrack anyTrack(Point point) {
        return store.get(place(point).trackKey(), PointTrack.class);
    }

    /** Null unless the values can be compared with today's. */
    public @Nullable PointTrack track(Point point) {
        PointTrack track = anyTrack(point);
        return track == null || track.meaning() != meaning(point) ? null : track;
    }

    public boolean everRead(Section section) {
        return section.points().stream().anyMatch(point -> anyTrack(point) != null);
    }

    public boolean disputed(Point point) {
        PointTrack track = track(point);
        return track != null && track.disputed();
    }

    /** The point's track, if its newest reading belongs to the survey of this time. */
    public @Nullable PointTrack inSurvey(Point point, long time) {
        PointTrack track = track(point);
        return track != null && sameSurvey(track.latest().time(), time) ? track : null;
    }

    public boolean sameSurvey(long one, long other) {
        return Math.abs(one - other) <= surveyWindow;
    }

    /** Whether a point was last read in the round before another's latest, and so is about to be read again. */
    public boolean aboutToBeRead(PointTrack point, PointTrack other) {
        Sample roundBefore = other.previous();
        long time = point.latest().time();
        return roundBefore != null
                && sameSurvey(time, roundBefore.time())
                && Math.abs(time - roundBefore.time())
                        < Math.abs(time - other.latest().time());
    }

    /** Whether a point is about to be read, or should have been by its own pace, when another's latest was taken. */
    public boolean leftBehind(PointTrack point, PointTrack other) {
        PointTrack paced = point.previous() == null ? other : point;
        long time = point.latest().time();
        return aboutToBeRead(point, other)
                || (paced.previous() != null
                        && !sameSurvey(time, other.latest().time())
                        && other.latest().time() - time
                                > (paced.latest().time() - paced.previous().time()) * 3 / 2);
    }

    /** For a value from several points: what is left, at a time, of the wait for the one that last moved most. */
    public Duration recheckWithin(List<Point> group, long time) {
        Point moved = Collections.max(
                group,
                Comparator.comparingDouble(
                        point -> Objects.requireNonNull(track(point)).lastStep()));
        return recheckWithin(moved)
                .minusMillis(Math.max(
                        0, time - Objects.requireNonNull(track(moved)).latest().time()));
    }

    /** How long to wait for a point's next reading: half as long again as it usually takes. */
    public Duration recheckWithin(Point point) {
        Double set = site.alarms().confirmHours();
        if (set != null) {
            return Spans.hours(set);
        }
        PointTrack track = anyTrack(point);
        long usual = track == null || track.previous() == null
                ? MOST_WAIT
                : Math.max(
                        track.latest().time() - track.previous().time(),
                        window(point).usualGap(rateSpan));
        long wait = Math.max(LEAST_WAIT, Math.min(MOST_WAIT, usual * 3 / 2));
        Double silence = point.limits().silenceHours();
        return Duration.ofMillis(silence == null ? wait : Math.min(wait, Spans.millis(silence)));
    }

    /** The thinned readings before this one, and then itself. */
    public List<Sample> thinnedUpTo(Point point, Sample last) {
        List<Sample> samples = window(point).samples();
        samples.removeIf(sample -> sample.time() >= last.time());
        samples.add(last);
        return samples;
    }

    /** The thinned readings, and then the newest two. */
    public List<Sample> recent(Point point, PointTrack track) {
        List<Sample> samples = thinnedUpTo(point, Objects.requireNonNullElse(track.previous(), track.latest()));
        if (track.previous() != null) {
            samples.add(track.latest());
        }
        return samples;
    }

    /** The next point in service along the line, towards lower offsets (−1) or higher (+1). */
    public @Nullable Point neighbour(Point point, int side) {
        Place place = place(point);
        for (int i = place.index() + side; i >= 0 && i < place.line().size(); i += side) {
            if (inService(place.line().get(i))) {
                return place.line().get(i);
            }
        }
        return null;
    }

    /** What {@code agreeing} makes of the points in an unbroken line beside one, up to {@code reach} on each side. */
    public <T> List<T> beside(Point point, int reach, Function<Point, @Nullable T> agreeing) {
        List<T> found = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            Point next = neighbour(point, side);
            for (int step = 0; next != null && step < reach; step++) {
                T theirs = agreeing.apply(next);
                if (theirs == null) {
                    break;
                }
                found.add(theirs);
                next = neighbour(next, side);
            }
        }
        return found;
    }

    void keep(Point point, PointTrack track) {
        store.put(place(point).trackKey(), track);
    }

    void keep(Point point, RateWindow window) {
        store.put(place(point).windowKey(), window);
    }

    RateWindow window(Point point) {
        Place place = place(point);
        RateWindow window = store.get(place.windowKey(), RateWindow.class);
        return window == null || window.meaning() != place.meaning() ? RateWindow.empty(place.meaning()) : window;
    }

    private Place place(Point point) {
        Place place = places.get(point.id());
        if (place != null) {
            return place;
        }
        List<Point> line = site.sectionOf(point).points().stream()
                .filter(other -> other.probe().kind() == point.probe().kind())
                .sorted(Comparator.comparingDouble(
                                (Point other) -> other.probe().offset())
                        .thenComparingDouble(other -> other.probe().depth()))
                .toList();
        for (int i = 0; i < line.size(); i++) {
            Point each = line.get(i);
            // Built from a string, whose hash is the same in every run.
            int meaning =
                    (each.sign() + " " + each.baseline() + " " + each.unit().millimetres()).hashCode();
            places.put(
                    each.id(),
                    new Place(
                            line,
                            i,
                            meaning,
                            Keys.of("alarm", "track", each.id()),
                            Keys.of("alarm", "window", each.id())));
        }
        return Objects.requireNonNull(places.get(point.id()));
    }
}
