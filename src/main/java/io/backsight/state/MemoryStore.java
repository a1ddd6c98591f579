package io.backsight.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A store that lasts as long as the process, for commands and tests. */
public final class MemoryStore implements Store {
    private final NavigableSet<String> ordered = new TreeSet<>();
    private final Map<String, Object> values = new HashMap<>();

    @Override
    public <T> @Nullable T get(String key, Class<T> type) {
        return type.cast(values.get(key));
    }

    @Override
    public void put(String key, Object value) {
        if (values.put(key, value) == null) {
            ordered.add(key);
        }
    }

    @Override
    public void delete(String key) {
        if (values.remove(key) != null) {
            ordered.remove(key);
        }
    }

    @Override
    public <T> List<Map.Entry<String, T>> range(String from, String to, int limit, Class<T> type) {
        List<Map.Entry<String, T>> found = new ArrayList<>();
        for (String key : ordered.subSet(from, to)) {
            if (found.size() == limit) {
                break;
            }
            found.add(entry(key, type));
        }
        return found;
    }

    @Override
    public <T> Map.@Nullable Entry<String, T> last(String from, String to, Class<T> type) {
        String key = ordered.lower(to);
        return key == null || key.compareTo(from) < 0 ? null : entry(key, type);
    }

    private <T> Map.Entry<String, T> entry(String key, Class<T> type) {
        return Map.entry(key, type.cast(Objects.requireNonNull(values.get(key))));
    }
}
