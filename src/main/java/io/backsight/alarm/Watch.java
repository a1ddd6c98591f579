package io.backsight.alarm;

import io.backsight.message.Message;
import io.backsight.site.Action;
import io.backsight.site.Activity;
import io.backsight.site.Point;
import io.backsight.site.Refusal;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Store;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Watches one site: checks each reading and each forecast, and keeps its alarms. All its state is in the store. */
public final class Watch {
    public Watch(Site site, Store store, Consumer<Message> out) {}

    /** The site has been defined or redefined. Not called on a restart. */
    public void siteChanged(Instant now) {}

    /**
     * Checks one accepted reading at once. It may be late, or replace an earlier value for its time; an exact repeat
     * never comes here.
     *
     * @param value mm from the baseline, positive down
     * @param replaces whether this point had another value at this time: a correction, or a change of sign or baseline
     */
    public void reading(Point point, Instant time, double value, boolean replaces, Instant now) {}

    /** A progress report has arrived. */
    public void progress(Activity activity, Instant time, Instant now) {}

    /** Checks a section's new outlook, which follows each survey, and publishes the section's thresholds. */
    public void outlook(Section section, Outlook outlook, Instant now) {}

    /**
     * Carries out an action. For one on a point, the caller has checked that the point exists and has itself applied
     * a new baseline to the readings from the action's time on.
     */
    public Optional<Refusal> act(Action action, Instant now) {
        return Optional.empty();
    }

    /**
     * Lets time pass, about once a second: finds silence and ends shelving.
     *
     * @param caughtUp false while a backlog is being read, when nothing can be called silent
     */
    public void tick(Instant now, boolean caughtUp) {}

    /** The section's points that stand under a confirmed deviation, each with the time of its first deviant reading. */
    public Map<String, Instant> anomalies(Section section) {
        return Map.of();
    }
}
