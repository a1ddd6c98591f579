package io.backsight.cli;

import io.backsight.monitor.FitExecutor;
import io.backsight.service.stream.fit.DaemonThreads;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Runs a replay's fits on every core. A fit counts as ended only once the engine has waited for it, and none is ever
 * slow, so the messages and their order do not depend on which thread is quicker.
 */
final class ReplayFits implements FitExecutor {
    private final ThreadPoolExecutor pool;

    ReplayFits() {
        // The engine's own thread takes the last core.
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        pool = new ThreadPoolExecutor(
                threads,
                threads,
                1,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                DaemonThreads.named("backsight-fit"));
        pool.allowCoreThreadTimeOut(true);
    }

    @Override
    public <T> Run<T> start(Supplier<T> fit, boolean slow) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(fit, pool);
        return new Run<>() {
            private boolean awaited;

            @Override
            public T result() {
                return result.join();
            }

            @Override
            public boolean ended() {
                return awaited;
            }

            @Override
            public void await(Duration most) {
                Runnable waiting;
                while (!result.isDone() && (waiting = pool.getQueue().poll()) != null) {
                    waiting.run();
                }
                result.join();
                awaited = true;
            }
        };
    }
}
