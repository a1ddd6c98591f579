package io.backsight.monitor;

import io.backsight.alarm.AlarmEvaluator;
import io.backsight.alarm.observation.Outlook;
import io.backsight.forecast.ForecastResult;
import io.backsight.message.Message;
import io.backsight.site.Point;
import io.backsight.site.Reading;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.Survey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The steps after a survey ends: check it as a whole, ask for its fit, and then publish and check the result.
 *
 * @param inline whether a fit is published as soon as it is asked for; if not, no reading waits while one is
 */
record AnalysisPipeline(
        Site site, SiteAnalysis analysis, AlarmEvaluator alarms, boolean inline, Consumer<Message> out) {

    /** With {@code inTurn}, each waits for the fits before it, as in a series along a drive. */
    private void analyse(List<Refit> refits, boolean inTurn, Instant now) {
        for (Refit refit : refits) {
            Section section = refit.section();
            Survey survey = refit.history().latest();
            if (survey != null) {
                alarms.survey(section, Instant.ofEpochMilli(survey.time()), now);
            }
            boolean due = analysis.due(refit)
                    || (survey != null && alarms.departed(section, Instant.ofEpochMilli(survey.start())));
            analysis.scheme().surveyed(refit, due, now);
            if (due) {
                analysis.request(refit, alarms.anomalies(section), inTurn, now);
                if (inline) {
                    publishEnded(now);
                }
            }
        }
    }

    /** For the refits that an event of this time has made due. */
    void analyse(List<Refit> refits, long time, Instant now) {
        analyse(refits, false, now);
        analysis.scheme().overtakenAt(time);
        boolean more = inline;
        while (more) {
            more = publishReach(now);
        }
    }

    void analyseInTurn(List<Refit> refits, Instant now) {
        analyse(refits, true, now);
    }

    /** Publishes one fit that has ended, and says whether there was one. */
    boolean publishEnded(Instant now) {
        FitResult fit = analysis.takeEnded(now);
        ForecastResult result = fit == null ? null : fit.forecast();
        if (fit != null && result != null) {
            publish(fit.request().section(), result, Outlooks.of(fit.request().section(), result), now);
        }
        return fit != null || publishReach(now);
    }

    private boolean publishReach(Instant now) {
        SchemeAnalysis.News news = analysis.scheme().takeEnded();
        if (news != null) {
            news.reach()
                    .sections()
                    .forEach(issued -> publish(issued.section(), issued.result(), Outlooks.of(issued), now));
            news.reach().buildings().forEach(out);
            news.reach().outlooks().forEach(outlook -> alarms.building(outlook, now));
            news.drives().forEach(out);
        }
        return news != null;
    }

    private void publish(Section section, ForecastResult result, Outlook outlook, Instant now) {
        if (result.fit() != null) {
            out.accept(result.fit());
        }
        out.accept(result.forecast());
        alarms.outlook(
                section, outlook, result.fit() == null ? null : result.fit().status(), now);
    }

    boolean overtakenBy(Reading reading) {
        Point point = site.points().get(reading.point());
        return point != null
                && (analysis.fits().hasQuick(point.section())
                        || analysis.scheme().overtakenBy(point, reading.time()));
    }

    boolean fitting() {
        return firstQuick() != null;
    }

    boolean await(Duration most, Instant now) {
        if (publishEnded(now)) {
            return true;
        }
        FitExecutor.Run<?> run = firstQuick();
        if (run != null) {
            run.await(most);
        }
        return run != null;
    }

    /** The first quick fit that is under way: a section's, or else a reach's. */
    private FitExecutor.@Nullable Run<?> firstQuick() {
        FitExecutor.Run<?> section = analysis.fits().firstQuick();
        return section != null ? section : analysis.scheme().quick();
    }

    void stop() {
        analysis.fits().cancelAll();
        analysis.scheme().stop();
    }
}
