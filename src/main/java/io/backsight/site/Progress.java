package io.backsight.site;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where a drive's face is, or what fraction of a load is in place. Exactly one of the two is given. */
public record Progress(
        String site,
        String activity,
        Instant time,
        @Nullable Double chainage,
        @Nullable Double fraction) implements Event {}
