package io.backsight.service.kafka;

import io.backsight.site.Site;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** One site's keys on the compacted topics, where the last message of each stays until a tombstone follows it. */
public final class CompactedKeys {
    private static final String FORMER_SECTIONS = Keys.of("formerSection");

    private final Store store;
    private final Topics topics;
    private final BiConsumer<String, String> tombstone;

    /** {@code store} is the site's own, and is deleted with it. {@code tombstone} takes a topic and a key. */
    public CompactedKeys(Store store, Topics topics, BiConsumer<String, String> tombstone) {
        this.store = store;
        this.topics = topics;
        this.tombstone = tombstone;
    }

    /**
     * Sends a tombstone for each drive and building that has gone. A section's waits for the site's removal, because a
     * consumer written for release 0.1.0 does not expect one.
     */
    public void redefined(Site before, Site next) {
        keys(next, gone(before.scheme().drives(), next.scheme().drives()))
                .forEach(key -> tombstone.accept(topics.drives(), key));
        keys(next, gone(before.scheme().buildings(), next.scheme().buildings()))
                .forEach(key -> tombstone.accept(topics.buildings(), key));
        gone(before.sections(), next.sections()).forEach(id -> store.put(FORMER_SECTIONS + id, id));
    }

    /** By topic, every key that may have a message. */
    public Map<String, List<String>> byTopic(Site site) {
        Stream<String> former =
                store.range(FORMER_SECTIONS, Keys.end(FORMER_SECTIONS), Integer.MAX_VALUE, String.class).stream()
                        .map(Map.Entry::getValue);
        List<String> sections = keys(
                site, Stream.concat(site.sections().keySet().stream(), former).distinct());
        return Map.of(
                topics.forecasts(),
                sections,
                topics.thresholds(),
                sections,
                topics.drives(),
                keys(site, site.scheme().drives().keySet().stream()),
                topics.buildings(),
                keys(site, site.scheme().buildings().keySet().stream()));
    }

    private static Stream<String> gone(Map<String, ?> before, Map<String, ?> next) {
        return before.keySet().stream().filter(id -> !next.containsKey(id));
    }

    private static List<String> keys(Site site, Stream<String> ids) {
        return ids.map(id -> Topics.key(site.id(), id)).toList();
    }
}
