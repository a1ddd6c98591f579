package io.backsight.service.kafka;

import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.jspecify.annotations.Nullable;

/** Remembers when the cluster last stopped answering, which changes what it means to be fenced. */
public final class OutageWatch {
    /** Chosen: less than a broker takes to start. */
    private static final Duration SHORTEST_OUTAGE = Duration.ofSeconds(3);

    /** Chosen: more than the group takes to form again. */
    private static final Duration RECOVERY = Duration.ofSeconds(30);

    private volatile @Nullable Instant answered;
    private volatile @Nullable Instant outageEnded;

    /** Called by one thread, which asks the cluster more than once a second. */
    public void answered(Instant now) {
        if (silent(now)) {
            outageEnded = now;
        }
        answered = now;
    }

    /**
     * Whether a fault shows another instance with this one's id. A broker that has just crashed also fences a member,
     * because it has forgotten its joining.
     */
    public boolean showsATwin(Throwable fault, Instant now) {
        // In this order, because an outage's end is noted before the answer that ends it.
        boolean silent = silent(now);
        Instant ended = outageEnded;
        return fault instanceof FencedInstanceIdException
                && !silent
                && (ended == null || !now.isBefore(ended.plus(RECOVERY)));
    }

    private boolean silent(Instant now) {
        Instant last = answered;
        return last != null && now.isAfter(last.plus(SHORTEST_OUTAGE));
    }
}
