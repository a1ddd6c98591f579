package io.backsight.service.delivery;

import io.backsight.message.Alarm;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.service.delivery.channel.DeliveryFailure;
import io.backsight.service.delivery.channel.HttpPoster;
import io.backsight.service.delivery.channel.Notification;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one Alertmanager's alerts equal to the active alarms. An alarm has an alert for its confirmed level, and
 * another for a higher level that awaits confirmation. An alert is its labels, so a change of one resolves an alert and
 * fires another. Alertmanager keeps alerts in memory only, so those that fire are sent again and again.
 */
final class Alertmanager implements AlarmSink {
    static final String PATH = "/api/v2/alerts";

    private static final int BATCH = 200;

    /** Derived: it outlasts Alertmanager's default {@code group_wait} of 30 s, with room for clocks that differ. */
    private static final Duration TEST_LIFE = Duration.ofMinutes(2);

    /**
     * Alertmanager ignores an end that is still to come by its own clock. Chosen: more than clocks differ under NTP, and
     * less than the shipped {@code group_wait}.
     */
    private static final Duration CLOCK_MARGIN = Duration.ofSeconds(1);

    private final RetryingSender sender;
    private final HttpPoster http;
    private final DashboardLinks links;
    private final Duration resend;
    private final Duration expiry;

    /** By labels, so that only the latest word on each alert is sent. */
    private final Map<Map<String, String>, Notice> waiting = new LinkedHashMap<>();

    /** None until the active alarms are known. */
    private Supplier<List<Alarm>> standing = List::of;

    /** Null where they are to be sent at once. */
    private @Nullable Instant nextResend;

    /** {@code endedBy} is the message that resolved it; null while it fires. */
    private record Notice(Alarm alarm, @Nullable Alarm endedBy) {}

    /** An element of the v2 API's request. */
    record Alert(
            Map<String, String> labels,
            Map<String, String> annotations,
            Instant startsAt,
            Instant endsAt,
            String generatorURL) {}

    /** {@code expiry} is how long an alert outlives the last time it was sent. */
    Alertmanager(RetryingSender sender, HttpPoster http, DashboardLinks links, Duration resend, Duration expiry) {
        this.sender = sender;
        this.http = http;
        this.links = links;
        this.resend = resend;
        this.expiry = expiry;
    }

    @Override
    public void changed(@Nullable Alarm before, Alarm alarm) {
        if (before != null) {
            alerts(before).forEach(labels -> waiting.put(labels, new Notice(before, alarm)));
        }
        if (alarm.state() != Alarm.State.CLEARED) {
            fire(alarm);
        }
    }

    /** It may have been sent just before a crash, and be firing still. */
    @Override
    public void overtaken(Alarm alarm, Alarm newest) {
        changed(alarm, newest);
    }

    @Override
    public void restored(Supplier<List<Alarm>> standing) {
        this.standing = standing;
        nextResend = null;
    }

    /** Those alerts had no {@code incident}, so to Alertmanager they are others, which nothing else would resolve. */
    @Override
    public void upgraded(Collection<Alarm> left) {
        standing.get().forEach(this::fire);
        left.forEach(alarm -> waiting.put(labels(alarm, alarm.level(), alarm.confirmed()), new Notice(alarm, alarm)));
    }

    @Override
    public boolean flush(Instant now) throws InterruptedException {
        if ((nextResend == null || !now.isBefore(nextResend)) && waiting.isEmpty()) {
            standing.get().forEach(this::fire);
            nextResend = now.plus(resend);
        }
        if (!waiting.isEmpty() && sender.ready(now)) {
            // What fires goes before what it replaces, so that there is no moment with neither.
            List<Alert> batch = waiting.entrySet().stream()
                    .sorted(Comparator.comparing(each -> each.getValue().endedBy() != null))
                    .limit(BATCH)
                    .map(each -> alert(each.getKey(), each.getValue(), now))
                    .toList();
            if (sender.sendOrDrop(
                    time -> http.post(Json.bytes(batch), Map.of(), time), batch.size() + " alerts", now)) {
                batch.forEach(alert -> waiting.remove(alert.labels()));
            } else {
                // It may be restarting, and so forgetting.
                nextResend = now;
            }
        }
        return waiting.isEmpty();
    }

    @Override
    public boolean full() {
        return !waiting.isEmpty();
    }

    @Override
    public void reset() {
        waiting.clear();
        standing = List::of;
    }

    /** Fires an alert that takes the route of a page, and soon resolves by itself. */
    void test(Notification test, Instant now) throws DeliveryFailure, InterruptedException {
        Map<String, String> labels = Map.of(
                "alertname", "BacksightTest",
                "incident", test.id(),
                "severity", "info",
                "confirmed", "true",
                "handling", "open");
        Alert alert = new Alert(
                labels, Map.of("summary", String.valueOf(test.remark())), now, now.plus(TEST_LIFE), test.link());
        http.post(Json.bytes(List.of(alert)), Map.of(), now);
    }

    private void fire(Alarm alarm) {
        alerts(alarm).forEach(labels -> waiting.put(labels, new Notice(alarm, null)));
    }

    private Alert alert(Map<String, String> labels, Notice notice, Instant now) {
        Alarm alarm = notice.alarm();
        Alarm endedBy = notice.endedBy();
        // An alert that started longer ago than group_wait is passed on at once, without the rest of its incident.
        // So each starts when it is sent, and Alertmanager keeps the earliest start that it has been given.
        Instant start = endedBy == null ? now : now.minus(CLOCK_MARGIN);
        Instant end = endedBy == null ? now.plus(expiry) : start;
        return new Alert(labels, annotations(endedBy == null ? alarm : endedBy), start, end, links.incident(alarm));
    }

    /** The labels of an alarm's one or two alerts. */
    private static List<Map<String, String>> alerts(Alarm alarm) {
        List<Map<String, String>> alerts = new ArrayList<>();
        if (alarm.confirmedLevel() != null) {
            Map<String, String> confirmed = labels(alarm, alarm.confirmedLevel(), true);
            confirmed.put("escalation", String.valueOf(alarm.escalation()));
            alerts.add(confirmed);
        }
        if (alarm.confirmedLevel() != alarm.level()) {
            alerts.add(labels(alarm, alarm.level(), false));
        }
        alerts.forEach(labels -> labels.put("incident", alarm.incident()));
        return alerts;
    }

    /** Exactly the labels of release 0.1.0. */
    private static Map<String, String> labels(Alarm alarm, Alarm.Level level, boolean confirmed) {
        Map<String, String> labels = new TreeMap<>();
        String rule = Fields.word(alarm.rule());
        labels.put("alertname", "Backsight" + rule.substring(0, 1).toUpperCase(Locale.ROOT) + rule.substring(1));
        labels.put("alarm", alarm.id());
        labels.put("site", alarm.site());
        put(labels, "section", alarm.section());
        put(labels, "point", alarm.point());
        put(labels, "building", alarm.building());
        labels.put("rule", rule);
        labels.put("quantity", alarm.quantity());
        labels.put("level", Fields.word(level));
        labels.put("severity", level == Alarm.Level.RED ? "critical" : "warning");
        labels.put("confirmed", String.valueOf(confirmed));
        labels.put(
                "handling", alarm.shelvedUntil() != null ? "shelved" : alarm.acknowledged() ? "acknowledged" : "open");
        return labels;
    }

    private static Map<String, String> annotations(Alarm alarm) {
        Map<String, String> annotations = new TreeMap<>();
        annotations.put("summary", alarm.message());
        put(annotations, "state", Fields.word(alarm.state()));
        put(annotations, "asOf", alarm.asOf());
        put(annotations, "value", alarm.value());
        put(annotations, "threshold", alarm.threshold());
        put(annotations, "by", alarm.by());
        put(annotations, "note", alarm.note());
        put(annotations, "shelvedUntil", alarm.shelvedUntil());
        return annotations;
    }

    private static void put(Map<String, String> map, String name, @Nullable Object value) {
        if (value != null) {
            map.put(name, value.toString());
        }
    }
}
