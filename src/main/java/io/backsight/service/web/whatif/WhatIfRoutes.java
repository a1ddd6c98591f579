package io.backsight.service.web.whatif;

import io.backsight.model.InvalidInput;
import io.backsight.service.history.History;
import io.backsight.service.stream.fit.DaemonThreads;
import io.backsight.service.web.PathResolver;
import io.backsight.service.web.http.Parameters;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import io.backsight.whatif.BuildingComparison;
import io.backsight.whatif.Change;
import io.backsight.whatif.Comparison;
import io.backsight.whatif.Sweep;
import io.backsight.whatif.WhatIf;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/**
 * The route that answers what a site would do under changed values. Studies run one at a time on a thread of their own, so
 * they take at most one core and hold up no check or other read.
 */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "What if")
@Singleton
public class WhatIfRoutes {
    // These are chosen to bound the work. The dashboard gives a read up after 20 s.
    private static final int MOST_SECTIONS = 12;
    private static final int MOST_BUILDINGS = 30;
    private static final int MOST_WAITING = 4;
    private static final Duration BUILDINGS_SWEPT_FOR = Duration.ofSeconds(12);
    private static final Duration LONGEST = Duration.ofSeconds(18);

    private final History history;
    private final ExecutorService worker = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            DaemonThreads.named("backsight-what-if"));

    /**
     * One study.
     *
     * @param buildingsLeftOut counts those that are near the sections too, but further from the first
     * @param drives null unless the site has buildings and no section with sources
     */
    public record Answer(
            String site,
            List<Comparison> sections,
            List<BuildingComparison> buildings,
            int buildingsLeftOut,
            WhatIf.@Nullable Drives drives) {}

    WhatIfRoutes(History history) {
        this.history = history;
    }

    @PreDestroy
    void stop() {
        worker.shutdownNow();
    }

    @GET
    @Path("sites/{site}/what-if")
    @Operation(
            summary = "The final movement under changed values, beside the present forecast",
            description =
                    "set is NAME=VALUE, and sweep is NAME=FROM:TO:STEP. rank=true ranks the uncertainty. The sweep and the ranking are of the first section. Nothing is stored.")
    public Answer whatIf(
            @PathParam("site") String id,
            @QueryParam("section") List<String> sections,
            @QueryParam("set") List<String> set,
            @QueryParam("sweep") @Nullable String swept,
            @QueryParam("basis") @Nullable String basis,
            @Context HttpServerRequest request) {
        Parameters.only(request, List.of("section", "set", "sweep", "rank", "basis"));
        List<Change> changes = set.stream().map(Change::parse).toList();
        Sweep sweep = swept == null ? null : Sweep.parse(swept);
        boolean ranked = Parameters.flag(request, "rank");
        boolean design = Parameters.choice("basis", basis, "fit", "design").equals("design");
        Site site = history.sites()
                .find(id)
                .orElseThrow(() -> PathResolver.noSite(id))
                .site();
        for (String section : sections) {
            if (!site.sections().containsKey(section)) {
                throw Problem.notFound("Site " + id + " has no section " + section + ".");
            }
        }
        long asked = sections.isEmpty()
                ? site.sections().values().stream()
                        .filter(section -> section.model() != null)
                        .count()
                : sections.size();
        if (asked > MOST_SECTIONS) {
            throw new InvalidInput("one request takes at most " + MOST_SECTIONS + " sections, not " + asked
                    + "; name each with section=");
        }
        long late = System.nanoTime() + BUILDINGS_SWEPT_FOR.toNanos();
        return run(stopped -> {
            WhatIf study =
                    new WhatIf(site, design ? null : new RecordedMonitoring(history, id, stopped), sections, stopped);
            List<Comparison> results = new ArrayList<>();
            for (String section : study.sections()) {
                results.add(
                        study.compare(section, changes, results.isEmpty() ? sweep : null, ranked && results.isEmpty()));
            }
            List<Building> near = study.buildingsNear();
            List<Building> taken = near.subList(0, Math.min(MOST_BUILDINGS, near.size()));
            return new Answer(
                    id,
                    results,
                    study.buildings(taken, changes, sweep, () -> System.nanoTime() - late > 0),
                    near.size() - taken.size(),
                    results.isEmpty() ? study.drives(taken, changes) : null);
        });
    }

    /** The work is told to stop and is not interrupted, since an interruption would close H2's file under all its users. */
    private Answer run(Function<BooleanSupplier, Answer> work) {
        AtomicBoolean stopped = new AtomicBoolean();
        try {
            return CompletableFuture.supplyAsync(() -> work.apply(stopped::get), worker)
                    .orTimeout(LONGEST.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        } catch (RejectedExecutionException busy) {
            throw new Problem(429, "Other studies are waiting for their turn. Try again in a moment.");
        } catch (CompletionException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw new Problem(
                        503,
                        "This took over " + LONGEST.toSeconds()
                                + " s. Ask for fewer sections or steps, or use the predict command.");
            }
            throw e;
        } finally {
            stopped.set(true);
        }
    }
}
