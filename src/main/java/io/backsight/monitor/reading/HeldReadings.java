package io.backsight.monitor.reading;

import io.backsight.site.Reading;
import io.backsight.site.Refusal;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Readings of points that the site does not define, kept in time order until it does. */
public final class HeldReadings {
    private static final String PREFIX = Keys.of("held");
    private static final String SUMMARY = Keys.of("held-tally");

    /** Chosen to bound one piece of the search. */
    private static final int AT_ONCE = 256;

    private final Store store;
    private final int most;
    private Totals totals;

    /**
     * One held reading.
     *
     * @param counted false for a removed point's readings, which were accepted once and take no room from new ones
     * @param superseded the one that it corrected
     */
    record Kept(Reading reading, boolean counted, @Nullable Reading superseded) {}

    /** {@code cursor} is where the search for newly defined points has come to; null when none is under way. */
    record Totals(int count, @Nullable String cursor) {}

    public HeldReadings(Store store, int most) {
        this.store = store;
        this.most = most;
        totals = Objects.requireNonNullElse(store.get(SUMMARY, Totals.class), new Totals(0, null));
    }

    private static String key(Reading reading) {
        return Keys.at(PREFIX, reading.time().toEpochMilli())
                + HexFormat.of().formatHex(reading.point().getBytes(StandardCharsets.UTF_8));
    }

    /** Keeps a reading if there is room, and runs {@code ifNew} unless it is a repeat. */
    public @Nullable Refusal hold(Reading reading, Runnable ifNew) {
        Kept before = store.get(key(reading), Kept.class);
        if (before == null && totals.count() >= most) {
            return new Refusal(
                    "held-full",
                    "site " + reading.site() + " has no point " + reading.point() + ", and already holds "
                            + totals.count()
                            + " readings of points that it does not define; define the point and send this again");
        }
        if (before == null) {
            save(new Totals(totals.count() + 1, totals.cursor()));
        }
        boolean repeat = before != null
                && (before.reading().equals(reading) || (!reading.corrects() && reading.equals(before.superseded())));
        if (!repeat) {
            store.put(
                    key(reading),
                    new Kept(reading, before == null || before.counted(), before == null ? null : before.reading()));
            ifNew.run();
        }
        return null;
    }

    /** A reading of a defined point has come, and corrects any of its time that is still to be released. */
    public void supersede(Reading reading) {
        Kept kept = searching() ? store.get(key(reading), Kept.class) : null;
        if (kept != null) {
            store.delete(key(reading));
            save(new Totals(totals.count() - (kept.counted() ? 1 : 0), totals.cursor()));
        }
    }

    /** Keeps a reading whose point has been removed, in case it comes back. */
    public void retire(Reading reading) {
        if (store.get(key(reading), Kept.class) == null) {
            store.put(key(reading), new Kept(reading, false, null));
        }
    }

    /** The site has changed, so any held reading may now have a point. */
    public void searchAgain() {
        save(new Totals(totals.count(), PREFIX));
    }

    public int count() {
        return totals.count();
    }

    public boolean searching() {
        return totals.cursor() != null;
    }

    /** Goes on with the search for a bounded stretch, and gives up the readings whose points the site now defines. */
    public List<Reading> release(Site site) {
        List<Map.Entry<String, Kept>> page =
                store.range(Objects.requireNonNull(totals.cursor()), Keys.end(PREFIX), AT_ONCE, Kept.class);
        List<Reading> released = new ArrayList<>();
        int count = totals.count();
        for (Map.Entry<String, Kept> entry : page) {
            if (site.points().containsKey(entry.getValue().reading().point())) {
                store.delete(entry.getKey());
                count -= entry.getValue().counted() ? 1 : 0;
                released.add(entry.getValue().reading());
            }
        }
        save(new Totals(
                count, page.size() < AT_ONCE ? null : page.get(AT_ONCE - 1).getKey() + " "));
        return released;
    }

    private void save(Totals next) {
        totals = next;
        store.put(SUMMARY, next);
    }
}
