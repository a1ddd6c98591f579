package io.backsight.alarm.rule.forecast;

import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.rule.BuildingOutlook;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Report;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.message.Alarm;
import io.backsight.message.BuildingDamage;
import io.backsight.message.Estimate;
import io.backsight.model.Fields;
import io.backsight.model.damage.DamageCategory;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds each building to its damage category. A structure alarm follows the worst strain so far, since a crack does not
 * close when the face has gone by. A forecast alarm says that the limit will probably be passed.
 */
public final class BuildingRule implements AlarmRule {
    private final Site site;
    private final StandingAlarms alarms;
    private final AlarmText text;

    public BuildingRule(Site site, StandingAlarms alarms, AlarmText text) {
        this.site = site;
        this.alarms = alarms;
        this.text = text;
    }

    private @Nullable DamageCategory limit(AlarmKey key) {
        Building building =
                key.building() == null ? null : site.scheme().buildings().get(key.building());
        return building == null || !building.watched() ? null : building.limit();
    }

    @Override
    public boolean watches(AlarmKey key) {
        return limit(key) != null;
    }

    @Override
    public List<RuleResult> onBuilding(BuildingOutlook outlook) {
        DamageCategory limit = Objects.requireNonNull(outlook.building().limit());
        return List.of(structure(outlook, limit), forecast(outlook, limit));
    }

    private RuleResult structure(BuildingOutlook outlook, DamageCategory limit) {
        TriggerLevels levels = TriggerLevels.of(limit.endsAtPct(), 0, site.alarms());
        Estimate strain = outlook.risk().soFar();
        boolean counts = !outlook.risk().tooSmall();
        Severity reached = counts ? levels.reached(strain.value()) : Severity.NONE;
        // A level is left only once the fit is sure of it.
        Severity held = counts ? levels.held(strain.value()).max(levels.reached(strain.high())) : Severity.NONE;
        return result(outlook, Alarm.Rule.STRUCTURE, reached, held, severity -> {
            String sentence = place(outlook) + ": the fit of "
                    + text.time(outlook.asOf().toEpochMilli()) + " puts its worst tensile strain so far at "
                    + strain(strain)
                    + (counts
                            ? ", which is " + DamageCategory.of(strain.value()).words() + " and "
                                    + AlarmText.against(severity, reached) + " of " + percent(levels.at(severity)) + "%"
                            : ", but it has moved too little for that to count")
                    + ". Its limit is " + words(limit) + ". " + BuildingDamage.CAVEAT;
            return new Report(sentence, strain.value(), levels.at(severity), levels.noticeable());
        });
    }

    private RuleResult forecast(BuildingOutlook outlook, DamageCategory limit) {
        BuildingOutlook.Risk risk = outlook.risk();
        if (alarms.confirmed(AlarmKey.of(Alarm.Rule.STRUCTURE, outlook.building()))
                .above(Severity.ORANGE)) {
            return RuleResult.ended(
                    AlarmKey.of(Alarm.Rule.FORECAST, outlook.building()),
                    outlook.asOf(),
                    place(outlook) + ": the fit puts it at its limit already. That has its own alarm.");
        }
        double likely = site.alarms().forecastProbability();
        Severity reached = outlook.remote() ? Severity.NONE : severity(risk, likely);
        return result(outlook, Alarm.Rule.FORECAST, reached, severity(risk, likely / 2), severity -> {
            String sentence = place(outlook) + ": its tensile strain is forecast to reach " + strain(risk.worst())
                    + ", so passing its limit of " + words(limit) + " is " + (severity.none() ? "now " : "")
                    + AlarmText.chance(risk.chance()) + "."
                    + (severity.none() ? "" : " Within 3 days, that is " + AlarmText.chance(risk.chanceSoon()) + ".")
                    + " " + BuildingDamage.CAVEAT;
            return new Report(sentence, risk.worst().value(), limit.endsAtPct(), limit.endsAtPct() / 10);
        });
    }

    private static Severity severity(BuildingOutlook.Risk risk, double likely) {
        return risk.chanceSoon() >= likely
                ? Severity.ORANGE
                : risk.chance() >= likely ? Severity.YELLOW : Severity.NONE;
    }

    /** The next survey confirms it, or else the time in which one was due. */
    private RuleResult result(
            BuildingOutlook outlook,
            Alarm.Rule rule,
            Severity reached,
            Severity held,
            Function<Severity, Report> wording) {
        RuleResult result = RuleResult.of(
                        AlarmKey.of(rule, outlook.building()),
                        outlook.asOf(),
                        reached,
                        outlook.trusted() ? held : Severity.WORST,
                        wording)
                .since(outlook.from())
                .recheckedWithin(Spans.hours(site.scheme().readEvery().nearHours()));
        if (!outlook.trusted()) {
            result = result.followedBy("The fit does not describe the readings there, so the strain may be greater.");
        }
        return alarms.thresholdMoved(result) ? result.as(RuleResult.Basis.REVISED) : result;
    }

    private static String place(BuildingOutlook outlook) {
        Building building = outlook.building();
        return "Building " + building.id() + (building.name() == null ? "" : " (" + building.name() + ")");
    }

    private static String words(DamageCategory limit) {
        return limit.words() + ", which ends at " + percent(limit.endsAtPct()) + "%";
    }

    private static String strain(Estimate strain) {
        return percent(strain.value()) + "% (90% interval " + percent(strain.low()) + " to " + percent(strain.high())
                + ")";
    }

    private static String percent(double strain) {
        return Fields.plain(Math.rint(1000 * strain) / 1000);
    }
}
