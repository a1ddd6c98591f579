package io.backsight.cli;

import io.backsight.cli.console.Figures;
import io.backsight.cli.console.Printer;
import io.backsight.files.EventJson;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.monitor.Settings;
import io.backsight.monitor.SiteMonitor;
import io.backsight.site.Event;
import io.backsight.site.Refusal;
import io.backsight.site.Site;
import io.backsight.state.MemoryStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Runs a backlog through the engine, with the clock that the service would have had. */
final class Replay {
    /** Silence is dated to the hour, or in a long gap to a hundredth of it. */
    private static final Duration TICK = Duration.ofHours(1);

    private static final int MOST_TICKS = 100;

    /** A leap this long into the real future is a mistyped year, and must not take the clock with it. */
    private static final Duration LEAP = Duration.ofDays(90);

    private final Site site;
    private final Consumer<Message> out;
    private final Instant today;
    private final SiteMonitor monitor;
    private Instant now;
    private Instant ticked;

    private Replay(Site site, Consumer<Message> out, Instant start, Instant today) {
        this.site = site;
        this.out = out;
        this.today = today;
        now = start;
        ticked = start;
        monitor = SiteMonitor.start(site, Settings.DEFAULT.with(new ReplayFits()), new MemoryStore(), out, null, start);
    }

    /** Gives {@code out} all that the service would have published. */
    static void run(Site site, EventBacklog backlog, Consumer<Message> out) {
        Instant today = Instant.now();
        Replay replay = new Replay(site, out, backlog.start().orElse(today), today);
        backlog.items().forEach(replay::accept);
        replay.finish();
    }

    /** For a command that prints no messages, and so must say if the engine rejected anything. */
    static void runAndWarn(Site site, EventBacklog backlog, Consumer<Message> out, Printer report) {
        List<Rejected> rejected = new ArrayList<>();
        run(site, backlog, out.andThen(message -> {
            if (message instanceof Rejected one) {
                rejected.add(one);
            }
        }));
        if (!rejected.isEmpty()) {
            report.wrapped(
                    "Warning: ",
                    "the engine rejected " + Figures.count(rejected.size(), "record")
                            + ", which replay lists. The first: "
                            + rejected.get(0).reason());
        }
    }

    private void accept(EventBacklog.Item item) {
        Event event = item.event();
        Instant time = event.time();
        if (time.isAfter(now) && !(time.isAfter(today) && time.isAfter(now.plus(LEAP)))) {
            advance(time);
        }
        while (monitor.overtakesFit(event)) {
            monitor.awaitFits(TICK, now);
        }
        Refusal refusal = monitor.accept(event, now).orElse(null);
        if (refusal != null) {
            Rejected.Origin origin = new Rejected.Origin(item.file(), null, item.row(), null);
            out.accept(Rejected.of(site.id(), now, refusal.code(), refusal.reason(), origin, EventJson.bytes(event)));
        }
    }

    private void advance(Instant time) {
        Duration gap = Duration.between(now, time);
        // Within a round of readings the survey stays open, as it does when the service reads a backlog.
        if (gap.compareTo(site.surveyWindow()) > 0) {
            monitor.finish(now);
        }
        // Fits take no time by this clock.
        boolean more = true;
        while (more) {
            more = monitor.awaitFits(TICK, now);
        }
        Duration step = Collections.max(List.of(TICK, gap.dividedBy(MOST_TICKS)));
        for (Instant next = ticked.plus(step); next.isBefore(time); next = next.plus(step)) {
            ticked = next.isBefore(now) ? now : next;
            monitor.tick(ticked, true);
        }
        now = time;
    }

    private void finish() {
        monitor.finish(now);
        monitor.fitLastSurveys(now);
        monitor.tick(now, true);
        monitor.refreshAlarms(now);
    }
}
