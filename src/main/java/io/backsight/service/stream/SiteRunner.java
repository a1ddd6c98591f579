package io.backsight.service.stream;

import io.backsight.files.EventJson;
import io.backsight.files.SiteFiles;
import io.backsight.files.value.Refused;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.monitor.SiteMonitor;
import io.backsight.service.kafka.CompactedKeys;
import io.backsight.service.stream.store.CachedStore;
import io.backsight.site.Event;
import io.backsight.site.Refusal;
import io.backsight.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs one site's engine, and keeps whatever goes wrong in it from the other sites. It also decides whether a reading may
 * wait for its section's fit: only an old one may, and only while nothing more urgent is queued behind it.
 */
final class SiteRunner {
    /** Chosen: how long background work pauses after a fault, which would most likely happen again at once. */
    private static final Duration RETRY_DELAY = Duration.ofSeconds(10);

    /** A reading this new is live, and waits for no fit. Chosen to cover a logger that sends every few minutes. */
    private static final Duration LIVE = Duration.ofMinutes(15);

    /** Input that came this much later than the head of the queue is not of the same upload. Chosen. */
    private static final Duration ONE_UPLOAD = Duration.ofMinutes(5);

    /** The longest that fits may hold up a live reading that is behind older ones. Chosen: an alarm is due in 3 s. */
    private static final Duration LIVE_WAIT = Duration.ofSeconds(1);

    private final String site;
    private final SiteInputQueue queue;
    private final CachedStore store;
    private final MessagePublisher publisher;
    private final TopologySettings setup;
    private final CompactedKeys compactedKeys;
    private final LatestScores scores = new LatestScores();
    private @Nullable SiteMonitor monitor;
    private @Nullable Instant workFailedAt;
    private @Nullable Instant tickFailedAt;
    private boolean tickDue;
    /** When the newest batch of the queue arrived, in epoch milliseconds; null until this runner has seen one. */
    private @Nullable Long lastReceived;

    /** When a live reading first joined the queue, since that was last empty. */
    private @Nullable Instant liveSince;

    private volatile int heldReadings;

    SiteRunner(SiteInputQueue queue, CachedStore store, MessagePublisher publisher, TopologySettings setup) {
        this.site = queue.entry().site();
        this.queue = queue;
        this.store = store;
        this.publisher = publisher;
        this.setup = setup;
        compactedKeys = new CompactedKeys(queue.engineStore(), setup.topics(), publisher::tombstone);
    }

    SiteInputQueue queue() {
        return queue;
    }

    CompactedKeys compactedKeys() {
        return compactedKeys;
    }

    LatestScores scores() {
        return scores;
    }

    /** Safe to call from any thread. */
    int heldReadings() {
        return heldReadings;
    }

    void postpone(InputBatch batch) {
        noteStoredQueue();
        queue.add(batch);
        noteNewest(batch);
    }

    /** A queue may be older than its runner: after a restart, or where it was held for the site's definition. */
    private void noteStoredQueue() {
        if (lastReceived == null && !queue.empty()) {
            noteNewest(queue.last());
        }
    }

    private void noteNewest(InputBatch batch) {
        lastReceived = batch.received();
        if (liveSince == null && endsLive(batch)) {
            liveSince = publisher.now();
        }
    }

    /** Only the last item is read, since a backlog would otherwise be parsed twice. */
    private boolean endsLive(InputBatch batch) {
        try {
            InputBatch.Item last = batch.items().get(batch.items().size() - 1);
            return batch.kind() == InputBatch.Kind.READINGS
                    && live(batch.event(last, site, monitor().site().timeZone()));
        } catch (RuntimeException rejectedInItsTurn) {
            return false;
        }
    }

    private boolean live(Event event) {
        return !event.time().plus(LIVE).isBefore(publisher.now());
    }

    /** Processes items until the deadline, and one at least unless that waits for a fit. Returns the index of the first that is left. */
    int process(InputBatch batch, int from, long deadline) {
        int next = from;
        do {
            InputBatch.Item item = batch.items().get(next++);
            try {
                if (batch.kind() == InputBatch.Kind.SITE) {
                    define(batch, item);
                } else {
                    SiteMonitor engine = monitor();
                    Event event = batch.event(item, site, engine.site().timeZone());
                    if (live(event)) {
                        setup.input().live().checked();
                    } else if (ofABacklog(batch) && !fittedUpTo(event, deadline)) {
                        return next - 1;
                    }
                    engine.accept(event, publisher.now())
                            .ifPresent(refusal -> publisher.reject(site, refusal, batch, item));
                }
            } catch (Refused e) {
                publisher.reject(site, e.refusal(), batch, item);
                raiseAlarm(batch, item, e.refusal());
            } catch (RuntimeException | StackOverflowError e) {
                // What it did before the fault stands, since that may be an alarm.
                Refusal refusal = fault(e);
                publisher.reject(site, refusal, batch, item);
                raiseAlarm(batch, item, refusal);
            }
        } while (next < batch.items().size() && setup.nanos().getAsLong() - deadline < 0);
        return next;
    }

    /** Whether an old batch has no live reading or later feed waiting behind it. */
    private boolean ofABacklog(InputBatch batch) {
        return (liveSince == null || publisher.now().isBefore(liveSince.plus(LIVE_WAIT)))
                && (lastReceived == null || lastReceived - batch.received() < ONE_UPLOAD.toMillis());
    }

    /** Lets the quick fits of an old reading's section end first, as in a replay. False if the deadline came before that. */
    private boolean fittedUpTo(Event event, long deadline) {
        try {
            while (monitor().overtakesFit(event)) {
                monitor().awaitFits(until(deadline), publisher.now());
                if (until(deadline).isZero()) {
                    return !monitor().overtakesFit(event);
                }
            }
            return true;
        } catch (RuntimeException | StackOverflowError e) {
            // The reading is not at fault, and the next turn takes it.
            fault(e);
            return false;
        }
    }

    private Duration until(long deadline) {
        return Duration.ofNanos(Math.max(0, deadline - setup.nanos().getAsLong()));
    }

    /** Whether a fit is about to end. */
    boolean fitting() {
        return monitor != null && monitor.fitting();
    }

    void stop() {
        if (monitor != null) {
            monitor.stop();
        }
        monitor = null;
    }

    /** Ends the site's alarms and stops its engine. Gives the site, or null after a fault. */
    @Nullable
    Site archive(String by, String note) {
        try {
            Site archived = monitor().site();
            monitor().archive(by, note, publisher.now());
            queue.markArchived();
            return archived;
        } catch (RuntimeException | StackOverflowError e) {
            fault(e);
            return null;
        }
    }

    /** Tells the engine of a reading that it could not be given. */
    private void raiseAlarm(InputBatch batch, InputBatch.Item item, Refusal refusal) {
        try {
            if (batch.kind() == InputBatch.Kind.READINGS) {
                monitor().rejected(EventJson.claimedPoint(item.bytes()), refusal, publisher.now());
            }
        } catch (RuntimeException | StackOverflowError e) {
            fault(e);
        }
    }

    /** Processes a piece of the queue. Returns whether there was any. */
    boolean takeQueued(long deadline) {
        if (queue.empty()) {
            return false;
        }
        noteStoredQueue();
        queue.doneUpTo(process(queue.first(), queue.entry().taken(), deadline));
        liveSince = queue.empty() ? null : liveSince;
        return true;
    }

    /** Does one piece of the engine's own work. Returns whether there was any. */
    boolean analyse() {
        try {
            // No survey has gone quiet while its site has a queue.
            return mayRetry(workFailedAt)
                    && (queue.empty()
                            ? monitor().work(publisher.now())
                            : monitor().publishFit(publisher.now()));
        } catch (RuntimeException | StackOverflowError e) {
            fault(e);
            workFailedAt = publisher.now();
            return false;
        }
    }

    void askForTick() {
        tickDue = true;
    }

    /** Makes the timed checks, if they have been asked for. Returns whether they had. */
    boolean tick(boolean caughtUp) {
        if (!tickDue) {
            return false;
        }
        tickDue = false;
        try {
            if (mayRetry(tickFailedAt)) {
                monitor().tick(publisher.now(), caughtUp && queue.empty());
                heldReadings = monitor().heldReadings();
            }
        } catch (RuntimeException | StackOverflowError e) {
            fault(e);
            tickFailedAt = publisher.now();
        }
        return true;
    }

    /** Ends a turn by writing its changes to the store, inside the task's transaction. */
    void save() {
        try {
            store.flush();
        } catch (RuntimeException e) {
            fault(e);
        }
    }

    private void define(InputBatch batch, InputBatch.Item item) {
        Site next = SiteFiles.parse(item.bytes(), "");
        // Every start sends the folder again. A file that has not changed must not undo what came by another way.
        if (batch.fromFolder() && next.revision().equals(queue.entry().folderRevision())) {
            return;
        }
        SiteMonitor running = monitor == null ? resume().orElse(null) : monitor;
        if (running == null) {
            monitor = SiteMonitor.start(
                    next, setup.settings(), queue.engineStore(), this::publish, batch.by(), publisher.now());
        } else {
            monitor = running;
            Site before = running.site();
            running.define(next, batch.by(), publisher.now());
            compactedKeys.redefined(before, next);
        }
        queue.markDefined(batch.fromFolder() ? next.revision() : null);
        scores.keep(next.sections().keySet());
    }

    private boolean mayRetry(@Nullable Instant failedAt) {
        return failedAt == null || !publisher.now().isBefore(failedAt.plus(RETRY_DELAY));
    }

    private SiteMonitor monitor() {
        if (monitor == null) {
            monitor = resume().orElseThrow();
        }
        return monitor;
    }

    private Optional<SiteMonitor> resume() {
        return SiteMonitor.resume(setup.settings(), queue.engineStore(), this::publish);
    }

    private void publish(Message message) {
        publisher.publish(message);
        if (message instanceof Forecast forecast) {
            scores.note(forecast);
        }
    }

    private Refusal fault(Throwable cause) {
        stop();
        return setup.metrics().fault("site " + site, cause);
    }
}
