package io.backsight.monitor;

import java.time.Duration;
import java.util.function.Supplier;

/**
 * Where fits run. The engine has no threads and no clock, so its caller decides that, and says which fits are slow. A
 * fit touches nothing that the engine goes on changing.
 */
public interface FitExecutor {
    /** Runs each fit to its end on the engine's own thread. */
    FitExecutor INLINE = new FitExecutor() {
        @Override
        public <T> Run<T> start(Supplier<T> fit, boolean slow) {
            T result = fit.get();
            return () -> result;
        }

        @Override
        public boolean inline() {
            return true;
        }
    };

    /** Starts a fit. {@code slow} says that the section's last one was, so that this need not hold up the quick ones. */
    <T> Run<T> start(Supplier<T> fit, boolean slow);

    /** Whether every fit has ended by the time that {@link #start} returns. */
    default boolean inline() {
        return false;
    }

    /** One fit. The defaults are those of one that has ended. */
    interface Run<T> {
        /** What the fit gave, once it has ended. */
        T result();

        default boolean ended() {
            return true;
        }

        /** Whether it is not worth waiting for, or, once it has ended, whether it took that long. */
        default boolean slow() {
            return false;
        }

        /** Whether it has had all the time that a fit is allowed. */
        default boolean overdue() {
            return false;
        }

        /** Returns once it has ended or turned slow, or after this long. */
        default void await(Duration most) {}

        /** Asks it to stop. It has not ended until it does. */
        default void cancel() {}
    }
}
