package io.backsight.alarm.rule.forecast;

import io.backsight.alarm.observation.Outlook;
import io.backsight.alarm.observation.PointLimit;
import io.backsight.alarm.observation.PointTrack;
import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.rule.StructuralLimit;
import io.backsight.alarm.rule.SurveyOutlook;
import io.backsight.alarm.rule.movement.LimitRule;
import io.backsight.alarm.state.ActiveAlarm;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Report;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.RuleResult.Basis;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.estimation.ExceedanceProbability;
import io.backsight.message.Alarm;
import io.backsight.message.Estimate;
import io.backsight.message.Shape;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Warns, once for each section and limit, that the limit will probably be passed, and about when. It says nothing of a
 * point that has been read past it, which is the limit rule's to tell.
 */
public final class ForecastRule implements AlarmRule {
    /** A crossing expected within this many days is orange. Chosen as the time that a crew needs to change its work. */
    private static final double SOON_DAYS = 3;

    private final Site site;
    private final PointTracks points;
    private final StandingAlarms alarms;
    private final AlarmText text;

    public ForecastRule(Site site, PointTracks points, StandingAlarms alarms, AlarmText text) {
        this.site = site;
        this.points = points;
        this.alarms = alarms;
        this.text = text;
    }

    @Override
    public boolean watches(AlarmKey key) {
        Section section = key.rule() == Alarm.Rule.FORECAST ? points.watchedSection(key) : null;
        PointLimit ofPoints = PointLimit.named(key.quantity());
        StructuralLimit ofTunnel = StructuralLimit.named(key.quantity());
        if (section == null || ofPoints == null) {
            return section != null
                    && ofTunnel != null
                    && section.model() != null
                    && ofTunnel.limit(site, section) != null;
        }
        return ofPoints.limit(section.limits()) != null
                || section.points().stream().anyMatch(point -> ofPoints.limit(point) != null);
    }

    @Override
    public List<RuleResult> onOutlook(SurveyOutlook survey) {
        List<RuleResult> results = new ArrayList<>();
        PointLimit.ALL.forEach(quantity -> ofPoints(survey, quantity).ifPresent(results::add));
        for (StructuralLimit quantity : StructuralLimit.values()) {
            ofTunnel(survey, quantity).ifPresent(results::add);
        }
        return results;
    }

    private Optional<RuleResult> ofPoints(SurveyOutlook survey, PointLimit quantity) {
        Section section = survey.section();
        List<Exceedance> ahead = new ArrayList<>();
        Point passed = null;
        for (Point point : points.inService(section)) {
            Double limit = quantity.limit(point);
            Outlook.Course course = survey.outlook().points().get(point.id());
            if (limit != null && readPast(point, quantity, limit)) {
                passed = passed == null || confirmedRed(point, quantity) ? point : passed;
            } else if (limit != null && course != null) {
                Exceedance.of(point, quantity, limit, course).ifPresent(ahead::add);
            }
        }
        Shape ultimate = survey.outlook().forecast().ultimate();
        if (ultimate != null && passed == null) {
            peak(section, ultimate, quantity).ifPresent(ahead::add);
        }
        AlarmKey key = AlarmKey.of(Alarm.Rule.FORECAST, quantity.key(), section);
        Optional<RuleResult> result = judge(survey, key, ahead, passed != null);
        if (passed == null || result.filter(each -> !each.reached().none()).isPresent()) {
            return result;
        }
        PointTrack track = Objects.requireNonNull(points.track(passed));
        double value = quantity.of(track.latest().value());
        boolean backUnder = value < Objects.requireNonNull(quantity.limit(passed));
        String sentence = "Section " + section.id() + ": the " + quantity.noun() + " at point " + passed.id()
                + " has been read as " + AlarmText.amount(value, AlarmText.unit(passed)) + " on "
                + text.time(track.latest().time())
                + (backUnder ? ", after passing its limit." : ", which is past its limit.");
        return Optional.of(overtaken(
                survey, key, confirmedRed(passed, quantity), new Report(sentence, value, quantity.limit(passed), 0.0)));
    }

    /** The forecast has come true. Its alarm stands until the one that takes its place is confirmed. */
    private static RuleResult overtaken(SurveyOutlook survey, AlarmKey key, boolean confirmed, Report report) {
        return confirmed
                ? RuleResult.ended(key, survey.asOf(), report.sentence() + " That has its own alarm.")
                : RuleResult.of(key, survey.asOf(), Severity.NONE, Severity.WORST, severity -> report);
    }

    private boolean readPast(Point point, PointLimit quantity, double limit) {
        PointTrack track = points.track(point);
        return track != null
                && (quantity.of(track.latest().value()) >= limit
                        || (confirmedRed(point, quantity)
                                && points.levels(point, limit).red() >= limit));
    }

    private boolean confirmedRed(Point point, PointLimit quantity) {
        return alarms.confirmed(LimitRule.key(point, quantity)).above(Severity.ORANGE);
    }

    private Optional<RuleResult> ofTunnel(SurveyOutlook survey, StructuralLimit quantity) {
        Section section = survey.section();
        Shape ultimate = survey.outlook().forecast().ultimate();
        Double limit = quantity.limit(site, section);
        Estimate estimate = quantity.in(ultimate);
        if (ultimate == null || limit == null || estimate == null) {
            return Optional.empty();
        }
        AlarmKey key = AlarmKey.of(Alarm.Rule.FORECAST, quantity.key(), section);
        Estimate today = quantity.in(survey.outlook().forecast().current());
        boolean confirmed = alarms.confirmed(AlarmKey.of(Alarm.Rule.STRUCTURE, quantity.key(), section))
                .above(Severity.ORANGE);
        if (today != null && (confirmed || quantity.share(today.value(), limit) >= 1)) {
            String sentence =
                    "Section " + section.id() + ": the fit puts the " + quantity.noun() + " at its limit already.";
            return Optional.of(overtaken(survey, key, confirmed, new Report(sentence, today.value(), limit, 0.0)));
        }
        double one = quantity.share(estimate.low(), limit);
        double other = quantity.share(estimate.high(), limit);
        Estimate share =
                new Estimate(quantity.share(estimate.value(), limit), Math.min(one, other), Math.max(one, other));
        return judge(
                survey,
                key,
                List.of(atPeak(
                        quantity.noun() + quantity.where(ultimate),
                        quantity.unit(),
                        estimate,
                        limit,
                        ExceedanceProbability.of(share, 1))),
                false);
    }

    /** The shape's own peak, which may lie between the points. */
    private static Optional<Exceedance> peak(Section section, Shape ultimate, PointLimit quantity) {
        Double limit = quantity.limit(section.limits());
        Estimate peak = quantity == PointLimit.SETTLEMENT
                ? ultimate.maxSettlementMm()
                : quantity == PointLimit.HEAVE ? ultimate.maxHeaveMm() : null;
        if (limit == null || peak == null || !Double.isFinite(peak.value())) {
            return Optional.empty();
        }
        return Optional.of(
                atPeak("greatest " + quantity.noun(), "mm", peak, limit, ExceedanceProbability.of(peak, limit)));
    }

    private static Exceedance atPeak(String what, String unit, Estimate estimate, double limit, double probability) {
        return new Exceedance(what, unit, estimate, limit, probability, null, null);
    }

    /** {@code afterCrossing} says that the last message may be of a point that has since been read past its limit. */
    private Optional<RuleResult> judge(
            SurveyOutlook survey, AlarmKey key, List<Exceedance> ahead, boolean afterCrossing) {
        if (ahead.isEmpty()) {
            return Optional.empty();
        }
        double likely = site.alarms().forecastProbability();
        Exceedance likeliest = Collections.max(ahead, Comparator.comparingDouble(Exceedance::probability));
        // Of those that are likely, the soonest is the one to act on.
        Exceedance first = ahead.stream()
                .filter(each -> each.probability() >= likely && each.days() != null)
                .min(Comparator.comparing(each -> Objects.requireNonNull(each.days())))
                .orElse(likeliest);
        boolean dated = ahead.stream().anyMatch(each -> each.days() != null);
        Severity reached = first.probability() < likely
                ? Severity.NONE
                : first.days() != null && first.days() <= SOON_DAYS ? Severity.ORANGE : Severity.YELLOW;
        Severity held =
                likeliest.probability() < likely / 2 ? Severity.NONE : dated ? Severity.ORANGE : Severity.YELLOW;
        ActiveAlarm standing = alarms.standing(key);
        boolean otherPoint = afterCrossing
                && standing != null
                && !standing.published().message().contains(first.what() + " ");
        boolean distant = !dated && PointLimit.named(key.quantity()) != null;
        RuleResult result = survey.result(
                key,
                reached,
                held,
                severity -> report(survey, first, distant, severity, otherPoint ? 0 : first.limit() / 10));
        boolean limitMoved = standing != null
                && !afterCrossing
                && ahead.stream()
                        .noneMatch(each ->
                                Objects.equals(standing.latest().report().threshold(), each.limit()));
        return Optional.of(limitMoved && survey.believed() ? result.as(Basis.REVISED) : result);
    }

    private Report report(
            SurveyOutlook survey, Exceedance exceedance, boolean distant, Severity severity, double noticeable) {
        String chance = AlarmText.chance(exceedance.probability());
        Double horizon = exceedance.horizonDays();
        Double days = exceedance.days();
        String sentence = "Section " + survey.section().id() + ": the " + exceedance.what() + " is forecast to reach "
                + AlarmText.estimate(exceedance.estimate(), exceedance.unit())
                + (horizon == null ? " in the end" : " within " + AlarmText.span(Math.round(horizon * Spans.DAY)))
                + ", so passing its limit of " + AlarmText.amount(exceedance.limit(), exceedance.unit()) + " is "
                + (severity.none() ? "now " : "") + chance + ".";
        if (!severity.none() && days != null) {
            long wait = Math.round(days * Spans.DAY);
            sentence += days == 0
                    ? " That could be with the next reading."
                    : " Expect that in about " + AlarmText.span(wait) + ", around "
                            + text.time(survey.asOf().toEpochMilli() + wait) + ".";
        } else if (!severity.none() && distant) {
            sentence += " That is not expected within the next week.";
        }
        double value = exceedance.estimate().value();
        return new Report(
                sentence, Double.isFinite(value) ? Double.valueOf(value) : null, exceedance.limit(), noticeable);
    }
}
