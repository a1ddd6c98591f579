package io.backsight.alarm.rule.monitoring;

import io.backsight.alarm.observation.PointLimit;
import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.rule.StructuralLimit;
import io.backsight.alarm.rule.SurveyOutlook;
import io.backsight.alarm.state.ActiveAlarm;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Report;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.RuleResult.Basis;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.message.Alarm;
import io.backsight.message.Thresholds;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells of limits that the engineer has set, and that no rule can check. */
public final class UncheckedLimitRule implements AlarmRule {
    private static final String QUANTITY = "uncheckedLimits";
    private static final AlarmKey SITE = AlarmKey.ofSite(Alarm.Rule.SILENCE, QUANTITY);

    private final Site site;
    private final PointTracks points;
    private final StandingAlarms alarms;
    private final Function<Section, List<Thresholds.Check>> checks;
    private boolean started;

    /** {@code checks} gives what all the rules say of a section's limits. */
    public UncheckedLimitRule(
            Site site, PointTracks points, StandingAlarms alarms, Function<Section, List<Thresholds.Check>> checks) {
        this.site = site;
        this.points = points;
        this.alarms = alarms;
        this.checks = checks;
    }

    @Override
    public boolean watches(AlarmKey key) {
        return key.is(Alarm.Rule.SILENCE, QUANTITY) && (key.section() == null || points.watchedSection(key) != null);
    }

    /** A section's own limit on a kind of point that it does not have. */
    @Override
    public List<Thresholds.Check> checks(Section section) {
        return PointLimit.ALL.stream()
                .filter(quantity -> quantity.limit(section.limits()) != null
                        && !Objects.equals(quantity.limit(section.limits()), quantity.limit(site.limits())))
                .filter(quantity -> section.points().stream()
                        .noneMatch(point -> quantity.suits(point.probe().kind())))
                .map(quantity -> new Thresholds.Check(
                        quantity.key(), false, "the section has no point that reads " + quantity.noun()))
                .toList();
    }

    @Override
    public List<RuleResult> onOutlook(SurveyOutlook survey) {
        return of(survey.section(), survey.asOf()).toList();
    }

    /** Looks at the whole site once under each site file. */
    @Override
    public List<RuleResult> onTick(Instant now) {
        if (started) {
            return List.of();
        }
        started = true;
        List<Thresholds.Check> nowhere = Stream.of(StructuralLimit.values())
                .filter(quantity -> quantity.limit(site.limits()) != null)
                .filter(quantity -> site.sections().values().stream()
                        .noneMatch(section ->
                                quantity.limit(site, section) != null || quantity.limit(section.limits()) == null))
                .map(quantity -> new Thresholds.Check(quantity.key(), false, "no section describes an existing tunnel"))
                .toList();
        return Stream.concat(
                        result(
                                SITE,
                                Stream.concat(nowhere.stream(), ofBuildings()).toList(),
                                now),
                        site.sections().values().stream().flatMap(section -> of(section, now)))
                .toList();
    }

    private Stream<Thresholds.Check> ofBuildings() {
        List<String> outside = site.scheme().buildings().values().stream()
                .filter(Building::unchecked)
                .map(Building::id)
                .toList();
        return outside.isEmpty()
                ? Stream.empty()
                : Stream.of(new Thresholds.Check(
                        Building.LIMIT,
                        false,
                        "the method does not cover the piles or deep foundations of " + AlarmText.some(outside)));
    }

    private Stream<RuleResult> of(Section section, Instant time) {
        return points.inService(section).isEmpty()
                ? Stream.empty()
                : result(
                        AlarmKey.of(Alarm.Rule.SILENCE, QUANTITY, section),
                        checks.apply(section).stream()
                                .filter(check -> !check.checked())
                                .toList(),
                        time);
    }

    private Stream<RuleResult> result(AlarmKey key, List<Thresholds.Check> unchecked, Instant time) {
        ActiveAlarm standing = alarms.standing(key);
        if (unchecked.isEmpty()) {
            return standing == null
                    ? Stream.empty()
                    : Stream.of(
                            RuleResult.ended(key, time, AlarmText.place(key) + " has all its limits checked again."));
        }
        String sentence = AlarmText.place(key) + " has " + (unchecked.size() == 1 ? "a limit" : "limits")
                + " that cannot be checked. "
                + unchecked.stream()
                        .map(check -> check.limit() + ": " + check.how() + ".")
                        .collect(Collectors.joining(" "))
                + " Mend that, or lift the limit with \"none\".";
        if (standing != null && standing.latest().report().sentence().equals(sentence)) {
            return Stream.empty();
        }
        boolean more = standing != null
                && unchecked.stream()
                        .anyMatch(
                                check -> !standing.latest().report().sentence().contains(check.limit() + ":"));
        return Stream.of(
                RuleResult.certain(key, time, Severity.YELLOW, new Report(sentence, (double) unchecked.size(), null))
                        .as(more ? Basis.RECURRED : Basis.REVISED));
    }
}
