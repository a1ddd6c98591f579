package io.backsight.site;

import io.backsight.model.SectionModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of points that is surveyed and fitted as one.
 *
 * @param model null where there are no sources
 * @param limits its own over its site's
 */
public record Section(
        String id,
        @Nullable Double chainage,
        List<Source> sources,
        @Nullable SectionModel model,
        List<Point> points,
        Limits limits) {}
