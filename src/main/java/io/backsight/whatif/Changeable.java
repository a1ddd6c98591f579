package io.backsight.whatif;

import io.backsight.estimation.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number of the site file that shapes a section's model, whether it is written or left to its default.
 *
 * @param owner the id of its source or of its drive in plan, or {@code tunnel}
 * @param path its keys within the owner; the items of a list count from 1
 * @param model the source's, or {@code tunnel}
 * @param activity the one that its source follows
 * @param parameter null for a plain number
 * @param stated its fixed value, or the centre of its prior
 */
record Changeable(
        String owner,
        List<String> path,
        String model,
        @Nullable String activity,
        Kind kind,
        @Nullable Parameter parameter,
        double stated) {
    /** What it describes, which decides what a change of it can still affect. */
    enum Kind {
        /** A bore or a load. */
        WORKS,
        /** The existing tunnel and its soil. */
        GROUND,
        /** How fast the movement comes. */
        GROWTH
    }

    String key() {
        return String.join(".", path);
    }

    String name() {
        return owner + "." + key();
    }

    boolean answersTo(String asked) {
        return asked.equals(name())
                || asked.equals(key())
                || (activity != null && asked.equals(activity + "." + key()));
    }

    boolean is(String source, String name) {
        return parameter != null
                && parameter.source().equals(source)
                && parameter.name().equals(name);
    }
}
