package io.backsight.alarm.rule;

import io.backsight.alarm.observation.Outlook;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Report;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.Severity;
import io.backsight.site.Section;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A section's {@link Outlook}, with what the rules need to judge how far it may be relied on.
 *
 * @param from the time of the oldest reading in its survey
 * @param partial whether the fit has left out points that deviate, and so may be too hopeful
 * @param recheckWithin how long to wait for the next survey
 */
public record SurveyOutlook(
        Section section,
        Outlook outlook,
        Instant from,
        boolean partial,
        @Nullable Duration recheckWithin) {
    public Instant asOf() {
        return outlook.forecast().asOf();
    }

    /** A section with no sources has no fit to doubt. */
    public boolean believed() {
        return outlook.trusted() || section.model() == null;
    }

    /** A result that the next survey confirms. It eases nothing unless the outlook is to be believed. */
    public RuleResult result(AlarmKey key, Severity reached, Severity held, Function<Severity, Report> wording) {
        RuleResult result = RuleResult.of(key, asOf(), reached, believed() && !partial ? held : Severity.WORST, wording)
                .since(from);
        return believed() ? result.recheckedWithin(recheckWithin) : result.followedBy("The fit behind this is poor.");
    }
}
