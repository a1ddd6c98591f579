package io.backsight.service.stream.fit;

import io.backsight.monitor.FitExecutor;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the service's fits outside Kafka's transactions. Sections whose last fit was slow have a lane of their own, and
 * a fit that outlasts its time limit is interrupted.
 */
public final class FitThreads implements FitExecutor, AutoCloseable {
    private final long slowNanos;
    private final long limitNanos;
    private final Lane quickLane;
    private final Lane slowLane;
    private final Set<Task<?>> running = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService watch =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("backsight-fit-watch"));

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor stops.
    public FitThreads(int threads, Duration slow, Duration limit) {
        slowNanos = slow.toNanos();
        limitNanos = limit.toNanos();
        quickLane = new Lane("backsight-fit", threads);
        slowLane = new Lane("backsight-slow-fit", Math.max(1, threads / 2));
        watch.scheduleWithFixedDelay(() -> running.forEach(Task::review), 0, slowNanos / 10, TimeUnit.NANOSECONDS);
    }

    @Override
    public <T> Run<T> start(Supplier<T> fit, boolean slow) {
        Task<T> task = new Task<>(fit, slow);
        task.lane.execute(task);
        return task;
    }

    /** How long the oldest fit that has not ended has been running. */
    public Duration longestRunning() {
        long now = System.nanoTime();
        return Duration.ofNanos(
                running.stream().mapToLong(task -> now - task.began).max().orElse(0));
    }

    @Override
    public void close() {
        watch.shutdownNow();
        quickLane.stop();
        slowLane.stop();
    }

    private final class Task<T> implements Run<T>, Runnable {
        private final Supplier<T> fit;
        private final boolean expectedSlow;
        private final Lane lane;
        private final CompletableFuture<T> result = new CompletableFuture<>();
        private final CountDownLatch endedOrSlow = new CountDownLatch(1);
        private volatile long began;
        private volatile boolean turnedSlow;
        private volatile boolean overdue;

        /** Set while it runs. Guarded by this, so that an interrupt never reaches the thread's next fit. */
        private @Nullable Thread thread;

        private boolean begun;

        Task(Supplier<T> fit, boolean expectedSlow) {
            this.fit = fit;
            this.expectedSlow = expectedSlow;
            lane = expectedSlow ? slowLane : quickLane;
        }

        @Override
        public void run() {
            if (!begin()) {
                return;
            }
            try {
                T value = fit.get();
                end();
                result.complete(value);
            } catch (RuntimeException | Error e) {
                end();
                result.completeExceptionally(e);
            }
            endedOrSlow.countDown();
        }

        private synchronized boolean begin() {
            if (result.isDone()) {
                return false;
            }
            thread = Thread.currentThread();
            begun = true;
            began = System.nanoTime();
            running.add(this);
            return true;
        }

        private synchronized void end() {
            thread = null;
            running.remove(this);
            if (turnedSlow) {
                lane.count(countsAsSlow() ? -1 : 0, overdue ? -1 : 0);
            }
        }

        /** In the slow lane, being slow is no reason for another thread. */
        private boolean countsAsSlow() {
            return turnedSlow && !overdue && !expectedSlow;
        }

        synchronized void review() {
            long took = System.nanoTime() - began;
            if (thread != null && !turnedSlow && took >= slowNanos) {
                turnedSlow = true;
                lane.count(countsAsSlow() ? 1 : 0, 0);
                endedOrSlow.countDown();
            }
            if (thread != null && turnedSlow && !overdue && took >= limitNanos) {
                lane.count(countsAsSlow() ? -1 : 0, 1);
                overdue = true;
                thread.interrupt();
            }
        }

        @Override
        public T result() {
            return result.join();
        }

        @Override
        public boolean ended() {
            return result.isDone();
        }

        @Override
        public boolean slow() {
            return turnedSlow || (!ended() && (expectedSlow || lane.stalled()));
        }

        @Override
        public boolean overdue() {
            return overdue;
        }

        @Override
        public void await(Duration most) {
            try {
                boolean unused = endedOrSlow.await(most.toNanos(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public synchronized void cancel() {
            if (thread != null) {
                thread.interrupt();
            } else if (!begun) {
                result.cancel(false);
                endedOrSlow.countDown();
            }
        }
    }
}
