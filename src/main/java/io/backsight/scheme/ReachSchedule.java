package io.backsight.scheme;

import io.backsight.forecast.Scorecard;
import io.backsight.message.DriveProfile;
import io.backsight.scheme.fit.Reach;
import io.backsight.scheme.fit.Reaches;
import io.backsight.scheme.forecast.ReachInput;
import io.backsight.scheme.forecast.ReachState;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Faces;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import io.backsight.survey.CompressedHistory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a scheme's reaches wait for a fit, and what the last fit of each left. All of it is in the store. Times are in
 * epoch milliseconds, and are those of readings and reports.
 */
public final class ReachSchedule {
    private static final String PREFIX = Keys.of("scheme");
    private static final String CLOCK = Keys.of("scheme", "clock");

    /** A reach that a face has still to pass is forecast again this often, whatever happens. */
    private static final long DAY = Duration.ofDays(1).toMillis();

    /** A report is news if the face has moved this far, in metres, or this long has gone by. Chosen to bound the work. */
    private static final double FACE_STEP = 1;

    private static final long HOUR = Duration.ofHours(1).toMillis();

    /** Within that hour, a drive's profile is published again only if a loss has changed by this share. */
    private static final double NOTICEABLE = 0.01;

    private final Site site;
    private final Store store;
    private final Reaches reaches;
    private final Map<String, Reach> ahead = new HashMap<>();
    private final Map<String, ReachState> states = new HashMap<>();

    /** By reach, the sections with something new: for the next round, and for the round that is under way. */
    private final Map<String, Set<String>> waiting = new HashMap<>();

    private final Map<String, Set<String>> underWay = new HashMap<>();
    private Times times;

    /**
     * The newest of each kind; null until there is one.
     *
     * @param latest of a survey or a report
     * @param asOf of what has come for the next round, or of a survey if that is later
     * @param since when the first of that came; null if nothing has
     */
    record Times(
            @Nullable Long read,
            @Nullable Long latest,
            @Nullable Long asOf,
            @Nullable Long since) {}

    record Waiting(List<String> sections) {}

    /** A drive's last profile, in short, with the station of its face. */
    @SuppressWarnings("ArrayRecordComponent")
    record Published(long asOf, @Nullable Double face, float[] values) {}

    /** The reaches that are fitted as of one time, each after the one behind it. */
    public record Round(long asOf, List<Reach> reaches) {}

    public ReachSchedule(Site site, Store store) {
        this.site = site;
        this.store = store;
        reaches = new Reaches(site);
        times = new Times(null, null, null, null);
        for (Reach reach : reaches.all()) {
            Optional.ofNullable(reach.behind()).ifPresent(behind -> ahead.put(behind, reach));
            Optional.ofNullable(store.get(key("reach", reach.id()), ReachState.class))
                    .ifPresent(state -> states.put(reach.id(), state));
            Optional.ofNullable(store.get(key("waiting", reach.id()), Waiting.class))
                    .ifPresent(kept -> waiting.put(reach.id(), new TreeSet<>(kept.sections)));
            times = Objects.requireNonNullElse(store.get(CLOCK, Times.class), times);
        }
    }

    private static String key(String kind, String id) {
        return Keys.of("scheme", kind, id);
    }

    /** Forgets every fit in a store, before a new site file is used with it. */
    public static void forget(Store store) {
        Map.of("reach", ReachState.class, "waiting", Waiting.class, "drive", Published.class)
                .forEach((kind, type) -> {
                    String prefix = PREFIX + Keys.of(kind);
                    store.range(prefix, Keys.end(prefix), Integer.MAX_VALUE, type)
                            .forEach(entry -> store.delete(entry.getKey()));
                });
    }

    /** Has every reach fitted, if anything has happened yet. */
    public void refitAll() {
        if (times.latest != null) {
            reaches.all().forEach(reach -> mark(reach, null, Objects.requireNonNull(times.latest)));
        }
    }

    public Reaches reaches() {
        return reaches;
    }

    public boolean anyWaiting() {
        return !waiting.isEmpty();
    }

    /** Whether an event of this time shows that the round of readings which is waiting is over. */
    public boolean overtakenAt(long time) {
        return anyWaiting()
                && times.since != null
                && time > times.since + site.surveyWindow().toMillis();
    }

    /**
     * A section's surveys have changed.
     *
     * @param time of its newest; null if it has none any more
     * @param refit false where {@code refitMinutes} passes this survey over
     */
    public void surveyed(Section section, @Nullable Long time, boolean refit) {
        keep(new Times(later(times.read, time), later(times.latest, time), times.asOf, times.since));
        Long at = time == null ? times.latest : time;
        if (refit && at != null) {
            reaches.informedBy(section)
                    .forEach(reach -> mark(reach, reach.sections().contains(section) ? section : null, at));
        }
    }

    /** A face has been reported at a chainage; {@code first} says that it had not been before. */
    public void progressed(Scheme.Drive drive, long time, double chainage, boolean first) {
        keep(new Times(times.read, later(times.latest, time), times.asOf, times.since));
        Published last = store.get(key("drive", drive.id()), Published.class);
        Double face = last == null ? null : last.face;
        double station = Faces.station(drive, chainage, face == null ? drive.start() : face);
        if (last != null
                && face != null
                && time > last.asOf
                && time < last.asOf + HOUR
                && Math.abs(station - face) < FACE_STEP) {
            return;
        }
        // A face that has gone far since its last profile has passed all the reaches between.
        int here = DriveValues.cellAt(drive.alignment().within(station));
        int before = face == null ? here : DriveValues.cellAt(face);
        for (Reach reach : reaches.all()) {
            Reach.Cells cells = reach.cells().get(drive);
            if (cells != null
                    && (first || (cells.first() <= Math.max(here, before) && cells.last() >= Math.min(here, before)))) {
                mark(reach, null, time);
            }
        }
    }

    private void mark(Reach reach, @Nullable Section section, long time) {
        boolean fresh = !waiting.containsKey(reach.id());
        Set<String> sections = waiting.computeIfAbsent(reach.id(), id -> new TreeSet<>());
        if ((section != null && sections.add(section.id())) || fresh) {
            save(reach);
        }
        keep(new Times(
                times.read,
                times.latest,
                later(times.asOf, time),
                times.since == null ? later(times.read, time) : times.since));
    }

    private void save(Reach reach) {
        List<Set<String>> both = Stream.of(waiting.get(reach.id()), underWay.get(reach.id()))
                .filter(Objects::nonNull)
                .toList();
        if (both.isEmpty()) {
            store.delete(key("waiting", reach.id()));
        } else {
            store.put(
                    key("waiting", reach.id()),
                    new Waiting(both.stream().flatMap(Set::stream).distinct().toList()));
        }
    }

    private static @Nullable Long later(@Nullable Long one, @Nullable Long other) {
        return one == null || (other != null && other > one) ? other : one;
    }

    private void keep(Times next) {
        if (!next.equals(times)) {
            times = next;
            store.put(CLOCK, next);
        }
    }

    /**
     * The round that would start now. Something must be waiting.
     *
     * @param caughtUp false within a backlog, whose reports may have run ahead of its readings
     */
    public Round next(boolean caughtUp) {
        long asOf = Objects.requireNonNull(caughtUp ? times.latest : later(times.read, times.asOf));
        return new Round(
                asOf,
                reaches.all().stream()
                        .filter(reach -> waiting.containsKey(reach.id()) || stale(reach, asOf))
                        .toList());
    }

    private boolean stale(Reach reach, long asOf) {
        ReachState state = states.get(reach.id());
        return state == null
                || state.dueAgainAt(asOf)
                || (asOf - state.asOf() >= DAY
                        && reach.cells().entrySet().stream()
                                .anyMatch(cells -> toCome(cells.getKey(), cells.getValue())));
    }

    private boolean toCome(Scheme.Drive drive, Reach.Cells cells) {
        Published last = store.get(key("drive", drive.id()), Published.class);
        if (last == null || last.face == null) {
            return false;
        }
        int face = DriveValues.cellAt(last.face);
        return drive.activity().direction() > 0 ? face < cells.first() : face > cells.last();
    }

    /** A round has started, and whatever comes now waits for the next. */
    public void started() {
        underWay.putAll(waiting);
        waiting.clear();
        keep(new Times(times.read, times.latest, null, null));
    }

    /** {@code scorecards} are those of the reach's own sections. */
    public ReachInput input(
            Reach reach, Faces faces, Map<String, CompressedHistory> histories, Map<String, Scorecard> scorecards) {
        ReachState behind = reach.behind() == null ? null : states.get(reach.behind());
        return new ReachInput(
                site,
                reach,
                faces,
                histories,
                scorecards,
                Set.copyOf(underWay.getOrDefault(reach.id(), Set.of())),
                behind == null ? null : behind.levels(),
                states.get(reach.id()));
    }

    /**
     * Keeps a fit.
     *
     * @param state null if it failed, which leaves the last one standing
     * @return the reach ahead, if this has something new to tell it
     */
    public Optional<Reach> fitted(Reach reach, @Nullable ReachState state) {
        underWay.remove(reach.id());
        save(reach);
        if (state == null) {
            return Optional.empty();
        }
        states.put(reach.id(), state);
        store.put(key("reach", reach.id()), state);
        Optional<Reach> next = Optional.ofNullable(ahead.get(reach.id())).filter(other -> {
            ReachState its = states.get(other.id());
            return its == null || its.inherited() == null || !its.inherited().agrees(state.levels());
        });
        next.ifPresent(other -> {
            underWay.putIfAbsent(other.id(), Set.of());
            save(other);
        });
        return next;
    }

    /** A reach of the round under way cannot be fitted yet, and waits for the next. */
    public void putOff(Reach reach, long asOf) {
        Set<String> sections = Objects.requireNonNullElse(underWay.remove(reach.id()), Set.of());
        mark(reach, null, asOf);
        Objects.requireNonNull(waiting.get(reach.id())).addAll(sections);
        save(reach);
    }

    /** At the end of a round: the profiles that have changed. */
    public List<DriveProfile> profiles(Faces faces) {
        List<ReachState> all = reaches.all().stream()
                .map(reach -> states.get(reach.id()))
                .filter(Objects::nonNull)
                .toList();
        List<DriveProfile> changed = new ArrayList<>();
        for (Scheme.Drive drive : site.scheme().drives().values()) {
            DriveProfile profile = DriveProfiles.of(site, drive, all, faces);
            float[] values = new float[2 * profile.profile().size()];
            for (int i = 0; i < profile.profile().size(); i++) {
                DriveProfile.Step step = profile.profile().get(i);
                values[2 * i] = (float) step.volumeLossPct().value();
                values[2 * i + 1] = Objects.requireNonNullElse(step.allowableLossPct(), -1.0)
                        .floatValue();
            }
            Published now = new Published(
                    faces.asOf(),
                    faces.station(drive).stream().boxed().findFirst().orElse(null),
                    values);
            if (differs(store.get(key("drive", drive.id()), Published.class), now)) {
                store.put(key("drive", drive.id()), now);
                changed.add(profile);
            }
        }
        return changed;
    }

    private static boolean differs(@Nullable Published before, Published now) {
        return before == null
                || Math.abs(now.asOf - before.asOf) >= HOUR
                || !Objects.equals(before.face, now.face)
                || before.values.length != now.values.length
                || IntStream.range(0, now.values.length)
                        .anyMatch(
                                i -> Math.abs(now.values[i] - before.values[i]) > NOTICEABLE * Math.abs(now.values[i]));
    }
}
