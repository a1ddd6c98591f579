package io.backsight.alarm.rule.monitoring;

import io.backsight.alarm.observation.ProgressFeeds;
import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Deadlines;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.message.Alarm;
import io.backsight.site.Activity;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Finds a progress feed that has stopped while its works still matter to a section. */
public final class ProgressRule implements AlarmRule {
    public static final String QUANTITY = "progressSilenceHours";

    /** A face this far past the last section has done its immediate settlement there, at any usual depth. */
    private static final double CLEAR_METRES = 50;

    private final Site site;
    private final ProgressFeeds feeds;
    private final StandingAlarms alarms;
    private final AlarmText text;

    /** By activity. */
    private final Deadlines deadlines = new Deadlines();

    public ProgressRule(Site site, ProgressFeeds feeds, StandingAlarms alarms, AlarmText text) {
        this.site = site;
        this.feeds = feeds;
        this.alarms = alarms;
        this.text = text;
        site.activities().keySet().forEach(deadlines::setDue);
    }

    private static AlarmKey key(Activity activity) {
        return new AlarmKey(Alarm.Rule.SILENCE, QUANTITY, null, null, activity.id());
    }

    @Override
    public boolean watches(AlarmKey key) {
        return key.is(Alarm.Rule.SILENCE, QUANTITY)
                && site.activities().containsKey(key.activity())
                && site.alarms().progressSilenceHours() != null;
    }

    @Override
    public List<RuleResult> onProgress(Activity activity, Instant time) {
        deadlines.setDue(activity.id());
        return alarms.stands(key(activity))
                ? List.of(RuleResult.ended(
                        key(activity),
                        time,
                        "Activity " + activity.id() + " is reporting progress, as of " + text.time(time.toEpochMilli())
                                + "."))
                : List.of();
    }

    @Override
    public List<RuleResult> onTick(Instant now) {
        Double hours = site.alarms().progressSilenceHours();
        List<RuleResult> results = new ArrayList<>(0);
        for (String id : deadlines.takeDue(now)) {
            Activity activity = Objects.requireNonNull(site.activities().get(id));
            ProgressFeeds.Feed feed = feeds.of(activity);
            if (hours == null || feed == null) {
                continue;
            }
            Instant due = Instant.ofEpochMilli(Silence.due(alarms.standing(key(activity)), feed.heard(), hours));
            if (now.isBefore(due)) {
                deadlines.set(id, due);
            } else if (matters(activity, feed.position())) {
                long silent = now.toEpochMilli() - feed.heard();
                String sentence = "Activity " + id + " has sent no progress for " + Silence.span(silent, hours)
                        + "; the last report was as of " + text.time(feed.time())
                        + ". Forecasts cannot follow the works without it: check the feed.";
                results.add(RuleResult.certain(
                        key(activity),
                        Instant.ofEpochMilli(feed.time()),
                        Severity.YELLOW,
                        Silence.report(sentence, silent, hours)));
                deadlines.set(id, now.plusMillis(Spans.DAY));
            }
        }
        return results;
    }

    /** Whether some source follows the activity and has not seen the end of it. */
    private boolean matters(Activity activity, double position) {
        return site.sections().values().stream()
                .flatMap(section -> section.sources().stream())
                .filter(source -> activity.equals(source.activity()))
                .anyMatch(source -> activity.type() == Activity.Type.LOAD
                        ? position < 1
                        : activity.direction() * (position - source.chainage()) < CLEAR_METRES);
    }
}
