package io.backsight.service.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * How this process's stream threads are coping with live readings, so that whatever can wait gives way to them.
 *
 * <p>A stream thread polls only when it has dealt with all that it was given. The time since its last poll is therefore
 * how long a reading has waited on it, and no clock has to agree closely with the broker's.
 */
public final class LiveInput {
    /** A live reading that waits longer on its thread is late. Chosen: it waits on two, and is due in a second. */
    private static final long LATE = Duration.ofMillis(200).toNanos();

    /** How long a live reading shows a feed, and a late one a shortage. Chosen to outlast the gap between two commits. */
    private static final long REMEMBERED = Duration.ofMillis(500).toNanos();

    private record Poll(long number, long nanos) {}

    private final LongSupplier nanos;
    private final long startedMillis;
    private final AtomicLong polls = new AtomicLong();
    private final ThreadLocal<Poll> lastPoll = ThreadLocal.withInitial(this::nextPoll);
    private volatile long flowingUntil;
    private volatile long lateUntil;

    /** {@code started} is when this process began. */
    public LiveInput(LongSupplier nanos, Instant started) {
        this.nanos = nanos;
        startedMillis = started.toEpochMilli();
        flowingUntil = nanos.getAsLong();
        lateUntil = flowingUntil;
    }

    /** The calling thread has just polled. */
    public void polled() {
        lastPoll.set(nextPoll());
    }

    private Poll nextPoll() {
        return new Poll(polls.incrementAndGet(), nanos.getAsLong());
    }

    /** The number of the calling thread's last poll. It is positive, and no other poll has it. */
    public long poll() {
        return lastPoll.get().number();
    }

    /** The calling thread has just checked a live reading. */
    public void checked() {
        long now = nanos.getAsLong();
        flowingUntil = now + REMEMBERED;
        if (now - lastPoll.get().nanos() > LATE) {
            lateUntil = now + REMEMBERED;
        }
    }

    /**
     * A record that arrived at this time, in epoch milliseconds, has been taken from Kafka. If it came while this process
     * ran, as an upload does, a live reading may be behind it, where nothing can see it yet.
     */
    public void took(long receivedMillis) {
        if (receivedMillis >= startedMillis) {
            flowingUntil = nanos.getAsLong() + REMEMBERED;
        }
    }

    /** Whether live readings are coming in, or may be. */
    public boolean flowing() {
        return nanos.getAsLong() - flowingUntil < 0;
    }

    /** Whether they are being checked late, for want of processor time. */
    public boolean late() {
        return nanos.getAsLong() - lateUntil < 0;
    }
}
