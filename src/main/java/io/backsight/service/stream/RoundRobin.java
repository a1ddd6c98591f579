package io.backsight.service.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** Gives a task's sites turns at one kind of work, in rotation. */
final class RoundRobin {
    private final Deque<SiteRunner> line = new ArrayDeque<>();
    private final LongSupplier nanos;

    RoundRobin(LongSupplier nanos) {
        this.nanos = nanos;
    }

    void add(SiteRunner site) {
        line.add(site);
    }

    void remove(SiteRunner site) {
        line.remove(site);
    }

    void clear() {
        line.clear();
    }

    /**
     * Gives turns until no site wants one or time is up, and one at least. The next call goes on from the same place.
     *
     * @param turn does a piece of a site's work, and says whether there was any
     * @return whether time ran out first
     */
    boolean give(long budgetNanos, Predicate<SiteRunner> turn) {
        long deadline = nanos.getAsLong() + budgetNanos;
        int idle = 0;
        while (idle < line.size()) {
            SiteRunner site = line.remove();
            line.add(site);
            idle = turn.test(site) ? 0 : idle + 1;
            site.save();
            if (idle == 0 && nanos.getAsLong() - deadline >= 0) {
                return true;
            }
        }
        return false;
    }
}
