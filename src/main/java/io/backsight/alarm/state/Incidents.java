package io.backsight.alarm.state;

import io.backsight.message.Alarm;
import io.backsight.site.Point;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import io.backsight.state.Keys;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which incident a new alarm joins: one with the same kind of cause, in the same place. */
final class Incidents {
    /** Chosen: wider than any one trough, so that only a long section of an existing tunnel has more than one place. */
    private static final double SAME_PLACE_METRES = 100;

    private Incidents() {}

    /** The incident for an alarm that is being raised; empty if it opens one. */
    static Optional<String> joinedBy(AlarmKey key, Instant raisedAt, Site site, SortedMap<String, ActiveAlarm> active) {
        if (key.building() != null) {
            return amongBuildings(key, site, active.values());
        } else if (key.section() == null) {
            return Optional.empty();
        }
        if (sectionSilent(key)) {
            // Sections that fall silent in one round of readings have lost the same feed.
            return active.values().stream()
                    .filter(other -> sectionSilent(other.key()))
                    .filter(other -> Duration.between(other.published().raisedAt(), raisedAt)
                                    .abs()
                                    .compareTo(site.surveyWindow())
                            <= 0)
                    .findFirst()
                    .map(ActiveAlarm::incident);
        }
        String section = Keys.of(key.section());
        List<ActiveAlarm> sameCause = active.subMap(section, Keys.end(section)).values().stream()
                .filter(other -> !sectionSilent(other.key()) && ofTheGround(other.key()) == ofTheGround(key))
                .toList();
        Set<String> placed = sameCause.stream()
                .filter(other -> offset(other.key(), site) != null)
                .map(ActiveAlarm::incident)
                .collect(Collectors.toSet());
        Double own = offset(key, site);
        return sameCause.stream()
                .filter(other -> {
                    Double theirs = offset(other.key(), site);
                    return own == null
                            || (theirs == null
                                    ? !placed.contains(other.incident())
                                    : Math.abs(own - theirs) <= SAME_PLACE_METRES);
                })
                .max(Comparator.comparingInt(other -> other.state().severity().step()))
                .map(ActiveAlarm::incident);
    }

    /** The building's own, or else one whose buildings are all near it, so that no incident runs the length of a street. */
    private static Optional<String> amongBuildings(AlarmKey key, Site site, Collection<ActiveAlarm> active) {
        Map<String, Double> furthest = new TreeMap<>();
        Building own = Objects.requireNonNull(site.scheme().buildings().get(key.building()));
        for (ActiveAlarm other : active) {
            Building theirs = other.key().building() == null
                    ? null
                    : site.scheme().buildings().get(other.key().building());
            if (own.equals(theirs)) {
                return Optional.of(other.incident());
            } else if (theirs != null) {
                furthest.merge(
                        other.incident(),
                        own.footprint().centre().distance(theirs.footprint().centre()),
                        Math::max);
            }
        }
        return furthest.entrySet().stream()
                .filter(incident -> incident.getValue() <= SAME_PLACE_METRES / 2)
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private static boolean ofTheGround(AlarmKey key) {
        return key.rule() != Alarm.Rule.SILENCE;
    }

    private static boolean sectionSilent(AlarmKey key) {
        return key.section() != null && key.point() == null && key.quantity().equals(AlarmKey.SILENCE_HOURS);
    }

    private static @Nullable Double offset(AlarmKey key, Site site) {
        Point point = key.point() == null ? null : site.points().get(key.point());
        return point == null || !point.offsetKnown()
                ? null
                : Double.valueOf(point.probe().offset());
    }
}
