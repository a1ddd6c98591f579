package io.backsight.alarm;

import io.backsight.alarm.Finding.Report;
import io.backsight.alarm.Finding.Weight;
import io.backsight.message.Alarm;
import io.backsight.site.Point;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds each reading to the engineer's limits. No fit has any say in it. */
final class LimitRule {
    private final Context context;
    private final Ledger ledger;
    private final Points points;

    LimitRule(Context context) {
        this.context = context;
        ledger = context.ledger();
        points = context.points();
    }

    /** Checks a reading that has just been recorded. */
    void reading(Point point, Sample sample, Arrival arrival, Instant now) {
        for (Measure measure : Measure.ALL) {
            Double limit = measure.limit(point);
            if (limit == null) {
                continue;
            }
            Gauge gauge = new Gauge(point, measure, limit);
            Standing standing = ledger.standing(gauge.subject);
            if (standing == null && gauge.reached(sample) == Grade.NONE) {
                continue;
            }
            Track track = points.track(point);
            if (arrival == Arrival.FRESH) {
                gauge.judgeWithNeighbours(sample, Weight.FRESH, Grade.NONE, now);
            } else if (arrival == Arrival.REPLACES_LATEST && track != null) {
                gauge.revise(track, now);
            } else if (track != null) {
                gauge.late(sample, arrival, track, standing, now);
            } else {
                gauge.judge(sample, Weight.LATE, Grade.NONE, Grade.NONE, now);
            }
        }
    }

    /** Holds the newest reading to limits that may have changed. */
    void recheck(Point point, Track track, Instant now) {
        for (Measure measure : Measure.ALL) {
            Double limit = measure.limit(point);
            if (limit != null) {
                Gauge gauge = new Gauge(point, measure, limit);
                Standing standing = ledger.standing(gauge.subject);
                if (standing == null
                        || ledger.moved(gauge.subject, gauge.scale::at)
                        || gauge.reached(track.latest())
                                .above(standing.evidence().grade())) {
                    gauge.revise(track, now);
                }
            }
        }
    }

    /** One point against one limit. */
    private final class Gauge {
        private final Point point;
        private final Measure measure;
        private final double limit;
        private final Scale scale;
        private final Subject subject;

        Gauge(Point point, Measure measure, double limit) {
            this.point = point;
            this.measure = measure;
            this.limit = limit;
            scale = context.scale(point, limit);
            subject = Subject.of(Alarm.Rule.LIMIT, measure.quantity, point);
        }

        Grade reached(@Nullable Sample sample) {
            return sample == null ? Grade.NONE : scale.reached(measure.of(sample.value()));
        }

        /** Judges anew from the two newest readings. */
        void revise(Track track, Instant now) {
            judgeWithNeighbours(track.latest(), Weight.REVISED, reached(track.previous()), now);
        }

        void late(Sample sample, Arrival arrival, Track track, @Nullable Standing standing, Instant now) {
            if (arrival == Arrival.REPLACES_EARLIER
                    && standing != null
                    && standing.evidence().crossedAt().equals(sample.instant())
                    && standing.evidence().grade().above(reached(sample))) {
                revise(track, now);
            }
            judge(sample, Weight.LATE, Grade.NONE, Grade.NONE, now);
            if (sample.equals(track.previous())) {
                // Two readings in a row confirm each other, whichever came first.
                judge(track.latest(), Weight.DOUBTFUL, Grade.NONE, reached(sample), now);
            }
        }

        /** {@code before} is the level of the reading before, where that has to be counted again. */
        void judgeWithNeighbours(Sample sample, Weight weight, Grade before, Instant now) {
            Grade own = reached(sample);
            List<Point> neighbours = own == Grade.NONE ? List.of() : points.neighboursInSurvey(point, sample.time());
            Grade backed = before;
            List<Runnable> answers = new ArrayList<>(2);
            for (Point neighbour : neighbours) {
                Double theirLimit = measure.limit(neighbour);
                Track track = points.track(neighbour);
                if (theirLimit != null && track != null) {
                    Gauge theirs = new Gauge(neighbour, measure, theirLimit);
                    backed = backed.max(theirs.reached(track.latest()));
                    if (ledger.stands(theirs.subject)) {
                        answers.add(() -> theirs.judge(track.latest(), Weight.DOUBTFUL, Grade.NONE, own, now));
                    }
                }
            }
            judge(sample, weight, before, backed, now);
            answers.forEach(Runnable::run);
        }

        void judge(Sample sample, Weight weight, Grade alsoHeld, Grade backed, Instant now) {
            Grade held = scale.held(measure.of(sample.value())).max(alsoHeld);
            Instant time = sample.instant();
            ledger.judge(
                    new Finding(
                            subject,
                            weight,
                            time,
                            time,
                            reached(sample),
                            held,
                            backed,
                            grade -> report(sample, weight, grade)),
                    now);
        }

        private Report report(Sample sample, Weight weight, Grade grade) {
            String unit = Words.unit(point);
            double value = measure.of(sample.value());
            String sentence = Words.place(point) + ": " + measure.noun + " of " + Words.amount(value, unit) + " on "
                    + context.words().time(sample.time()) + " is "
                    + Words.against(grade, reached(sample), scale.at(grade), limit, unit) + ".";
            if (weight == Weight.LATE) {
                sentence += " This reading came after newer ones.";
            } else if (grade != Grade.NONE) {
                sentence += next(sample, grade);
            }
            return new Report(sentence, value, scale.at(grade));
        }

        private String next(Sample sample, Grade grade) {
            String unit = Words.unit(point);
            Expectation expected = context.expectations().of(point);
            if (expected != null && expected.covers(sample.time())) {
                double mean = expected.meanAt(sample.time());
                if (Math.abs(sample.value() - mean)
                        > context.settings().deviationSigmas() * expected.sdAt(sample.time())) {
                    return " The forecast was " + Words.amount(measure.of(mean), unit) + ", so read the point again.";
                }
                if (expected.ultimate() != null && measure.of(expected.ultimate()) > measure.of(sample.value())) {
                    return " It is expected to reach about " + Words.amount(measure.of(expected.ultimate()), unit)
                            + " in the end.";
                }
            }
            if (grade == Grade.RED) {
                return "";
            }
            Grade following = grade == Grade.YELLOW ? Grade.ORANGE : Grade.RED;
            return " The " + following.word() + " level is next, at " + Words.amount(scale.at(following), unit) + ".";
        }
    }
}
