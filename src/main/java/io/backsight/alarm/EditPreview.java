package io.backsight.alarm;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.rule.monitoring.ProgressRule;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Severity;
import io.backsight.message.Alarm;
import io.backsight.model.Fields;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Says what a change of the site file would do to the alarms that stand, before it is made. */
public final class EditPreview {
    private EditPreview() {}

    /** What would become of an alarm. */
    public enum Effect {
        ENDS,
        /** It would fall to a lower level. */
        EASES,
        /** It may end or ease, once the readings have been restated or fitted again. */
        JUDGED_AGAIN
    }

    /** {@code reason} is a sentence. */
    public record Change(Alarm alarm, Effect effect, String reason) {}

    /** Leaves out the alarms that the change would not lower. */
    public static List<Change> of(Site before, Site after, List<Alarm> active) {
        AlarmEvaluator was = AlarmEvaluator.unread(before);
        AlarmEvaluator next = AlarmEvaluator.unread(after);
        List<Change> changes = new ArrayList<>();
        for (Alarm alarm : active) {
            AlarmKey key = key(alarm, before);
            Point point = alarm.point() == null ? null : before.points().get(alarm.point());
            Optional<TriggerLevels> levels = next.levels(key);
            if (!next.watches(key)) {
                changes.add(new Change(alarm, Effect.ENDS, whyUnwatched(alarm, after)));
            } else if (point != null
                    && alarm.rule() != Alarm.Rule.SILENCE
                    && !point.sameMeaning(after.points().get(point.id()))) {
                changes.add(new Change(
                        alarm,
                        alarm.rule() == Alarm.Rule.DEVIATION ? Effect.ENDS : Effect.JUDGED_AGAIN,
                        "Point " + point.id() + " would have a new sign, unit or baseline."));
            } else if (levels.isPresent() && !levels.equals(was.levels(key))) {
                lowered(alarm, levels.get()).ifPresent(changes::add);
            } else if (levels.isEmpty() && restsOnWhatChanges(alarm, before, after)) {
                changes.add(new Change(
                        alarm,
                        Effect.JUDGED_AGAIN,
                        alarm.building() == null
                                ? "Its section's limits, points or model would change."
                                : "The building, its limit or the drives would change."));
            }
        }
        return changes;
    }

    /** A message does not name the activity of a silent progress feed, except in its sentence. */
    private static AlarmKey key(Alarm alarm, Site site) {
        String activity = site.activities().keySet().stream()
                .filter(id -> alarm.quantity().equals(ProgressRule.QUANTITY)
                        && alarm.message().startsWith("Activity " + id + " has"))
                .findFirst()
                .orElse(null);
        return new AlarmKey(alarm.rule(), alarm.quantity(), alarm.section(), alarm.point(), activity, alarm.building());
    }

    private static String whyUnwatched(Alarm alarm, Site after) {
        Point point = alarm.point() == null ? null : after.points().get(alarm.point());
        if (point != null && !point.section().equals(alarm.section())) {
            return "Point " + point.id() + " would move to section " + point.section() + ", and be judged again there.";
        } else if (alarm.point() != null && point == null) {
            return "Point " + alarm.point() + " would be removed.";
        } else if (alarm.building() != null && !after.scheme().buildings().containsKey(alarm.building())) {
            return "Building " + alarm.building() + " would be removed.";
        } else if (alarm.section() != null && !after.sections().containsKey(alarm.section())) {
            return "Section " + alarm.section() + " would be removed.";
        }
        return "Nothing would check " + alarm.quantity() + " there any more.";
    }

    private static Optional<Change> lowered(Alarm alarm, TriggerLevels levels) {
        Severity held = alarm.value() == null ? Severity.WORST : levels.held(alarm.value());
        if (!Severity.of(alarm.level()).above(held)) {
            return Optional.empty();
        }
        String reason = "Against a limit of " + AlarmText.number(levels.limit()) + ", its value of "
                + AlarmText.number(Objects.requireNonNull(alarm.value())) + " would be "
                + (held.none() ? "clear of every level" : Fields.word(held.level())) + ".";
        return Optional.of(new Change(alarm, held.none() ? Effect.ENDS : Effect.EASES, reason));
    }

    private static boolean restsOnWhatChanges(Alarm alarm, Site before, Site after) {
        if (alarm.rule() != Alarm.Rule.FORECAST && alarm.rule() != Alarm.Rule.STRUCTURE) {
            return false;
        } else if (alarm.building() != null) {
            return Stream.of("limits", "alarms", "activities", "ground")
                            .anyMatch(key -> !before.definition()
                                    .path(key)
                                    .equals(after.definition().path(key)))
                    || !definition(before, "buildings", alarm.building())
                            .equals(definition(after, "buildings", alarm.building()));
        }
        Section old = before.sections().get(alarm.section());
        Section section = after.sections().get(alarm.section());
        return old != null
                && section != null
                && !(old.limits().equals(section.limits())
                        && old.points().equals(section.points())
                        && before.alarms().equals(after.alarms())
                        && definition(before, "sections", old.id())
                                .equals(definition(after, "sections", section.id())));
    }

    private static List<JsonNode> definition(Site site, String list, String id) {
        return site.definition()
                .path(list)
                .valueStream()
                .filter(each -> each.path("id").asText().equals(id))
                .toList();
    }
}
