/** The engine: events in, messages out. No Kafka, SQL or clock inside. */
@NullMarked
package io.backsight.monitor;

import org.jspecify.annotations.NullMarked;
