package io.backsight.alarm;

import io.backsight.alarm.Finding.Report;
import io.backsight.message.Alarm;
import io.backsight.message.Estimate;
import io.backsight.message.Shape;
import java.time.Instant;
import java.util.function.ToDoubleFunction;

/** Holds what the fit says of an existing tunnel today, which no reading shows directly, to its limits. */
final class StructureRule {
    private final Context context;
    private final Scale shares;

    StructureRule(Context context) {
        this.context = context;
        shares = Scale.of(1, 0, context.settings());
    }

    void survey(Survey survey, Instant now) {
        Shape shape = survey.outlook().forecast().current();
        for (Strain strain : Strain.values()) {
            Double limit = strain.limit(survey.section());
            Estimate estimate = strain.in(shape);
            if (shape != null && limit != null && estimate != null) {
                judge(survey, shape, strain, estimate, limit, now);
            }
        }
    }

    private void judge(Survey survey, Shape shape, Strain strain, Estimate estimate, double limit, Instant now) {
        Subject subject = Subject.of(Alarm.Rule.STRUCTURE, strain.quantity, survey.section());
        ToDoubleFunction<Grade> threshold = grade -> strain.value(shares.at(grade), limit);
        double share = strain.share(estimate.value(), limit);
        Grade reached = shares.reached(share);
        // A level is left only once the fit is sure of it.
        double worst = Math.max(strain.share(estimate.low(), limit), strain.share(estimate.high(), limit));
        Grade held = shares.held(share).max(shares.reached(worst));
        Estimate ultimate = strain.in(survey.outlook().forecast().ultimate());
        Finding.Wording wording = grade -> new Report(
                "Section " + survey.section().id() + ": the fit of "
                        + context.words().time(survey.asOf().toEpochMilli())
                        + " puts the " + strain.noun + strain.where(shape) + " at "
                        + Words.estimate(estimate, strain.unit) + ", "
                        + Words.against(grade, reached, threshold.applyAsDouble(grade), limit, strain.unit) + "."
                        + (ultimate == null || grade == Grade.NONE
                                ? ""
                                : " It is expected to reach about " + Words.amount(ultimate.value(), strain.unit)
                                        + " in the end.")
                        + survey.caveat(),
                Double.isFinite(estimate.value()) ? Double.valueOf(estimate.value()) : null,
                threshold.applyAsDouble(grade));
        context.ledger()
                .judge(
                        survey.finding(subject, context.ledger().moved(subject, threshold), reached, held, wording),
                        now);
    }
}
