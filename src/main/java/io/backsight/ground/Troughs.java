package io.backsight.ground;

import io.backsight.model.Fields;
import io.backsight.model.SectionModel;
import java.util.List;
import java.util.Set;

/** Builds the model of a section across one or more new bores. */
public final class Troughs {
    private Troughs() {}

    public static Set<String> models() {
        return Set.of();
    }

    public static SectionModel read(List<Fields> sources) {
        if (models().isEmpty()) {
            throw sources.get(0).error("no trough model is registered");
        }
        return read(sources.subList(1, sources.size()));
    }
}
