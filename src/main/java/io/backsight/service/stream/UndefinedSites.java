package io.backsight.service.stream;

import io.backsight.files.value.Refused;
import io.backsight.message.AcceptedReading;
import io.backsight.model.Fields;
import io.backsight.site.Event;
import io.backsight.site.Reading;
import io.backsight.site.Refusal;
import io.backsight.site.Unit;
import io.backsight.state.Store;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps input for sites that are not yet defined, within bounds, and rejects the rest with its bytes. */
final class UndefinedSites {
    /** These two limits cover all the undefined sites of one task. They are chosen to bound its memory and disk. */
    static final int MAX_SITES = 1000;

    static final long MAX_BYTES = 128 << 20;

    private final Map<String, SiteInputQueue> waiting = new ConcurrentHashMap<>();
    private final Store store;
    private final MessagePublisher publisher;
    private final int maxItems;
    private long bytes;

    UndefinedSites(Store store, MessagePublisher publisher, int maxItems) {
        this.store = store;
        this.publisher = publisher;
        this.maxItems = maxItems;
    }

    void keep(SiteInputQueue queue) {
        waiting.put(queue.entry().site(), queue);
        bytes += queue.entry().bytes();
    }

    /** Hands over a site's queue, with whatever was held for it. */
    SiteInputQueue release(String site) {
        SiteInputQueue queue = waiting.remove(site);
        if (queue == null) {
            return new SiteInputQueue(store, site);
        }
        bytes -= queue.entry().bytes();
        return queue;
    }

    /** Safe to call from any thread. */
    long items() {
        return waiting.values().stream()
                .mapToLong(queue -> queue.entry().items())
                .sum();
    }

    void hold(String site, InputBatch batch) {
        SiteInputQueue queue = waiting.get(site);
        long room = queue != null ? maxItems - queue.entry().items() : waiting.size() < MAX_SITES ? maxItems : 0;
        List<InputBatch.Item> held = new ArrayList<>();
        for (InputBatch.Item item : batch.items()) {
            try {
                // Parsing in any zone finds the faults that no site definition could mend.
                batch.event(item, site, ZoneOffset.UTC);
            } catch (Refused e) {
                publisher.reject(site, e.refusal(), batch, item);
                continue;
            }
            if (batch.kind() == InputBatch.Kind.ACTIONS) {
                publisher.reject(site, new Refusal("unknown-site", "site " + site + " is not defined"), batch, item);
            } else if (held.size() >= room || bytes + item.bytes().length > MAX_BYTES) {
                publisher.reject(
                        site,
                        new Refusal(
                                "held-full",
                                "site " + site
                                        + " is not defined, and no more can be held for it; define it, then send this again"),
                        batch,
                        item);
            } else {
                held.add(item);
                bytes += item.bytes().length;
                publishHeld(site, batch, item);
            }
        }
        if (!held.isEmpty()) {
            waiting.computeIfAbsent(site, id -> new SiteInputQueue(store, id)).add(batch.with(held));
        }
    }

    private void publishHeld(String site, InputBatch batch, InputBatch.Item item) {
        Event event;
        try {
            event = batch.event(item, site, null);
        } catch (Refused noZone) {
            // It is held all the same, but has no time to be listed under.
            return;
        }
        if (event instanceof Reading reading) {
            Unit unit = reading.unit();
            publisher.publish(new AcceptedReading(
                    site,
                    null,
                    reading.time(),
                    reading.point(),
                    reading.value(),
                    unit == null ? null : Fields.word(unit),
                    null,
                    AcceptedReading.Status.HELD,
                    publisher.now()));
        }
    }
}
