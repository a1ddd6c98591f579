package io.backsight.service.stream;

import io.backsight.service.kafka.LiveInput;
import io.backsight.service.stream.store.AppliedOffsets;
import io.backsight.service.stream.store.CachedStore;
import io.backsight.service.stream.store.Codec;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Shares one partition's time among its sites.
 *
 * <p>Time passes in rounds. A site takes its input at once until it has used its share of the round; the rest joins its
 * queue, in the store. Between rounds, the sites take turns at timed checks, at their queues, and last at analysis. So a
 * year's backlog delays only its own site. Fits run on other threads, so no transaction runs long enough to time out.
 *
 * <p>Kafka Streams may process as little as one record between two rounds. Analysis therefore goes by polls instead: it
 * gets one short slice each time that the thread has dealt with all its input.
 */
@SuppressWarnings("NullAway.Init")
final class SiteTask implements Processor<String, byte[], String, OutgoingRecord> {
    private static final Duration ROUND = Duration.ofMillis(20); // Chosen to match the topology's poll.ms.
    private static final Duration TICK = Duration.ofSeconds(1); // Chosen: the resolution of timed checks.
    private static final long MAX_BUDGET = Duration.ofMillis(200).toNanos(); // Chosen: one commit interval.

    /** Chosen well under Streams' 10 s transaction timeout. All tasks share it, as they may share a transaction. */
    private static final long PROCESS_BUDGET = Duration.ofSeconds(2).toNanos();

    private final TopologySettings setup;
    private final Map<String, SiteRunner> sites = new ConcurrentHashMap<>();
    private final RoundRobin ticks;
    private final RoundRobin queues;
    private final RoundRobin analysis;
    private final Map<String, Long> spentBySite = new HashMap<>();
    private ProcessorContext<String, OutgoingRecord> context;
    private KeyValueStore<Bytes, byte[]> state;
    private CachedStore store;
    private MessagePublisher publisher;
    private SiteLifecycle lifecycle;
    private AppliedOffsets applied;
    private boolean assumedEarlierInput;
    private volatile UndefinedSites undefined;
    private @Nullable Cancellable ticking;
    private @Nullable Cancellable rounds;
    private long spentNanos;
    private long pollOfLastRound;
    private volatile long lastTick;

    SiteTask(TopologySettings setup) {
        this.setup = setup;
        ticks = new RoundRobin(setup.nanos());
        queues = new RoundRobin(setup.nanos());
        analysis = new RoundRobin(setup.nanos());
    }

    @Override
    public void init(ProcessorContext<String, OutgoingRecord> context) {
        this.context = context;
        state = context.getStateStore(EngineTopology.STORE);
        load();
        ticking = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, time -> tick());
        lastTick = setup.nanos().getAsLong();
        setup.metrics().addTask(this);
    }

    /** Builds everything afresh from the store, because a task also starts again after an aborted transaction. */
    void load() {
        store = new CachedStore(
                state,
                setup.cacheBytes() / setup.partitions(),
                setup.topicSettings().valueBytes());
        publisher = new MessagePublisher(context, setup);
        undefined = new UndefinedSites(store, publisher, setup.settings().mostHeld());
        lifecycle = new SiteLifecycle(store, publisher);
        applied = new AppliedOffsets(store, setup.input()::topicId);
        assumedEarlierInput = false;
        sites.values().forEach(SiteRunner::stop);
        sites.clear();
        List.of(ticks, queues, analysis).forEach(RoundRobin::clear);
        spentBySite.clear();
        spentNanos = 0;
        for (SiteInputQueue queue : SiteInputQueue.all(store)) {
            if (queue.entry().defined()) {
                addRunner(new SiteRunner(queue, store, publisher, setup));
            } else {
                undefined.keep(queue);
            }
        }
    }

    /** Streams keeps a task's schedules when it starts the task again, so they are cancelled here. */
    @Override
    public void close() {
        if (ticking != null) {
            ticking.cancel();
        }
        scheduleRounds(false);
        sites.values().forEach(SiteRunner::stop);
        setup.metrics().removeTask(this);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        String site = record.key();
        InputBatch batch = Codec.decode(record.value(), InputBatch.class);
        setup.input().live().took(batch.received());
        AppliedOffsets.Position position = batch.position();
        if (position != null && !applied.advanceTo(position)) {
            setup.metrics().passedOver(batch.items().size());
            return;
        }
        SiteRunner runner = sites.get(site);
        if (batch.unroutable() != null) {
            InputBatch.Item item = batch.items().get(0);
            publisher.reject(
                    batch.unroutable().site(),
                    new MessagePublisher.Quotation(batch.unroutable().refusal(), item.bytes()),
                    batch.origin(item));
            store.flush();
        } else if (batch.kind() == InputBatch.Kind.REQUEST) {
            lifecycle.ask(batch, runner != null);
            store.flush();
        } else if (batch.kind() == InputBatch.Kind.SITE && !lifecycle.admits(site, batch)) {
            store.flush();
        } else if (runner != null) {
            deliver(site, runner, batch);
        } else if (batch.kind() == InputBatch.Kind.SITE) {
            define(site, batch);
        } else {
            undefined.hold(site, batch);
            store.flush();
        }
        scheduleRounds(true);
    }

    private void define(String site, InputBatch definition) {
        SiteRunner runner = new SiteRunner(undefined.release(site), store, publisher, setup);
        runner.process(definition, 0, 0);
        runner.save();
        if (runner.queue().entry().defined()) {
            addRunner(runner);
            lifecycle.defined(site, definition.by());
            store.flush();
        } else {
            undefined.keep(runner.queue());
        }
    }

    private void archived(SiteRunner runner) {
        sites.remove(runner.queue().entry().site());
        List.of(ticks, queues, analysis).forEach(turns -> turns.remove(runner));
        undefined.keep(runner.queue());
    }

    private void addRunner(SiteRunner runner) {
        sites.put(runner.queue().entry().site(), runner);
        List.of(ticks, queues, analysis).forEach(turns -> turns.add(runner));
    }

    private void deliver(String site, SiteRunner runner, InputBatch batch) {
        long start = setup.nanos().getAsLong();
        long budget = budget();
        long left = Math.min(budget - spentNanos, budget / 2 - spentBySite.getOrDefault(site, 0L));
        int next = left > 0 && runner.queue().empty() ? runner.process(batch, 0, start + left) : 0;
        if (next < batch.items().size()) {
            runner.postpone(batch.with(batch.items().subList(next, batch.items().size())));
        }
        runner.save();
        long took = setup.nanos().getAsLong() - start;
        spentNanos += took;
        spentBySite.merge(site, took, Long::sum);
    }

    private void tick() {
        if (!assumedEarlierInput && !setup.input().appliedAtStart().isEmpty()) {
            applied.assume(setup.input().appliedAtStart());
            store.flush();
            assumedEarlierInput = true;
        }
        sites.values().forEach(SiteRunner::askForTick);
        lastTick = setup.nanos().getAsLong();
        endRound();
    }

    private void endRound() {
        LiveInput live = setup.input().live();
        long poll = live.poll();
        boolean polled = poll != pollOfLastRound;
        pollOfLastRound = poll;
        long slice = budget() / 8;
        boolean caughtUp = setup.input().caughtUp();
        boolean more = !polled || !spentBySite.isEmpty();
        if (polled || !live.flowing()) {
            more |= ticks.give(slice, site -> site.tick(caughtUp));
        }
        long share = shareOfQueues(polled);
        more |= queues.give(share, site -> site.takeQueued(setup.nanos().getAsLong() + Math.min(slice, share)));
        more |= lifecycle.work(sites, this::archived);
        if (polled) {
            more |= analysis.give(live.late() ? 0 : slice, SiteRunner::analyse);
        }
        scheduleRounds(more || sites.values().stream().anyMatch(SiteRunner::fitting));
        spentBySite.clear();
        spentNanos = 0;
    }

    /** While there may be live readings in hand, the queues get no more time than the input has just had. */
    private long shareOfQueues(boolean polled) {
        // The backlog of a stop is every site's, and is better left in Kafka than moved to the queues.
        if (!setup.input().live().flowing()) {
            return budget() / 2;
        }
        return polled ? budget() / 4 : Math.min(spentNanos, budget() / 4);
    }

    /** Streams commits after every punctuation, so an idle task keeps only its tick. */
    private void scheduleRounds(boolean wanted) {
        if (wanted && rounds == null) {
            rounds = context.schedule(ROUND, PunctuationType.WALL_CLOCK_TIME, time -> endRound());
        } else if (!wanted && rounds != null) {
            rounds.cancel();
            rounds = null;
        }
    }

    private long budget() {
        return Math.min(
                MAX_BUDGET, PROCESS_BUDGET / Math.max(1, setup.metrics().tasks().size()));
    }

    // For metrics and health, from other threads.

    Collection<SiteRunner> sites() {
        return sites.values();
    }

    long held() {
        return undefined.items();
    }

    Duration sinceTick() {
        return Duration.ofNanos(setup.nanos().getAsLong() - lastTick);
    }
}
