package io.backsight.service.history.ingest;

import io.backsight.service.history.Retention;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.HistoryUnavailable;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Measures the database and applies its retention, on a thread of its own. */
final class Housekeeping implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Housekeeping.class);
    private static final Duration MEASURE_EVERY = Duration.ofSeconds(15); // Chosen: a usual scrape interval.
    private static final Duration THIN_EVERY = Duration.ofHours(1); // Chosen: retention goes by whole days.

    private final Database database;
    private final @Nullable Retention retention;
    private final BooleanSupplier current;
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "history-housekeeping");
    private volatile double bytes = Double.NaN;

    /** Not at once, as history counts as current for its first few seconds. */
    private Instant thinAt = Instant.now().plusSeconds(10);

    /** {@code current} says that history holds every message. Until then, an alarm that keeps a forecast may be yet to come. */
    Housekeeping(Database database, @Nullable Retention retention, BooleanSupplier current) {
        this.database = database;
        this.retention = retention;
        this.current = current;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Not a number until the database has been reached. */
    double bytes() {
        return bytes;
    }

    private void run() {
        try {
            do {
                try {
                    bytes = database.size();
                    thin(Instant.now());
                } catch (HistoryUnavailable e) {
                    LOG.debug("Housekeeping waits for the database, whose absence the follower reports", e);
                } catch (SQLException | RuntimeException e) {
                    LOG.warnf("Old forecasts could not be thinned, and will be tried again: %s", e.toString());
                }
            } while (!stop.await(MEASURE_EVERY.toSeconds(), TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void thin(Instant now) throws SQLException {
        if (retention != null && now.isAfter(thinAt) && current.getAsBoolean()) {
            thinAt = now.plus(THIN_EVERY);
            long deleted = retention.thin(now, () -> stop.getCount() > 0 && current.getAsBoolean());
            if (deleted > 0) {
                LOG.infof("Thinned %d superseded results from history", deleted);
            }
        }
    }

    /** Never interrupts the thread, since that would close H2's file under it. */
    @Override
    public void close() {
        stop.countDown();
        try {
            thread.join(10_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
