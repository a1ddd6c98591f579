package io.backsight.service.stream.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.backsight.state.Store;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A write-back cache of decoded objects over one task's state store. Writes wait for {@link #flush}, so a key that
 * changes many times in one record is encoded once. Each {@code init} of the task needs a new instance, because after
 * an aborted transaction the old one would hold writes that were rolled back.
 */
public final class CachedStore implements Store {
    /** A rough allowance, not measured, for a cache entry, its key and its objects' headers. */
    private static final int OVERHEAD_BYTES = 256;

    private record Cached(@Nullable Object value, int weight) {}

    private final KeyValueStore<Bytes, byte[]> bytes;
    private final int maxValueBytes;
    private final Cache<String, Cached> cache;
    private Map<String, Optional<Object>> dirty = new HashMap<>();

    public CachedStore(KeyValueStore<Bytes, byte[]> bytes, long maxCachedBytes, int maxValueBytes) {
        this.bytes = bytes;
        this.maxValueBytes = maxValueBytes;
        cache = Caffeine.newBuilder()
                .maximumWeight(maxCachedBytes)
                .weigher((String key, Cached cached) -> cached.weight())
                .executor(Runnable::run) // Evicts on the stream thread, so the bound holds under load.
                .build();
    }

    @Override
    public <T> @Nullable T get(String key, Class<T> type) {
        Optional<Object> written = dirty.get(key);
        if (written != null) {
            return type.cast(written.orElse(null));
        }
        Cached known = cache.getIfPresent(key);
        if (known != null) {
            return type.cast(known.value());
        }
        byte[] stored = bytes.get(encode(key));
        T value = stored == null ? null : Codec.decode(stored, type);
        remember(key, value, stored);
        return value;
    }

    @Override
    public void put(String key, Object value) {
        dirty.put(key, Optional.of(value));
    }

    @Override
    public void delete(String key) {
        dirty.put(key, Optional.empty());
    }

    @Override
    public <T> List<Map.Entry<String, T>> range(String from, String to, int limit, Class<T> type) {
        return scan(from, to, limit, type, true);
    }

    @Override
    public <T> Map.@Nullable Entry<String, T> last(String from, String to, Class<T> type) {
        List<Map.Entry<String, T>> found = scan(from, to, 1, type, false);
        return found.isEmpty() ? null : found.get(0);
    }

    /** Deletes up to {@code limit} keys of a range without decoding them. Gives where to go on from, or null at its end. */
    public @Nullable String deleteRange(String from, String to, int limit) {
        flush();
        Bytes end = encode(to);
        try (KeyValueIterator<Bytes, byte[]> entries = bytes.range(encode(from), end)) {
            for (int deleted = 0; entries.hasNext() && !entries.peekNextKey().equals(end); deleted++) {
                String key = new String(entries.next().key.get(), StandardCharsets.UTF_8);
                if (deleted == limit) {
                    return key;
                }
                delete(key);
            }
        }
        return null;
    }

    /** Writes all that can be written, and then throws if anything could not. */
    public void flush() {
        if (dirty.isEmpty()) {
            return;
        }
        RuntimeException refused = null;
        for (Map.Entry<String, Optional<Object>> entry : dirty.entrySet()) {
            Object value = entry.getValue().orElse(null);
            byte[] encoded;
            try {
                encoded = value == null ? null : encodeWithinLimit(value);
            } catch (UncheckedIOException | IllegalArgumentException e) {
                refused = e;
                continue;
            }
            bytes.put(encode(entry.getKey()), encoded);
            remember(entry.getKey(), value, encoded);
        }
        // A map that is cleared keeps its largest table, which every later flush would walk.
        dirty = new HashMap<>();
        if (refused != null) {
            throw refused;
        }
    }

    /** Too large a value would be refused by the changelog, and fail its transaction on every try. */
    private byte[] encodeWithinLimit(Object value) {
        byte[] encoded = Codec.encode(value);
        if (encoded.length > maxValueBytes) {
            throw new IllegalArgumentException("a " + value.getClass().getSimpleName() + " of " + encoded.length
                    + " bytes is more than backsight.max-message-bytes allows");
        }
        return encoded;
    }

    private <T> List<Map.Entry<String, T>> scan(String from, String to, int limit, Class<T> type, boolean forward) {
        List<Map.Entry<String, T>> found = new ArrayList<>();
        Bytes start = encode(from);
        Bytes end = encode(to);
        if (start.compareTo(end) >= 0) {
            return found;
        }
        flush();
        try (KeyValueIterator<Bytes, byte[]> entries =
                forward ? bytes.range(start, end) : bytes.reverseRange(start, end)) {
            while (found.size() < limit && entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                // Kafka's ranges include their end.
                if (entry.key.equals(end)) {
                    continue;
                }
                String key = new String(entry.key.get(), StandardCharsets.UTF_8);
                // In reverse, Kafka 4.1.2 also gives keys deleted since the last commit, with no value or their old
                // one.
                T value = forward && cache.getIfPresent(key) == null ? Codec.decode(entry.value, type) : get(key, type);
                if (value != null) {
                    found.add(Map.entry(key, value));
                }
            }
        }
        return found;
    }

    private void remember(String key, @Nullable Object value, byte @Nullable [] encoded) {
        cache.put(key, new Cached(value, OVERHEAD_BYTES + (encoded == null ? 0 : encoded.length)));
    }

    private static Bytes encode(String key) {
        return Bytes.wrap(key.getBytes(StandardCharsets.UTF_8));
    }
}
