package io.backsight.service.web.http;

import io.backsight.service.history.Page;
import io.backsight.service.history.Range;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters that every list takes. */
public class Paging {
    @QueryParam("from")
    @Parameter(description = "The earliest time, inclusive")
    public @Nullable String from;

    @QueryParam("to")
    @Parameter(description = "The latest time, inclusive")
    public @Nullable String to;

    @QueryParam("limit")
    @Parameter(description = "Items in a page")
    public @Nullable String limit;

    @QueryParam("cursor")
    @Parameter(description = "The next of the page before")
    public @Nullable String cursor;

    @QueryParam("order")
    @Parameter(description = "asc or desc, by time")
    public @Nullable String order;

    /** How a list is paged unless the request says otherwise. */
    public enum Defaults {
        SERIES(1000, 10_000, "asc"),
        LARGE_SERIES(200, 1000, "asc"),
        LOG(1000, 10_000, "desc"),
        LARGE_LOG(200, 1000, "desc");

        private final int limit;
        private final int max;
        private final String order;

        Defaults(int limit, int max, String order) {
            this.limit = limit;
            this.max = max;
            this.order = order;
        }
    }

    public Range range(Defaults defaults) {
        Range span = Parameters.span(
                from, to, limit == null ? defaults.limit : Parameters.number("limit", limit, 1, defaults.max));
        return new Range(
                span.from(),
                span.to(),
                span.limit(),
                Parameters.choice("order", order == null ? defaults.order : order, "asc", "desc")
                        .equals("desc"),
                cursor);
    }

    /** A page, or with {@code thin} the whole range. */
    public <T> Page<T> list(
            Defaults defaults,
            @Nullable String thin,
            Function<Range, Page<T>> page,
            BiFunction<Range, Integer, List<T>> thinned) {
        Range range = range(defaults);
        return thin == null
                ? page.apply(range)
                : Page.whole(thinned.apply(range, Parameters.number("thin", thin, 4, 1000)));
    }
}
