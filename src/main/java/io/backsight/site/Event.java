package io.backsight.site;

import java.time.Instant;

/** Something that happens to a defined site. */
public sealed interface Event permits Reading, Progress, Action {
    String site();

    Instant time();
}
