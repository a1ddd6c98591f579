package io.backsight.tunnel;

import io.backsight.model.Fields;
import io.backsight.model.SectionModel;
import java.util.List;
import java.util.Set;

/** Builds the model of a section along an existing tunnel. */
public final class ExistingTunnels {
    private ExistingTunnels() {}

    /** The names that a source's {@code model} may have here. */
    public static Set<String> models() {
        return Set.of();
    }

    /**
     * Reads a section's {@code tunnel} and its sources, of which there is at least one. The caller has checked each
     * source's {@code id} and {@code model}, and reads its activity and growth.
     */
    public static SectionModel read(Fields tunnel, List<Fields> sources) {
        throw tunnel.error("no model of an existing tunnel is registered");
    }
}
