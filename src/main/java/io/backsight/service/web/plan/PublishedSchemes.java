package io.backsight.service.web.plan;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.backsight.message.DriveProfile;
import io.backsight.message.Json;
import io.backsight.progress.ProgressReports;
import io.backsight.scheme.SettlementMap;
import io.backsight.scheme.ground.Faces;
import io.backsight.service.history.History;
import io.backsight.service.history.InputLog;
import io.backsight.service.history.Range;
import io.backsight.service.history.Results;
import io.backsight.service.web.PathResolver;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Activity;
import io.backsight.site.Site;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads back from history what a scheme's engine had published by a time. */
@Singleton
final class PublishedSchemes {
    private static final int MOST_MAPS = 12; // Chosen: a map of 3 km takes about 5 MB.
    private static final int PAGE = 10_000;

    private final History history;
    private final Cache<List<Object>, SettlementMap> maps = Caffeine.newBuilder()
            .maximumSize(MOST_MAPS)
            .expireAfterAccess(Duration.ofMinutes(5))
            .build();

    /**
     * One site at one time.
     *
     * @param asOf of its newest profile; null before it has any
     */
    record Snapshot(
            Site site,
            List<DriveProfile> profiles,
            @Nullable Instant asOf) {}

    PublishedSchemes(History history) {
        this.history = history;
    }

    Site site(String id) {
        Site site = history.sites()
                .find(id)
                .orElseThrow(() -> PathResolver.noSite(id))
                .site();
        if (site.scheme().drives().isEmpty()) {
            throw Problem.notFound("Site " + id + " has no drive with an alignment, so it has no plan.");
        }
        return site;
    }

    Snapshot at(Site site, @Nullable Instant at) {
        List<DriveProfile> profiles = site.scheme().drives().keySet().stream()
                .flatMap(drive -> history.results().at(Results.Kind.DRIVE, site.id(), drive, at).stream())
                .map(message -> Json.MAPPER.convertValue(message, DriveProfile.class))
                .toList();
        return new Snapshot(
                site,
                profiles,
                profiles.stream()
                        .map(DriveProfile::asOf)
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    Faces faces(Snapshot snapshot) {
        Instant asOf = snapshot.asOf;
        if (asOf == null) {
            // With no profile yet, no drive is taken to have begun.
            return new Faces(System.currentTimeMillis(), Map.of());
        }
        return Faces.of(snapshot.site.scheme(), drive -> reports(snapshot.site, drive, asOf), asOf.toEpochMilli());
    }

    private ProgressReports reports(Site site, Activity drive, Instant upTo) {
        List<InputLog.Report> reports = new ArrayList<>();
        Range.between(null, upTo, PAGE)
                .<InputLog.Report>drain(
                        range -> history.inputLog().progress(site.id(), drive.id(), range), reports::add);
        reports.removeIf(report -> report.chainage() == null);
        return ProgressReports.of(
                drive.type(),
                reports.stream()
                        .mapToLong(report -> report.asOf().toEpochMilli())
                        .toArray(),
                reports.stream()
                        .mapToDouble(report -> Objects.requireNonNull(report.chainage()))
                        .toArray());
    }

    SettlementMap map(Snapshot snapshot, Faces faces) {
        // History may have a profile a moment before it has the report that led to it.
        List<OptionalDouble> reached = snapshot.site.scheme().drives().values().stream()
                .map(faces::station)
                .toList();
        return maps.get(
                List.of(snapshot.site.id(), snapshot.site.revision(), snapshot.profiles, reached),
                key -> new SettlementMap(snapshot.site, snapshot.profiles, faces));
    }
}
