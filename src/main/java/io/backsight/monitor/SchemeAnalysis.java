package io.backsight.monitor;

import io.backsight.forecast.Scorecard;
import io.backsight.message.DriveProfile;
import io.backsight.progress.ProgressStore;
import io.backsight.scheme.ReachSchedule;
import io.backsight.scheme.fit.Reach;
import io.backsight.scheme.forecast.ReachForecaster;
import io.backsight.scheme.forecast.ReachInput;
import io.backsight.scheme.ground.Faces;
import io.backsight.site.Activity;
import io.backsight.site.Point;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Store;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Survey;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Has a scheme's reaches fitted, one at a time and in rounds. A round starts when the readings go quiet, or when a later
 * event shows that a survey is over. Whatever comes meanwhile waits for the next.
 */
final class SchemeAnalysis {
    private static final String THREW =
            "The drive's model could not be worked out here; the log has the cause. Limits are still checked.";
    private static final String OVERDUE = "The drive's fit did not end in the time allowed. Limits are still checked.";

    private final Site site;
    private final Settings settings;
    private final ProgressStore progress;
    private final Function<String, SectionSurveys> surveys;
    private final ReachSchedule schedule;
    /** What waited before a restart has waited long enough. */
    private RefitScheduler.Wait wait = RefitScheduler.Wait.OVER;

    private @Nullable UnderWay round;

    /** What a reach's fit has to publish; the profiles come with the last of its round. */
    record News(ReachForecaster.Result reach, List<DriveProfile> drives) {}

    /** A round, with the readings and the progress as they were when it started. */
    private final class UnderWay {
        final Faces faces;
        final Map<String, CompressedHistory> histories = new HashMap<>();
        final Set<String> left = new HashSet<>();

        @Nullable
        ReachInput input;

        FitExecutor.@Nullable Run<ReachForecaster.Result> run;

        UnderWay(long asOf) {
            faces = Faces.of(site.scheme(), progress::of, asOf);
        }

        /** False while some of its sections' surveys are still being read back from the store. */
        boolean add(Reach reach) {
            for (Section section : reach.informing()) {
                if (histories.computeIfAbsent(
                                section.id(), id -> surveys.apply(id).historyUpTo(faces.asOf()))
                        == null) {
                    return false;
                }
            }
            left.add(reach.id());
            return true;
        }

        /** False if there is no reach left. */
        boolean startNext() {
            Reach reach = schedule.reaches().all().stream()
                    .filter(each -> left.contains(each.id()))
                    .findFirst()
                    .orElse(null);
            if (reach != null) {
                left.remove(reach.id());
                Map<String, CompressedHistory> read = new HashMap<>();
                reach.informing().forEach(section -> read.put(section.id(), histories.get(section.id())));
                Map<String, Scorecard> cards = new HashMap<>();
                reach.sections()
                        .forEach(section -> cards.put(
                                section.id(), surveys.apply(section.id()).lendScorecard()));
                ReachInput next = schedule.input(reach, faces, read, cards);
                input = next;
                run = settings.fits().start(() -> forecast(next), false);
            }
            return reach != null;
        }
    }

    SchemeAnalysis(
            Site site,
            Settings settings,
            Store store,
            ProgressStore progress,
            Function<String, SectionSurveys> surveys) {
        this.site = site;
        this.settings = settings;
        this.progress = progress;
        this.surveys = surveys;
        schedule = new ReachSchedule(site, store);
    }

    private ReachForecaster.Result forecast(ReachInput input) {
        return settings.fit(
                site.id(),
                input.reach().id(),
                () -> ReachForecaster.forecast(input),
                () -> ReachForecaster.afterFault(input, THREW));
    }

    /** A section's surveys have changed; {@code refit} is false where {@code refitMinutes} passes them over. */
    void surveyed(Refit change, boolean refit, Instant now) {
        if (site.scheme().middles().containsKey(change.section().id())) {
            Survey latest = change.history().latest();
            if (latest != null) {
                overtakenAt(latest.time());
            }
            news(now);
            schedule.surveyed(change.section(), latest == null ? null : Long.valueOf(latest.time()), refit);
        }
    }

    void progressed(Activity activity, long time, double chainage, boolean first, Instant now) {
        Scheme.Drive drive = site.scheme().drives().get(activity.id());
        if (drive != null) {
            news(now);
            schedule.progressed(drive, time, chainage, first);
        }
    }

    void redefined(Instant now) {
        news(now);
        schedule.refitAll();
    }

    private void news(Instant now) {
        wait = RefitScheduler.Wait.after(schedule.anyWaiting() ? wait : null, now, settings.quiet());
    }

    /** Starts the round that an event of this time shows to be over, if there is one. */
    void overtakenAt(long time) {
        if (round == null && schedule.overtakenAt(time)) {
            start(false);
        }
    }

    /** Starts a round whose readings have gone quiet, or does a part of getting it ready. Says whether there was one. */
    boolean startDue(Instant by) {
        boolean isDue = round == null && schedule.anyWaiting() && wait.overBy(by);
        if (isDue) {
            start(true);
        }
        return isDue;
    }

    private void start(boolean caughtUp) {
        ReachSchedule.Round next = schedule.next(caughtUp);
        UnderWay starting = new UnderWay(next.asOf());
        if (next.reaches().stream().allMatch(starting::add)) {
            schedule.started();
            round = starting;
            starting.startNext();
        }
    }

    /** Keeps the fit that has ended, if one has, and starts the next. */
    @Nullable
    News takeEnded() {
        UnderWay current = round;
        FitExecutor.Run<ReachForecaster.Result> run = current == null ? null : current.run;
        if (current == null || run == null || !(run.ended() || run.overdue())) {
            return null;
        }
        ReachInput input = Objects.requireNonNull(current.input);
        boolean overdue = run.overdue();
        if (overdue) {
            run.cancel();
        }
        ReachForecaster.Result result = overdue ? ReachForecaster.afterFault(input, OVERDUE) : run.result();
        Map<String, Scorecard> cards = new HashMap<>(input.scorecards());
        result.sections()
                .forEach(issued ->
                        cards.put(issued.section().id(), issued.result().scorecard()));
        input.reach()
                .sections()
                .forEach(section ->
                        surveys.apply(section.id()).takeBack(Objects.requireNonNull(cards.get(section.id()))));
        schedule.fitted(input.reach(), result.state())
                .filter(ahead -> !current.add(ahead))
                .ifPresent(ahead -> schedule.putOff(ahead, current.faces.asOf()));
        if (current.startNext()) {
            return new News(result, List.of());
        }
        round = null;
        return new News(result, schedule.profiles(current.faces));
    }

    /** The fit under way, unless it has turned slow. */
    FitExecutor.@Nullable Run<?> quick() {
        FitExecutor.Run<?> run = round == null ? null : round.run;
        return run == null || (run.slow() && !run.ended()) ? null : run;
    }

    /** Whether a reading belongs to another survey than the round that is being fitted. Progress may have run ahead. */
    boolean overtakenBy(Point point, Instant time) {
        return round != null
                && quick() != null
                && site.scheme().formed().contains(point.section())
                && (time.toEpochMilli() > round.faces.asOf()
                        || time.plus(site.surveyWindow()).toEpochMilli() < round.faces.asOf());
    }

    /** The next monitor on this store fits again whatever this leaves undone. */
    void stop() {
        if (round != null && round.run != null) {
            round.run.cancel();
        }
        round = null;
    }
}
