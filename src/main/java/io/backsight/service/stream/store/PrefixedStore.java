package io.backsight.service.stream.store;

import io.backsight.state.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A view of the keys of a store that share a prefix. It adds and strips the prefix. */
public final class PrefixedStore implements Store {
    private static final int MOST_JOINED = 256; // Chosen: the keys of one large survey.

    private final Store whole;
    private final String prefix;

    /** The rules ask for a point's keys many times in a survey, and a key that is joined afresh is hashed afresh. */
    private final Map<String, String> joined = new HashMap<>();

    public PrefixedStore(Store whole, String prefix) {
        this.whole = whole;
        this.prefix = prefix;
    }

    private String full(String key) {
        if (joined.size() > MOST_JOINED) {
            joined.clear();
        }
        return joined.computeIfAbsent(key, prefix::concat);
    }

    @Override
    public <T> @Nullable T get(String key, Class<T> type) {
        return whole.get(full(key), type);
    }

    @Override
    public void put(String key, Object value) {
        whole.put(full(key), value);
    }

    @Override
    public void delete(String key) {
        whole.delete(full(key));
    }

    @Override
    public <T> List<Map.Entry<String, T>> range(String from, String to, int limit, Class<T> type) {
        List<Map.Entry<String, T>> found = new ArrayList<>(whole.range(prefix + from, prefix + to, limit, type));
        found.replaceAll(this::stripped);
        return found;
    }

    @Override
    public <T> Map.@Nullable Entry<String, T> last(String from, String to, Class<T> type) {
        Map.Entry<String, T> found = whole.last(prefix + from, prefix + to, type);
        return found == null ? null : stripped(found);
    }

    private <T> Map.Entry<String, T> stripped(Map.Entry<String, T> entry) {
        return Map.entry(entry.getKey().substring(prefix.length()), entry.getValue());
    }
}
