package io.backsight.service.delivery;

import io.backsight.message.Alarm;
import io.backsight.service.delivery.channel.Channel;
import io.backsight.service.delivery.channel.Notification;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells one channel's people of incidents. It goes on reading while news waits, and words each message as it is sent.
 * So a target that has been down gets one message for each incident, with today's figures and the worst first.
 */
final class IncidentNotifier implements AlarmSink {
    // Chosen: the alarms of a survey come within moments of each other, and none should wait long for the rest.
    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final Duration LONGEST_GATHERING = Duration.ofSeconds(10);

    /** An incident that has news. */
    private static final class Waiting {
        final IncidentNews incident;
        final Instant since;
        Instant due;
        /** Which news {@code refusals} counts. */
        String newsId;

        /** Of that news; further news has not been refused. */
        int refusals;

        /** Whether the target has taken another message since it first refused this one. */
        boolean singledOut;

        Waiting(IncidentNews incident, Instant now) {
            this.incident = incident;
            newsId = incident.newsId();
            since = now;
            due = now;
        }
    }

    /** A message that is refused goes behind the others. Otherwise the worst goes first, and then the oldest. */
    private static final Comparator<Waiting> TURN = Comparator.comparingInt((Waiting each) -> each.refusals)
            .thenComparing(each -> each.incident.pressing(), Comparator.nullsLast(Comparator.reverseOrder()))
            .thenComparing(each -> each.since);

    private final RetryingSender sender;
    private final Channel channel;
    private final AlarmFilter filter;
    private final DashboardLinks links;
    private final Map<String, IncidentNews> incidents = new HashMap<>();
    private final Set<String> changed = new LinkedHashSet<>();
    private final Map<String, Waiting> waiting = new LinkedHashMap<>();
    private boolean restored;

    IncidentNotifier(RetryingSender sender, Channel channel, AlarmFilter filter, DashboardLinks links) {
        this.sender = sender;
        this.channel = channel;
        this.filter = filter;
        this.links = links;
    }

    @Override
    public void changed(@Nullable Alarm before, Alarm alarm) {
        if (filter.covers(alarm.site())) {
            add(alarm);
            changed.add(alarm.incident());
        }
    }

    @Override
    public void recalled(Alarm alarm) {
        if (filter.covers(alarm.site())) {
            add(alarm);
            done(alarm.incident());
        }
    }

    @Override
    public void restored(Supplier<List<Alarm>> standing) {
        restored = true;
    }

    @Override
    public boolean flush(Instant now) throws InterruptedException {
        for (String id : changed) {
            IncidentNews incident = Objects.requireNonNull(incidents.get(id));
            if (incident.hasNews()) {
                Waiting news = waiting.computeIfAbsent(id, unused -> new Waiting(incident, now));
                news.due = Collections.min(List.of(now.plus(QUIET), news.since.plus(LONGEST_GATHERING)));
                if (!news.newsId.equals(incident.newsId())) {
                    news.newsId = incident.newsId();
                    news.refusals = 0;
                    news.singledOut = false;
                }
            } else {
                done(id);
            }
        }
        changed.clear();
        if (restored && sender.readyForAnother(now)) {
            Optional<Map.Entry<String, Waiting>> next = waiting.entrySet().stream()
                    .filter(each -> !now.isBefore(each.getValue().due))
                    .filter(each -> each.getValue().refusals == 0 || sender.ready(now))
                    .min(Map.Entry.comparingByValue(TURN));
            if (next.isPresent()) {
                send(next.get().getKey(), next.get().getValue(), now);
            }
        }
        return waiting.isEmpty();
    }

    @Override
    public void reset() {
        incidents.clear();
        changed.clear();
        waiting.clear();
        restored = false;
    }

    private void send(String id, Waiting news, Instant now) throws InterruptedException {
        Notification notification = news.incident.notification(links);
        RetryingSender.Outcome outcome = sender.send(time -> channel.send(notification, time), now);
        if (outcome == RetryingSender.Outcome.SENT) {
            done(id);
            waiting.values().forEach(other -> other.singledOut = other.refusals > 0);
        } else if (outcome == RetryingSender.Outcome.REFUSED) {
            // A target that refuses everything may yet be mended, and must then hear all that it has missed.
            boolean hopeless = ++news.refusals >= RetryingSender.MOST_REFUSALS && news.singledOut;
            if (hopeless) {
                sender.drop("the news of incident " + id);
                done(id);
            }
        }
    }

    private void add(Alarm alarm) {
        // An alarm of release 0.1.0 was an incident by itself until it joined this one, which now speaks for it.
        String alone = Alarm.incidentOpenedBy(alarm.id());
        if (!alone.equals(alarm.incident())) {
            incidents.remove(alone);
            changed.remove(alone);
            waiting.remove(alone);
        }
        incidents
                .computeIfAbsent(alarm.incident(), id -> new IncidentNews(filter))
                .add(alarm);
    }

    private void done(String id) {
        waiting.remove(id);
        IncidentNews incident = Objects.requireNonNull(incidents.get(id));
        incident.told();
        if (incident.ended()) {
            incidents.remove(id);
        }
    }
}
