package io.backsight.service.stream.fit;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A pool of threads in which a fit that has overstayed is given a thread of its own, so that the queue moves on. */
final class Lane {
    /** Chosen to bound the memory and the processor time that slow fits can take from everything else. */
    private static final int MOST_EXTRA_THREADS = 4;

    private final int threads;
    private final ThreadPoolExecutor pool;
    private int slow;
    private int overdue;

    Lane(String name, int threads) {
        this.threads = threads;
        pool = new ThreadPoolExecutor(
                threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), DaemonThreads.named(name));
    }

    void execute(Runnable fit) {
        pool.execute(fit);
    }

    /** Counts fits in or out. An overdue one may never end, so its thread is always made up for. */
    synchronized void count(int moreSlow, int moreOverdue) {
        slow += moreSlow;
        overdue += moreOverdue;
        int size = threads + Math.min(slow, MOST_EXTRA_THREADS) + overdue;
        pool.setMaximumPoolSize(Math.max(size, pool.getCorePoolSize()));
        pool.setCorePoolSize(size);
        pool.setMaximumPoolSize(size);
    }

    /** Whether slow fits hold every thread that it may have. */
    synchronized boolean stalled() {
        return slow >= threads + MOST_EXTRA_THREADS;
    }

    void stop() {
        pool.shutdownNow();
    }
}
