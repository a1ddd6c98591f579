package io.backsight.alarm.rule.movement;

import io.backsight.alarm.observation.Arrival;
import io.backsight.alarm.observation.Observation;
import io.backsight.alarm.observation.PointLimit;
import io.backsight.alarm.observation.PointTrack;
import io.backsight.alarm.observation.PointTracks;
import io.backsight.alarm.observation.Sample;
import io.backsight.alarm.observation.Spans;
import io.backsight.alarm.observation.TriggerLevels;
import io.backsight.alarm.rule.AlarmRule;
import io.backsight.alarm.rule.AlarmText;
import io.backsight.alarm.state.ActiveAlarm;
import io.backsight.alarm.state.AlarmKey;
import io.backsight.alarm.state.Report;
import io.backsight.alarm.state.RuleResult;
import io.backsight.alarm.state.RuleResult.Basis;
import io.backsight.alarm.state.Severity;
import io.backsight.alarm.state.StandingAlarms;
import io.backsight.message.Alarm;
import io.backsight.message.Thresholds;
import io.backsight.site.AlarmSettings;
import io.backsight.site.Point;
import io.backsight.site.Section;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Holds each point's change in a day, either way, to its limit. Plain subtraction raises the alarm. It is confirmed
 * once later readings or the neighbours show that the change was neither a blunder nor noise.
 */
public final class RateRule implements AlarmRule {
    private static final String QUANTITY = "rateMmPerDay";

    private final PointTracks points;
    private final StandingAlarms alarms;
    private final AlarmSettings settings;
    private final AlarmText text;
    private final long span;

    public RateRule(PointTracks points, StandingAlarms alarms, AlarmSettings settings, AlarmText text) {
        this.points = points;
        this.alarms = alarms;
        this.settings = settings;
        this.text = text;
        span = Spans.millis(settings.rateHours());
    }

    /**
     * One point's rate up to the last of some readings.
     *
     * @param sd what noise alone makes of a rate
     */
    private record Rate(Point point, List<Sample> samples, DailyChange change, TriggerLevels levels, double sd) {}

    private static AlarmKey key(Point point) {
        return AlarmKey.of(Alarm.Rule.RATE, QUANTITY, point);
    }

    @Override
    public boolean watches(AlarmKey key) {
        return levels(key) != null;
    }

    @Override
    public @Nullable TriggerLevels levels(AlarmKey key) {
        Point point = key.rule() == Alarm.Rule.RATE ? points.watched(key) : null;
        return point == null ? null : levels(point);
    }

    private @Nullable TriggerLevels levels(Point point) {
        Double limit = point.limits().rateMmPerDay();
        // Half the deadband of a reading, or noise would hold a rate at its level for days.
        return limit == null ? null : TriggerLevels.of(limit, sd(point) / 2, settings);
    }

    private double sd(Point point) {
        return Math.sqrt(2) * points.noise(point) / Spans.days(span);
    }

    @Override
    public List<RuleResult> onReading(Observation reading, Instant now) {
        Point point = reading.point();
        Rate rate = newest(point);
        if (rate == null) {
            return List.of();
        }
        if (reading.arrival().newest()) {
            return withNeighbours(rate, reading.arrival() == Arrival.FRESH ? Basis.NEW : Basis.REVISED);
        }
        List<RuleResult> results = new ArrayList<>();
        Rate then = reading.restated() ? null : rate(point, points.thinnedUpTo(point, reading.sample()));
        if (then != null) {
            results.add(result(then, Severity.NONE).as(Basis.SUPPORTING));
        }
        ActiveAlarm standing = alarms.standing(key(point));
        boolean corrected = reading.arrival() == Arrival.REPLACES_EARLIER
                && standing != null
                && (standing.state().confirmed().none()
                        || standing.state().crossedAt().equals(reading.sample().instant()));
        results.add(result(rate, Severity.NONE).as(corrected ? Basis.REVISED : Basis.SUPPORTING));
        return results;
    }

    @Override
    public List<RuleResult> onChange(Section section, Instant now) {
        return points.inService(section).stream()
                .map(this::newest)
                .filter(Objects::nonNull)
                .map(rate -> result(rate, Severity.NONE).as(Basis.REVISED))
                .toList();
    }

    private @Nullable Rate newest(Point point) {
        PointTrack track = point.limits().rateMmPerDay() == null ? null : points.track(point);
        return track == null ? null : rate(point, points.recent(point, track));
    }

    private @Nullable Rate rate(Point point, List<Sample> readings) {
        TriggerLevels levels = Objects.requireNonNull(levels(point));
        double days = Spans.days(span);
        List<Sample> samples = DailyChange.withoutBlunders(
                readings, levels.red() * days, Math.min(levels.yellow(), levels.red() / 2) * days);
        DailyChange change = DailyChange.upTo(samples, samples.size() - 1, span);
        return change == null ? null : new Rate(point, samples, change, levels, sd(point));
    }

    private double perDay(DailyChange change) {
        return Math.abs(change.mm()) / Spans.days(span);
    }

    private Severity reached(Rate rate, DailyChange change) {
        return rate.levels()
                .reached(perDay(change))
                .min(valueSeverity(rate.point(), change.sample(), TriggerLevels::reached));
    }

    /** Whether a change is too great for a rate below yellow, with its noise, to have given it. */
    private boolean clearOfNoise(Rate rate, DailyChange change) {
        TriggerLevels levels = rate.levels();
        return perDay(change) >= Math.max(3 * rate.sd(), Math.min(levels.red(), levels.yellow() + 2 * rate.sd()));
    }

    private List<RuleResult> withNeighbours(Rate rate, Basis basis) {
        if (reached(rate, rate.change()).none() && !alarms.stands(key(rate.point()))) {
            return List.of();
        }
        List<Rate> run = new ArrayList<>(List.of(rate));
        if (clearOfNoise(rate, rate.change())) {
            run.addAll(points.beside(rate.point(), DeviationRule.RUN_THAT_CONFIRMS - 1, neighbour -> {
                Rate theirs =
                        points.inSurvey(neighbour, rate.change().sample().time()) == null ? null : newest(neighbour);
                return theirs != null
                                && theirs.change().mm() * rate.change().mm() > 0
                                && clearOfNoise(theirs, theirs.change())
                        ? theirs
                        : null;
            }));
        }
        if (run.size() < DeviationRule.RUN_THAT_CONFIRMS) {
            return List.of(result(rate, Severity.NONE).as(basis));
        }
        return run.stream()
                .map(each -> result(
                                each,
                                run.stream()
                                        .filter(other -> !other.equals(each))
                                        .map(other -> reached(other, other.change()))
                                        .reduce(Severity.NONE, Severity::max))
                        .as(each.equals(rate) ? basis : Basis.SUPPORTING))
                .toList();
    }

    private RuleResult result(Rate rate, Severity neighbours) {
        DailyChange change = rate.change();
        Severity reached = reached(rate, change);
        DailyChange before = DailyChange.upTo(rate.samples(), rate.samples().size() - 2, span);
        List<Sample> smooth = DailyChange.withoutOutliers(rate.samples(), points.noise(rate.point()));
        DailyChange left = before == null ? null : before.leftIn(smooth, span);
        Severity lasted = left == null ? Severity.NONE : lasted(rate, smooth, left);
        Severity held = held(rate, reached);
        return RuleResult.of(
                        key(rate.point()),
                        change.sample().instant(),
                        reached,
                        held.max(lasted),
                        severity -> left != null && lasted.above(held) && !severity.none()
                                ? report(rate, left, severity, " The next reading bears that out.")
                                : report(rate, change, severity, timeToLimit(rate, severity)))
                .onlyCorroborated()
                .corroboratedTo(lasted.max(neighbours.min(reached)))
                .recheckedWithin(points.recheckWithin(rate.point()));
    }

    /** A rate's deadband is wide, so one that was never confirmed may stay in it for one span only. */
    private Severity held(Rate rate, Severity reached) {
        Sample sample = rate.change().sample();
        ActiveAlarm standing = alarms.standing(key(rate.point()));
        boolean lapsed = standing != null
                && standing.state().confirmed().none()
                && sample.time() > standing.state().crossedAt().toEpochMilli() + span;
        return lapsed
                ? reached
                : rate.levels()
                        .held(perDay(rate.change()))
                        .min(valueSeverity(rate.point(), sample, TriggerLevels::held));
    }

    /** What the newest reading confirms of the change up to the one {@code before} it. */
    private Severity lasted(Rate rate, List<Sample> smooth, DailyChange before) {
        DailyChange change = rate.change();
        // Frequent readings give noise many tries, so no single reading at either end may make the change.
        boolean borneOut = perDay(before.leftIn(DailyChange.medians(smooth), span)) >= 3 * rate.sd();
        if (borneOut && clearOfNoise(rate, before)) {
            return reached(rate, before);
        }
        if (before.mm() * change.mm() <= 0) {
            return Severity.NONE;
        }
        Severity twice = reached(rate, before).min(reached(rate, change));
        if (twice.none() || (borneOut && twice.above(Severity.YELLOW) && perDay(change) >= 3 * rate.sd())) {
            return twice;
        }
        // A rate that noise could give needs two whole spans or more, since readings within one share their noise.
        double sign = Math.signum(change.mm());
        double dayBefore = DailyChange.valueAt(smooth, change.sample().time() - span)
                - DailyChange.valueAt(smooth, change.sample().time() - 2 * span);
        double sustained = sign * DailyChange.sustained(smooth, span, points.noise(rate.point()));
        return twice.min(rate.levels().reached(Math.min(sign * dayBefore, sustained) / Spans.days(span)));
    }

    /** With {@code rateNeedsValue}, how far the point's value lets its rate alarm go. A point with no limit on it is not held back. */
    private Severity valueSeverity(Point point, Sample sample, BiFunction<TriggerLevels, Double, Severity> judge) {
        Severity worst = null;
        for (PointLimit quantity : settings.rateNeedsValue() ? PointLimit.ALL : List.<PointLimit>of()) {
            Double limit = quantity.limit(point);
            double value = quantity.of(sample.value());
            if (limit != null && value >= 0) {
                worst = judge.apply(points.levels(point, limit), value)
                        .max(Objects.requireNonNullElse(worst, Severity.NONE));
            }
        }
        return worst == null || worst.above(Severity.ORANGE) ? Severity.WORST : worst;
    }

    private Report report(Rate rate, DailyChange change, Severity severity, String more) {
        double perDay = perDay(change);
        String verb = !rate.point().probe().kind().vertical() ? "moved" : change.mm() >= 0 ? "settled" : "risen";
        String sentence = AlarmText.place(rate.point()) + " has " + verb + " "
                + AlarmText.amount(Math.abs(change.mm()), "mm") + " in the "
                + AlarmText.span(change.elapsed()) + " to "
                + text.time(change.sample().time())
                + (span == Spans.DAY ? ", " : ": " + AlarmText.amount(perDay, "mm/day") + ", ")
                + (severity.none() && !rate.levels().reached(perDay).none()
                        ? "but its value is clear of the yellow level"
                        : AlarmText.against(severity, perDay, rate.levels(), "mm/day"));
        return new Report(
                sentence + "." + more,
                perDay,
                rate.levels().at(severity),
                rate.levels().noticeable());
    }

    private String timeToLimit(Rate rate, Severity severity) {
        double value = rate.change().sample().value();
        for (PointLimit quantity : severity.none() ? List.<PointLimit>of() : PointLimit.ALL) {
            Double limit = quantity.limit(rate.point());
            if (limit != null
                    && quantity.of(value) < limit
                    && quantity.of(value + rate.change().mm()) > quantity.of(value)) {
                return " At this rate it would reach its " + quantity.noun() + " limit of "
                        + AlarmText.amount(limit, "mm") + " in "
                        + AlarmText.span(Math.round((limit - quantity.of(value))
                                / Math.abs(rate.change().mm())
                                * rate.change().elapsed()))
                        + ".";
            }
        }
        return "";
    }

    @Override
    public List<Thresholds.Check> checks(Section section) {
        return section.points().stream().anyMatch(point -> point.limits().rateMmPerDay() != null)
                ? List.of(new Thresholds.Check(QUANTITY, true, "from each point's change in " + AlarmText.span(span)))
                : List.of();
    }
}
