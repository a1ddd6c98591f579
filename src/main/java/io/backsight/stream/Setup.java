package io.backsight.stream;

import io.backsight.kafka.Layout;
import io.backsight.kafka.Topics;
import io.backsight.monitor.Settings;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * What the topology is built from.
 *
 * @param partitions how many tasks share the sites
 * @param cacheBytes the most state that this process keeps as objects, by its encoded size
 * @param caughtUp whether everything that the broker had a moment ago has been processed
 * @param nanos times the sites' turns
 */
record Setup(
        Topics topics,
        Layout layout,
        int partitions,
        Settings settings,
        long cacheBytes,
        Meters meters,
        BooleanSupplier caughtUp,
        LongSupplier nanos) {}
