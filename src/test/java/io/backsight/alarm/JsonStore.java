package io.backsight.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.Json;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A store that keeps only each record's JSON, as a durable one does, and counts its use. */
final class JsonStore implements Store {
    private final NavigableMap<String, byte[]> records = new TreeMap<>();
    long reads;
    long writes;
    long bytesWritten;

    @Override
    public <T> T get(String key, Class<T> type) {
        reads++;
        return records.containsKey(key) ? parse(records.get(key), type) : null;
    }

    @Override
    public void put(String key, Object value) {
        assertThat(key).startsWith(Keys.of("alarm"));
        byte[] json = Json.bytes(value);
        writes++;
        bytesWritten += json.length;
        records.put(key, json);
    }

    @Override
    public void delete(String key) {
        records.remove(key);
    }

    @Override
    public <T> List<Map.Entry<String, T>> range(String from, String to, int limit, Class<T> type) {
        reads++;
        return records.subMap(from, to).entrySet().stream()
                .limit(limit)
                .map(entry -> Map.entry(entry.getKey(), parse(entry.getValue(), type)))
                .toList();
    }

    @Override
    public <T> Map.Entry<String, T> last(String from, String to, Class<T> type) {
        return range(from, to, Integer.MAX_VALUE, type).stream()
                .reduce((a, b) -> b)
                .orElse(null);
    }

    int bytes() {
        return records.values().stream().mapToInt(json -> json.length).sum();
    }

    private static <T> T parse(byte[] json, Class<T> type) {
        try {
            return Json.MAPPER.readValue(json, type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
