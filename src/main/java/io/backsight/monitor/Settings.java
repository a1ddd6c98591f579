package io.backsight.monitor;

import io.backsight.estimation.FitOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * How the engine runs, apart from what the site file says.
 *
 * @param quiet how long an incomplete survey, or a refit after late data, waits for more
 * @param mostHeld how many readings a site may hold for points that it does not define
 * @param plain least squares with no priors, no robust loss and no datum error, as in the papers
 * @param observer told of each fit
 * @param fits where fits run
 */
public record Settings(Duration quiet, int mostHeld, boolean plain, Observer observer, FitExecutor fits) {
    public static final Settings DEFAULT = new Settings(Duration.ofSeconds(2), 100_000, false, Observer.NONE);

    /** With each fit run to its end on the engine's own thread. */
    public Settings(Duration quiet, int mostHeld, boolean plain, Observer observer) {
        this(quiet, mostHeld, plain, observer, FitExecutor.INLINE);
    }

    public Settings with(FitExecutor executor) {
        return new Settings(quiet, mostHeld, plain, observer, executor);
    }

    FitOptions fitOptions() {
        return plain ? FitOptions.LEAST_SQUARES : FitOptions.ROBUST;
    }

    /** Runs a fit under the observer's eye. {@code of} is the id of a section, or of a reach. */
    <T> T fit(String site, String of, Supplier<T> byModel, Supplier<T> otherwise) {
        List<T> result = new ArrayList<>(1);
        observer.fit(() -> result.add(guarded(site, of, byModel, otherwise)));
        return result.get(0);
    }

    /** A model that throws is reported, and {@code otherwise} answers for it. */
    <T> T guarded(String site, String of, Supplier<T> byModel, Supplier<T> otherwise) {
        try {
            return byModel.get();
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException e) {
            observer.fault(site, of, e);
        } catch (StackOverflowError e) {
            observer.fault(site, of, new IllegalStateException(e));
        }
        return otherwise.get();
    }

    /** Lets the caller time fits, and log faults, with its own clock and log. A fit calls it from the thread that it runs on. */
    public interface Observer {
        Observer NONE = new Observer() {};

        /** Runs one fit with its forecast. */
        default void fit(Runnable fit) {
            fit.run();
        }

        /** A model threw. The engine has published a failed fit, and goes on. */
        default void fault(String site, String section, RuntimeException cause) {}

        /** A site fits every survey, though a section's come only this far apart. Told once for each revision. */
        default void frequentSurveys(String site, String section, Duration apart) {}
    }
}
