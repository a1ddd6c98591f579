package io.backsight.whatif;

import io.backsight.message.AcceptedAction;
import io.backsight.message.AcceptedProgress;
import io.backsight.message.AcceptedReading;
import io.backsight.message.BuildingDamage;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.progress.ProgressReports;
import io.backsight.site.Activity;
import io.backsight.site.Section;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps in memory what a run of the engine publishes. */
public final class PublishedMessages implements Monitoring, Consumer<Message> {
    private final Map<String, Fit> fits = new HashMap<>();
    private final Map<String, Forecast> forecasts = new HashMap<>();
    private final Map<String, BuildingDamage> buildings = new HashMap<>();
    private final Map<String, TreeMap<Long, Double>> progress = new HashMap<>();
    private final Map<String, Map<Long, Double>> readings = new HashMap<>();
    private final Set<String> outOfService = new HashSet<>();

    @Override
    public void accept(Message message) {
        if (message instanceof Fit fit) {
            fits.merge(fit.section(), fit, (kept, next) -> next.asOf().isBefore(kept.asOf()) ? kept : next);
        } else if (message instanceof Forecast forecast) {
            forecasts.merge(
                    forecast.section(), forecast, (kept, next) -> next.asOf().isBefore(kept.asOf()) ? kept : next);
        } else if (message instanceof BuildingDamage building) {
            buildings.put(building.building(), building);
        } else if (message instanceof AcceptedProgress report) {
            progress.computeIfAbsent(report.activity(), id -> new TreeMap<>())
                    .put(
                            report.asOf().toEpochMilli(),
                            Objects.requireNonNullElse(report.chainage(), report.fraction()));
        } else if (message instanceof AcceptedAction done) {
            String point = done.action().path("point").asText();
            switch (done.action().path("action").asText()) {
                case "out-of-service" -> outOfService.add(point);
                case "in-service" -> outOfService.remove(point);
                default -> {}
            }
        } else if (message instanceof AcceptedReading reading && reading.settlementMm() != null) {
            readings.computeIfAbsent(reading.point(), id -> new HashMap<>())
                    .put(reading.asOf().toEpochMilli(), reading.settlementMm());
        }
    }

    @Override
    public @Nullable Fit fit(String section) {
        return fits.get(section);
    }

    @Override
    public @Nullable Forecast forecast(String section) {
        return forecasts.get(section);
    }

    @Override
    public @Nullable BuildingDamage building(String building) {
        return buildings.get(building);
    }

    @Override
    public ProgressReports progress(Activity activity) {
        TreeMap<Long, Double> reports = progress.getOrDefault(activity.id(), new TreeMap<>());
        return ProgressReports.of(
                activity.type(),
                reports.keySet().stream().mapToLong(Long::longValue).toArray(),
                reports.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    @Override
    public Collection<Read> readings(Section section) {
        return section.points().stream()
                .filter(point -> !outOfService.contains(point.id()))
                .flatMap(point -> readings.getOrDefault(point.id(), Map.of()).entrySet().stream()
                        .map(read -> new Read(point.id(), read.getKey(), read.getValue())))
                .toList();
    }
}
