package io.backsight.alarm;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.backsight.alarm.observation.Outlook;
import io.backsight.message.AcceptedReading;
import io.backsight.message.Alarm;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.message.Shape;
import io.backsight.message.Thresholds;
import io.backsight.model.Fields;
import io.backsight.site.Action;
import io.backsight.site.Point;
import io.backsight.site.Refusal;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import io.backsight.state.MemoryStore;
import io.backsight.survey.PointHistory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A watch under test. Unless told otherwise it is made anew for each call, on a store that keeps only bytes, so every
 * test is also a test of restarts.
 */
final class Bench {
    static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    static final double[] DAYS = {0, 1, 3, 7};

    private static final YAMLMapper YAML = new YAMLMapper();
    private static final String FIVE_POINTS =
            "[{id: A, offset: -10}, {id: B, offset: -5}, {id: C, offset: 0}, {id: D, offset: 5}, {id: E, offset: 10}]";

    final List<Message> messages = new ArrayList<>();
    final JsonStore store = new JsonStore();
    final PointHistory history = new PointHistory(new MemoryStore());
    Site site;
    Instant now = START;

    private final Set<String> seen = new HashSet<>();
    private final Map<String, Alarm> told = new HashMap<>();
    private boolean restarts = true;
    private AlarmEvaluator watch;
    private int taken;

    /** One section, S, of five points 5 m apart, A to E; {@code keys} are the site's further lines. */
    Bench(String keys) {
        this(site(keys));
    }

    Bench(Site site) {
        define(site);
    }

    static Site site(String keys) {
        return site(keys, "[{id: S, points: " + FIVE_POINTS + "}]");
    }

    static Site site(String keys, String sections) {
        try {
            return SiteParser.parse(YAML.readTree("id: site\ntimeZone: Asia/Shanghai\npositive: down\nnoiseMm: 0.3\n"
                    + keys + "\nsections: " + sections));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same five points over a bore that follows the drive "left". */
    static Site driven(String keys) {
        return site(
                keys + "\nactivities: [{id: left, type: drive, direction: increasing}]",
                "[{id: S, chainage: 100, sources: [{id: b, model: biased-tunnel, activity: left, axisDepth: 20, radius: 3, volumeLossPct: 1, betaDeg: 35}], points: "
                        + FIVE_POINTS + "}]");
    }

    static Instant hour(double hours) {
        return START.plusMillis(Math.round(hours * 3_600_000));
    }

    Bench withoutRestarts() {
        restarts = false;
        return this;
    }

    AlarmEvaluator watch() {
        if (restarts) {
            watch = new AlarmEvaluator(site, store, history, () -> 0, messages::add);
        }
        return watch;
    }

    void define(Site next) {
        site = next;
        watch = new AlarmEvaluator(site, store, history, () -> 0, messages::add);
        watch.siteChanged(null, now);
    }

    Section section() {
        return site.sections().get("S");
    }

    /** A reading that arrives as it is taken, or at once if that time has passed. */
    void read(String point, double hours, double value) {
        now = Collections.max(List.of(now, hour(hours)));
        watch().reading(
                        site.points().get(point),
                        hour(hours),
                        value,
                        seen.add(point + "@" + hours)
                                ? AcceptedReading.Status.ACCEPTED
                                : AcceptedReading.Status.CORRECTED,
                        now);
    }

    /** One value for each point of the section, in order. */
    void survey(double hours, double... values) {
        for (int i = 0; i < values.length; i++) {
            read(section().points().get(i).id(), hours, values[i]);
        }
    }

    /** Readings such as "A0=1.5 B0=2 A6=3": the point, the hour and the value, in their order of arrival. */
    void play(String script) {
        for (String step : script.strip().split(" +", -1)) {
            int equals = step.indexOf('=');
            read(
                    step.substring(0, 1),
                    Double.parseDouble(step.substring(1, equals)),
                    Double.parseDouble(step.substring(equals + 1)));
        }
    }

    void tick(double hours, boolean caughtUp) {
        now = hour(hours);
        watch().tick(now, caughtUp);
    }

    /** The same course for every point. */
    void outlook(double hours, boolean trusted, Outlook.Course course) {
        Map<String, Outlook.Course> courses = new HashMap<>();
        section().points().forEach(point -> courses.put(point.id(), course));
        outlook(hours, trusted, courses, null, null);
    }

    void outlook(double hours, boolean trusted, Map<String, Outlook.Course> courses, Shape current, Shape ultimate) {
        now = Collections.max(List.of(now, hour(hours)));
        Forecast.Method method = section().model() == null ? Forecast.Method.TREND : Forecast.Method.MODEL;
        Forecast forecast =
                new Forecast(site.id(), "S", hour(hours), method, current, ultimate, List.of(), List.of(), List.of());
        watch().survey(section(), hour(hours), now);
        watch().outlook(section(), new Outlook(forecast, trusted, courses), null, now);
    }

    /** A straight course with a deviation of 0.4 mm, and the next survey in six hours. */
    static Outlook.Course course(double start, double mmPerDay, Double developed, Estimate ultimate) {
        double[] mean = DoubleStream.of(DAYS).map(day -> start + mmPerDay * day).toArray();
        return new Outlook.Course(DAYS, mean, new double[] {0.4, 0.4, 0.4, 0.4}, 0.25, 0.3, developed, ultimate);
    }

    Optional<Refusal> act(Action.Kind kind, String target, Instant until) {
        boolean onAlarm = kind == Action.Kind.ACKNOWLEDGE || kind == Action.Kind.SHELVE;
        Action action = new Action(
                site.id(),
                kind,
                now,
                "night shift",
                "checked",
                onAlarm ? target : null,
                onAlarm ? null : target,
                until,
                null,
                null);
        if (onAlarm) {
            return watch().act(action, now, now);
        }
        Point point = site.points().get(target);
        boolean wasInService = history.inService(point);
        if (kind != Action.Kind.BASELINE) {
            history.add(point, new PointHistory.Service(now.toEpochMilli(), kind == Action.Kind.IN_SERVICE));
        }
        watch().pointChanged(point, action, wasInService, now);
        return Optional.empty();
    }

    List<Alarm> alarms() {
        return messages.stream()
                .filter(Alarm.class::isInstance)
                .map(Alarm.class::cast)
                .toList();
    }

    Alarm last() {
        return alarms().get(alarms().size() - 1);
    }

    Thresholds.ForPoint thresholds() {
        return messages.stream()
                .filter(Thresholds.class::isInstance)
                .map(message -> ((Thresholds) message).points().get(0))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    /** The alarms since the last call, such as "A raised red?; A cleared". A question mark means unconfirmed. */
    String news() {
        List<Alarm> all = alarms();
        String news = all.subList(taken, all.size()).stream()
                .filter(this::isNews)
                .map(Bench::brief)
                .collect(Collectors.joining("; "));
        taken = all.size();
        return news;
    }

    /** Not if it only brings the figures up to date. */
    private boolean isNews(Alarm alarm) {
        Alarm before = told.put(alarm.id(), alarm);
        return alarm.state() != Alarm.State.CHANGED
                || before.level() != alarm.level()
                || before.confirmed() != alarm.confirmed()
                || before.acknowledged() != alarm.acknowledged()
                || !Objects.equals(before.shelvedUntil(), alarm.shelvedUntil());
    }

    private static String brief(Alarm alarm) {
        String where = Objects.requireNonNullElse(alarm.point(), Objects.requireNonNullElse(alarm.section(), "site"));
        return where + " " + Fields.word(alarm.state())
                + (alarm.state() == Alarm.State.CLEARED
                        ? ""
                        : " " + Fields.word(alarm.level()) + (alarm.confirmed() ? "" : "?"));
    }
}
