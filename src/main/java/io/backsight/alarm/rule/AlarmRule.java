package io.backsight.alarm.rule;

import io.backsight.alarm.observation.Observation;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.RuleResult;
import io.backsight.message.Thresholds;
import io.backsight.site.Activity;
import io.backsight.site.Section;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One check on a site. A rule is told of events, and says what each shows; it keeps no alarm and publishes nothing.
 * It overrides only the events that it needs. To add one, implement this and list it in {@code AlarmEvaluator}.
 */
public interface AlarmRule {
    /** Whether this rule could still end an alarm on a key. One that no rule watches is ended, on record. */
    boolean watches(AlarmKey key);

    /** A reading has been stored. */
    default List<RuleResult> onReading(Observation reading, Instant now) {
        return List.of();
    }

    /** A reading has been held or rejected. */
    default List<RuleResult> onUnusable(UnusableReading reading, Instant now) {
        return List.of();
    }

    /** An activity has a new latest report. */
    default List<RuleResult> onProgress(Activity activity, Instant time) {
        return List.of();
    }

    /** A section's survey is complete, or has gone quiet. It has not been fitted yet. */
    default List<RuleResult> onSurvey(Section section, Instant asOf) {
        return List.of();
    }

    /** A section has a new fit or forecast. */
    default List<RuleResult> onOutlook(SurveyOutlook outlook) {
        return List.of();
    }

    /** The fit of the ground under a building with a limit has been made again. */
    default List<RuleResult> onBuilding(BuildingOutlook outlook) {
        return List.of();
    }

    /** The site file has changed, or one of this section's points has gone out of service or come back. */
    default List<RuleResult> onChange(Section section, Instant now) {
        return List.of();
    }

    /** Time has passed, and no input is waiting. */
    default List<RuleResult> onTick(Instant now) {
        return List.of();
    }

    /** The section's limits that are this rule's to check, and whether it can. */
    default List<Thresholds.Check> checks(Section section) {
        return List.of();
    }

    /** The levels that an alarm's value is held to, where the site file alone decides them. */
    default @Nullable TriggerLevels levels(AlarmKey key) {
        return null;
    }
}
