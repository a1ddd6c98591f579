package io.backsight.service.web.whatif;

import io.backsight.message.BuildingDamage;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Json;
import io.backsight.progress.ProgressReports;
import io.backsight.service.history.History;
import io.backsight.service.history.InputLog;
import io.backsight.service.history.Page;
import io.backsight.service.history.Range;
import io.backsight.service.history.Readings;
import io.backsight.service.history.Results;
import io.backsight.service.history.StoredReading;
import io.backsight.site.Activity;
import io.backsight.site.Section;
import io.backsight.whatif.Monitoring;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What history holds of a site, in a bounded number of rows however long it has been read. */
final class RecordedMonitoring implements Monitoring {
    /** A section's newest readings are taken whole, up to this many. Chosen: a year of daily surveys of eight points. */
    private static final int MOST_READINGS = 3000;

    /** Before those, a survey is taken at this many times. Chosen as about twice the epochs that a fit keeps. */
    private static final int OLDER_SURVEYS = 48;

    private static final int MOST_REPORTS = 10_000;
    private static final int OLDER_REPORTS = 1000;

    private final History history;
    private final String site;
    private final BooleanSupplier stopped;
    private final Map<String, ProgressReports> progress = new HashMap<>();
    private @Nullable Set<String> outOfService;

    RecordedMonitoring(History history, String site, BooleanSupplier stopped) {
        this.stopped = stopped;
        this.history = history;
        this.site = site;
    }

    @Override
    public @Nullable Fit fit(String section) {
        return newest(Results.Kind.FIT, section, Fit.class);
    }

    @Override
    public @Nullable Forecast forecast(String section) {
        return newest(Results.Kind.FORECAST, section, Forecast.class);
    }

    @Override
    public @Nullable BuildingDamage building(String building) {
        return newest(Results.Kind.BUILDING, building, BuildingDamage.class);
    }

    private <T> @Nullable T newest(Results.Kind kind, String id, Class<T> type) {
        return history.results()
                .at(kind, site, id, null)
                .map(message -> Json.MAPPER.convertValue(message, type))
                .orElse(null);
    }

    @Override
    public ProgressReports progress(Activity activity) {
        return progress.computeIfAbsent(activity.id(), id -> {
            Page<InputLog.Report> newest =
                    history.inputLog().progress(site, id, new Range(null, null, MOST_REPORTS, true, null));
            List<InputLog.Report> reports = new ArrayList<>(newest.items());
            if (newest.next() != null) {
                Range older =
                        Range.between(null, reports.get(reports.size() - 1).asOf(), OLDER_REPORTS);
                reports.addAll(history.inputLog().thinnedProgress(site, id, older, OLDER_REPORTS));
            }
            Map<Long, Double> values = new TreeMap<>();
            for (InputLog.Report report : reports) {
                Double value = activity.type() == Activity.Type.DRIVE ? report.chainage() : report.fraction();
                if (value != null) {
                    values.put(report.asOf().toEpochMilli(), value);
                }
            }
            return ProgressReports.of(
                    activity.type(),
                    values.keySet().stream().mapToLong(Long::longValue).toArray(),
                    values.values().stream().mapToDouble(Double::doubleValue).toArray());
        });
    }

    @Override
    public Collection<Read> readings(Section section) {
        if (stopped.getAsBoolean()) {
            throw new CancellationException("the study was stopped");
        }
        Readings.Filter filter = new Readings.Filter(site, section.id(), null);
        Page<StoredReading> newest =
                history.readings().page(filter, new Range(null, null, MOST_READINGS, true, null), false);
        Set<StoredReading> readings = new HashSet<>(newest.items());
        if (newest.next() != null) {
            Instant until = newest.items().get(newest.items().size() - 1).asOf();
            // A stud that is seldom read could be in none of the sampled surveys.
            readings.addAll(history.readings().survey(site, section.id(), until).values());
            Instant first = page(filter, null, until, 1).stream()
                    .map(StoredReading::asOf)
                    .findFirst()
                    .orElse(until);
            Duration step = Duration.between(first, until).dividedBy(OLDER_SURVEYS);
            for (int k = 0; k < OLDER_SURVEYS; k++) {
                readings.addAll(page(
                        filter,
                        first.plus(step.multipliedBy(k)),
                        until,
                        section.points().size()));
            }
        }
        Set<String> out = outOfService == null ? history.inputLog().outOfService(site, Instant.now()) : outOfService;
        outOfService = out;
        return readings.stream()
                .filter(reading -> !out.contains(reading.point()))
                .map(reading -> new Read(reading.point(), reading.asOf().toEpochMilli(), reading.settlementMm()))
                .toList();
    }

    private List<StoredReading> page(Readings.Filter filter, @Nullable Instant from, Instant to, int most) {
        return history.readings()
                .page(filter, Range.between(from, to, most), false)
                .items();
    }
}
