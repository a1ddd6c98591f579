package io.backsight.service.delivery;

import io.backsight.message.Alarm;
import io.backsight.message.Alarm.Level;
import io.backsight.message.IncidentTitle;
import io.backsight.model.Fields;
import io.backsight.service.delivery.channel.Notification;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of one incident's messages are news to one target's people, and words that news. The decision rests on
 * the messages alone, so reading them again after a restart gives what people have been told.
 */
final class IncidentNews {
    private static final int MOST_ENDINGS = 5; // Chosen: those that cleared last say why the incident ended.

    /** Why people are told. Where reasons come together, the first of these heads the message. */
    private enum Reason {
        BEGAN(""),
        WORSENED("Worse: "),
        ESCALATED("Still growing: "),
        REOPENED("Open again: ");

        final String prefix;

        Reason(String prefix) {
            this.prefix = prefix;
        }
    }

    /** How loudly an alarm calls for a person. */
    private record Urgency(Level level, boolean confirmed, int escalation) implements Comparable<Urgency> {
        private static final Comparator<Urgency> ORDER = Comparator.comparing(Urgency::level)
                .thenComparing(Urgency::confirmed)
                .thenComparingInt(Urgency::escalation);

        @Override
        public int compareTo(Urgency other) {
            return ORDER.compare(this, other);
        }
    }

    /** A message that is news. */
    private record Cause(Alarm alarm, Reason reason, Level level) {}

    private final AlarmFilter filter;
    private final Map<String, Alarm> active = new LinkedHashMap<>();
    private final Deque<Alarm> endings = new ArrayDeque<>();

    /** One message for each thing that has counted at this target, so that the end can say what it was and where. */
    private final Map<List<@Nullable Object>, Alarm> counted = new HashMap<>();

    /** The news that has not been sent, by alarm. */
    private final Map<String, Cause> untold = new LinkedHashMap<>();

    /** The worst of all its news, sent or not; null while it has had none. */
    private @Nullable Cause worst;

    /** The last message that was news, or that ended the incident. */
    private String newest = "";

    IncidentNews(AlarmFilter filter) {
        this.filter = filter;
    }

    void add(Alarm alarm) {
        Cause cause = cause(alarm);
        if (cause != null) {
            Cause earlier = untold.remove(alarm.id());
            Reason reason =
                    earlier == null ? cause.reason() : Collections.min(List.of(earlier.reason(), cause.reason()));
            boolean eased = earlier != null && earlier.level().compareTo(cause.level()) > 0;
            untold.put(alarm.id(), eased ? earlier : new Cause(alarm, reason, cause.level()));
            worst = worst == null || cause.level().compareTo(worst.level()) >= 0 ? cause : worst;
            newest = alarm.id() + "." + alarm.sequence();
        }
        if (filter.levelOf(alarm) != null) {
            counted.put(
                    Arrays.asList(alarm.rule(), alarm.quantity(), alarm.section(), alarm.point(), alarm.building()),
                    alarm);
        }
        if (alarm.state() != Alarm.State.CLEARED) {
            active.put(alarm.id(), alarm);
        } else if (active.remove(alarm.id()) != null) {
            endings.addFirst(alarm);
            if (endings.size() > MOST_ENDINGS) {
                endings.removeLast();
            }
            newest = ended() ? alarm.id() + "." + alarm.sequence() : newest;
        }
    }

    /**
     * Each quantity is followed by itself, so that a red rate does not hide a settlement that passes its limit. A
     * further point at a level that its quantity has reached is no news, nor is a yellow where people are called already.
     */
    private @Nullable Cause cause(Alarm alarm) {
        Urgency urgency = calling(alarm);
        if (urgency == null) {
            return null;
        }
        Alarm before = active.get(alarm.id());
        Optional<Urgency> incident = loudest(other -> true);
        Optional<Urgency> quantity = loudest(
                other -> other.rule() == alarm.rule() && other.quantity().equals(alarm.quantity()));
        Optional<Urgency> standing = urgency.level() == Level.YELLOW ? incident : quantity;
        boolean louder = standing.isEmpty() || urgency.compareTo(standing.get()) > 0;
        Reason reason;
        if (worst == null) {
            reason = Reason.BEGAN;
        } else if (before != null && taken(before)) {
            reason = Reason.REOPENED;
        } else if (!louder) {
            return null;
        } else if (standing.isPresent()
                && standing.get().confirmed()
                && standing.get().level() == urgency.level()) {
            reason = Reason.ESCALATED;
        } else {
            reason = incident.isEmpty() ? Reason.REOPENED : Reason.WORSENED;
        }
        return new Cause(alarm, reason, urgency.level());
    }

    private Optional<Urgency> loudest(Predicate<Alarm> among) {
        return active.values().stream()
                .filter(among)
                .map(this::calling)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder());
    }

    /** Null if the alarm calls for nobody at this target. */
    private @Nullable Urgency calling(Alarm alarm) {
        Level level = filter.levelOf(alarm);
        return level == null || alarm.state() == Alarm.State.CLEARED || taken(alarm)
                ? null
                : new Urgency(level, level == alarm.confirmedLevel(), alarm.escalation());
    }

    private static boolean taken(Alarm alarm) {
        return alarm.acknowledged() || alarm.shelvedUntil() != null;
    }

    boolean ended() {
        return active.isEmpty();
    }

    /** Whether there is something to tell. The end of an incident is news only where its start was. */
    boolean hasNews() {
        return !untold.isEmpty() || (ended() && worst != null);
    }

    /** The level of what is to be told, by which it takes its turn; null if that is only the end. */
    @Nullable
    Level pressing() {
        return untold.values().stream()
                .map(Cause::level)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** Changes whenever there is something further to tell, and at no other time. */
    String newsId() {
        return newest;
    }

    void told() {
        untold.clear();
    }

    Notification notification(DashboardLinks links) {
        return ended() ? ending(links) : standing(links);
    }

    private Notification ending(DashboardLinks links) {
        Cause peak = Objects.requireNonNull(worst);
        Alarm last = endings.getFirst();
        return new Notification(
                newsId(),
                title("Ended: " + upper(peak.level()), peak.alarm(), counted.values()),
                untold.isEmpty()
                        ? null
                        : "It ended before this could be sent: " + peak.alarm().message(),
                endings.stream().map(alarm -> "Cleared: " + alarm.message()).toList(),
                links.incident(last));
    }

    private Notification standing(DashboardLinks links) {
        Cause lead = Collections.max(untold.values(), Comparator.comparing(Cause::level));
        Reason reason = untold.values().stream()
                .map(Cause::reason)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        List<Alarm> alarms = active.values().stream()
                .filter(alarm -> filter.levelOf(alarm) != null)
                .sorted(Comparator.comparing((Alarm alarm) -> !taken(alarm))
                        .thenComparing(alarm -> untold.containsKey(alarm.id()))
                        .thenComparing(filter::levelOf)
                        .thenComparingInt(Alarm::escalation)
                        .reversed())
                .toList();
        Level level = Collections.max(
                List.of(lead.level(), loudest(any -> true).map(Urgency::level).orElse(lead.level())));
        // A level must not head the name of something that has not reached it.
        Alarm subject = level == lead.level()
                ? lead.alarm()
                : alarms.stream()
                        .filter(alarm -> filter.levelOf(alarm) == level)
                        .findFirst()
                        .orElseThrow();
        // A possible datum shift belongs in the title even where its own level is not one that this target hears of.
        List<Alarm> related = active.values().stream()
                .filter(alarm ->
                        filter.levelOf(alarm) != null || !alarm.quantity().equals(subject.quantity()))
                .toList();
        boolean eased = alarms.stream()
                .map(filter::levelOf)
                .allMatch(each -> lead.level().compareTo(each) > 0);
        boolean confirmed = eased
                ? lead.alarm().confirmedLevel() == level
                : alarms.stream().anyMatch(alarm -> alarm.confirmedLevel() == level);
        return new Notification(
                newsId(),
                title(reason.prefix + upper(level) + (confirmed ? "" : ", not yet confirmed,"), subject, related),
                eased ? "It eased before this could be sent: " + lead.alarm().message() : null,
                alarms.stream().map(IncidentNews::line).toList(),
                links.incident(lead.alarm()));
    }

    /** In the dashboard's words. The level comes before users' names, which may be long enough to be cut. */
    private static String title(String heading, Alarm subject, Collection<Alarm> others) {
        return "[Backsight] " + heading + " at " + subject.site() + ": "
                + IncidentTitle.of(
                        Stream.concat(Stream.of(subject), others.stream()).toList());
    }

    private static String line(Alarm alarm) {
        Level confirmed = alarm.confirmedLevel();
        String levels = confirmed == alarm.level()
                ? upper(alarm.level())
                : (confirmed == null ? "" : upper(confirmed) + ", and ") + Fields.word(alarm.level())
                        + " not yet confirmed";
        String handling = !taken(alarm) ? "" : alarm.shelvedUntil() == null ? " (acknowledged)" : " (shelved)";
        return levels + handling + ": " + alarm.message();
    }

    private static String upper(Level level) {
        return Fields.word(level).toUpperCase(Locale.ROOT);
    }
}
