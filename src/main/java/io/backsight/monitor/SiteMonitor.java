package io.backsight.monitor;

import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.site.Event;
import io.backsight.site.Refusal;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Store;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one site's events into messages. The service, the commands and the tests all run it, so they cannot disagree.
 *
 * <p>Everything that it knows is in its store after every call, so a new monitor on the same store carries on where
 * the last one stopped. Time is always an argument. One thread uses a monitor at a time.
 */
public final class SiteMonitor {
    private Site site;

    private SiteMonitor(Site site) {
        this.site = site;
    }

    /** Starts on an empty store, or carries on from a used one under this definition. */
    public static SiteMonitor start(
            Site site, Settings settings, Store store, Consumer<Message> out, @Nullable String by, Instant now) {
        return new SiteMonitor(site);
    }

    /** Carries on under the definition in the store; empty if the site has never been defined. */
    public static Optional<SiteMonitor> resume(Settings settings, Store store, Consumer<Message> out) {
        return Optional.empty();
    }

    /** The design prediction: a forecast for each section that has sources, from fixed values and priors alone. */
    public static List<Forecast> predict(Site site, Instant now) {
        return List.of();
    }

    /**
     * Fits one finished survey of a section, as the service would, and fills in {@code final}.
     *
     * @param settlementMm by point, positive down
     * @return a fit, then a forecast
     */
    public static List<Message> fitOnce(
            Site site, Section section, Map<String, Double> settlementMm, Settings settings, Instant time) {
        return List.of();
    }

    public Site site() {
        return site;
    }

    /** Brings a new definition into force; the same one again changes nothing. Refits follow through {@link #work}. */
    public void define(Site next, @Nullable String by, Instant now) {
        site = next;
    }

    /**
     * Takes one event, checks it against the limits, and fits the survey that it closes, if any.
     *
     * @return why it was refused, for the caller to publish with the original bytes
     */
    public Optional<Refusal> accept(Event event, Instant now) {
        return Optional.empty();
    }

    /**
     * Does one bounded piece of the work that is due: a survey that has gone quiet, or a refit after late data or a
     * change of the site. Cheap when there is none.
     *
     * @return whether it did any, in which case there may be more
     */
    public boolean work(Instant now) {
        return false;
    }

    /** Does all outstanding work without waiting for quiet, as at the end of a file. */
    public void finish(Instant now) {}

    /**
     * Lets time pass, about once a second: finds silence and ends shelving.
     *
     * @param caughtUp false while a backlog is being read, when nothing can be called silent
     */
    public void tick(Instant now, boolean caughtUp) {}
}
