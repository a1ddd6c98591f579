package io.backsight.monitor;

import io.backsight.progress.ProgressReports;
import io.backsight.site.Section;
import io.backsight.survey.Survey;
import java.time.Instant;
import java.util.Map;

/**
 * A refit, with what else was known when it was asked for. The checks go on while it waits, and must not change it.
 *
 * @param progress of the section's activities, by id
 * @param anomalies the points to leave out of the fit, each from a time on
 * @param inTurn whether it must wait for all the quick fits before it, as one of a series along a drive
 */
record FitRequest(Refit refit, Map<String, ProgressReports> progress, Map<String, Instant> anomalies, boolean inTurn) {
    Section section() {
        return refit.section();
    }

    /** Whether the other has older readings than this. One that has no readings may learn from any that has. */
    boolean mayLearnFrom(FitRequest other) {
        Survey own = refit.history().latest();
        Survey theirs = other.refit.history().latest();
        return theirs != null && (own == null || own.time() > theirs.time());
    }

    /** In place of an older one that is skipped. If that was to use nothing of the last fit, nor does this. */
    FitRequest replacing(FitRequest skipped) {
        return refit.earlier().isEmpty() && !skipped.refit.earlier().isEmpty()
                ? new FitRequest(
                        new Refit(section(), refit.history(), skipped.refit.earlier()), progress, anomalies, inTurn)
                : this;
    }
}
