package io.backsight.monitor;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.backsight.message.Json;
import io.backsight.state.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A store that keeps only text, so that whatever does not survive being written is found out. */
final class EncodedStore implements Store {
    private static final ObjectMapper MAPPER = Json.MAPPER;

    private final NavigableMap<String, byte[]> records = new TreeMap<>();

    long bytesRead;

    @Override
    public <T> T get(String key, Class<T> type) {
        return records.containsKey(key) ? decode(records.get(key), type) : null;
    }

    @Override
    public void put(String key, Object value) {
        records.put(key, Json.bytes(value));
    }

    @Override
    public void delete(String key) {
        records.remove(key);
    }

    @Override
    public <T> List<Map.Entry<String, T>> range(String from, String to, int limit, Class<T> type) {
        List<Map.Entry<String, T>> found = new ArrayList<>();
        for (Iterator<Map.Entry<String, byte[]>> entries =
                        records.subMap(from, to).entrySet().iterator();
                entries.hasNext() && found.size() < limit; ) {
            Map.Entry<String, byte[]> entry = entries.next();
            found.add(Map.entry(entry.getKey(), decode(entry.getValue(), type)));
        }
        return found;
    }

    @Override
    public <T> Map.Entry<String, T> last(String from, String to, Class<T> type) {
        Map.Entry<String, byte[]> entry = records.subMap(from, true, to, false).lastEntry();
        return entry == null ? null : Map.entry(entry.getKey(), decode(entry.getValue(), type));
    }

    private <T> T decode(byte[] bytes, Class<T> type) {
        bytesRead += bytes.length;
        try {
            return MAPPER.readValue(bytes, type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
