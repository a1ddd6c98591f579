package io.backsight.service.stream;

import io.backsight.service.stream.store.PrefixedStore;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A site's stored queue of input batches, which wait for the site's definition or for its next turn. */
final class SiteInputQueue {
    private static final String ENTRIES = Keys.of("s");

    /**
     * The queue's stored header, with whether its site is defined.
     *
     * @param folderRevision the latest revision to have come from the sites folder
     * @param head the number of the queue's first batch
     * @param tail the number of the next to join it
     * @param taken how many items of the first batch are done
     */
    record Entry(
            String site,
            boolean defined,
            @Nullable String folderRevision,
            long head,
            long tail,
            int taken,
            long items,
            long bytes) {}

    private final Store store;
    private volatile Entry entry;

    private SiteInputQueue(Store store, Entry entry) {
        this.store = store;
        this.entry = entry;
    }

    /** For a site not seen before. Nothing is stored until it changes. */
    SiteInputQueue(Store store, String site) {
        this(store, new Entry(site, false, null, 0, 0, 0, 0, 0));
    }

    static List<SiteInputQueue> all(Store store) {
        return store.range(ENTRIES, Keys.end(ENTRIES), Integer.MAX_VALUE, Entry.class).stream()
                .map(found -> new SiteInputQueue(store, found.getValue()))
                .toList();
    }

    /** Safe to call from any thread. */
    Entry entry() {
        return entry;
    }

    Store engineStore() {
        return new PrefixedStore(store, enginePrefix(entry.site()));
    }

    static String enginePrefix(String site) {
        return Keys.of("e", site);
    }

    boolean empty() {
        return entry.head() == entry.tail();
    }

    void markDefined(@Nullable String folderRevision) {
        mark(true, folderRevision);
    }

    /** The folder's revision stays, so that a file that has not changed does not bring the site back. */
    void markArchived() {
        mark(false, null);
    }

    private void mark(boolean defined, @Nullable String folderRevision) {
        Entry e = entry;
        save(new Entry(
                e.site(),
                defined,
                folderRevision == null ? e.folderRevision() : folderRevision,
                e.head(),
                e.tail(),
                e.taken(),
                e.items(),
                e.bytes()));
    }

    void add(InputBatch batch) {
        Entry e = entry;
        store.put(key(e.tail()), batch);
        save(new Entry(
                e.site(),
                e.defined(),
                e.folderRevision(),
                e.head(),
                e.tail() + 1,
                e.taken(),
                e.items() + batch.items().size(),
                e.bytes() + batch.byteCount()));
    }

    /** The first batch, whole. {@link Entry#taken} says how many of its items are done. */
    InputBatch first() {
        return Objects.requireNonNull(store.get(key(entry.head()), InputBatch.class));
    }

    InputBatch last() {
        return Objects.requireNonNull(store.get(key(entry.tail() - 1), InputBatch.class));
    }

    /** Records that the first batch is done up to, but not including, an item. */
    void doneUpTo(int item) {
        Entry e = entry;
        InputBatch first = first();
        boolean all = item == first.items().size();
        if (all) {
            store.delete(key(e.head()));
        }
        save(new Entry(
                e.site(),
                e.defined(),
                e.folderRevision(),
                e.head() + (all ? 1 : 0),
                e.tail(),
                all ? 0 : item,
                e.items() - (item - e.taken()),
                e.bytes() - (all ? first.byteCount() : 0)));
    }

    private String key(long number) {
        return Keys.at(Keys.of("q", entry.site()), number);
    }

    private void save(Entry next) {
        entry = next;
        store.put(ENTRIES + next.site(), next);
    }
}
