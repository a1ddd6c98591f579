package io.backsight.service.web.plan;

import io.backsight.message.Alarm;
import io.backsight.message.Forecast;
import io.backsight.message.Json;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import io.backsight.service.history.History;
import io.backsight.service.history.Results;
import io.backsight.service.history.StoredReading;
import io.backsight.site.Point;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One point of a scheme at one time. It is flat, so that a GIS can take it as a row of attributes.
 *
 * @param level of its worst active alarm, or of its section's forecast alarm if that is about this point
 * @param settlementMm its last reading, taken at {@code readAt}
 * @param fittedMm where the forecast puts it, whether or not it has been read
 */
record PointState(
        String point,
        String section,
        String kind,
        String drive,
        double chainage,
        double offset,
        boolean inService,
        Alarm.@Nullable Level level,
        Alarm.@Nullable Level confirmedLevel,
        @Nullable Instant readAt,
        @Nullable Double settlementMm,
        @Nullable Double fittedMm,
        @Nullable Double finalMm,
        @Nullable Double finalLowMm,
        @Nullable Double finalHighMm,
        @Nullable Double limitMm,
        @Nullable Instant dueAt,
        Forecast.Due.@Nullable Reason dueReason) {

    /** Every point that has a position, by section. */
    static List<PointState> of(History history, Site site, @Nullable Instant at) {
        Map<String, List<Alarm>> active = history.alarms().active(site.id(), at).stream()
                .filter(alarm -> alarm.section() != null)
                .collect(Collectors.groupingBy(Alarm::section));
        Set<String> out = history.inputLog().outOfService(site.id(), at == null ? Instant.now() : at);
        List<PointState> states = new ArrayList<>();
        for (Section section : site.sections().values()) {
            if (!site.scheme().middles().containsKey(section.id())) {
                continue;
            }
            Map<String, StoredReading> read = history.readings().survey(site.id(), section.id(), at);
            Optional<Forecast> forecast = history.results()
                    .at(Results.Kind.FORECAST, site.id(), section.id(), at)
                    .map(message -> Json.MAPPER.convertValue(message.without("horizons"), Forecast.class));
            Map<String, Forecast.AtPoint> now =
                    byPoint(forecast.map(Forecast::current).map(Shape::points), Forecast.AtPoint::point);
            Map<String, Forecast.AtPoint> end =
                    byPoint(forecast.map(Forecast::ultimate).map(Shape::points), Forecast.AtPoint::point);
            Map<String, Forecast.Due> due = byPoint(forecast.map(Forecast::due), Forecast.Due::point);
            Set<String> threatened = threatened(section, end, out);
            for (Point point : section.points()) {
                String id = point.id();
                if (site.scheme().positions().containsKey(id)) {
                    states.add(of(
                            site,
                            point,
                            !out.contains(id),
                            worst(active.getOrDefault(section.id(), List.of()), id, threatened.contains(id)),
                            read.get(id),
                            now.get(id),
                            end.get(id),
                            due.get(id)));
                }
            }
        }
        return states;
    }

    /** {@code alarms} are its section's, worst first. */
    private static @Nullable Alarm worst(List<Alarm> alarms, String point, boolean threatened) {
        return alarms.stream()
                .filter(alarm -> point.equals(alarm.point())
                        || (threatened
                                && alarm.rule() == Alarm.Rule.FORECAST
                                && alarm.quantity().equals("settlementMm")))
                .findFirst()
                .orElse(null);
    }

    /** A forecast alarm is its section's. It shows at the points forecast to pass their limits, or else at the nearest to it. */
    static Set<String> threatened(Section section, Map<String, Forecast.AtPoint> end, Set<String> out) {
        Map<String, Double> shares = new HashMap<>();
        for (Point point : section.points()) {
            Double limit = point.limits().settlementMm();
            Forecast.AtPoint value = end.get(point.id());
            if (limit != null && value != null && !out.contains(point.id())) {
                shares.put(point.id(), value.value() / limit);
            }
        }
        double least = Math.min(1, shares.values().stream().max(Double::compare).orElse(1.0));
        shares.values().removeIf(share -> share < least);
        return shares.keySet();
    }

    private static <T> Map<String, T> byPoint(Optional<List<T>> items, Function<T, String> point) {
        return items.stream().flatMap(List::stream).collect(Collectors.toMap(point, item -> item));
    }

    private static PointState of(
            Site site,
            Point point,
            boolean inService,
            @Nullable Alarm alarm,
            @Nullable StoredReading read,
            Forecast.@Nullable AtPoint now,
            Forecast.@Nullable AtPoint end,
            Forecast.@Nullable Due due) {
        Scheme.Located home = site.scheme()
                .home(Objects.requireNonNull(site.scheme().positions().get(point.id())));
        Optional<Forecast.AtPoint> ultimate = Optional.ofNullable(end);
        Optional<Forecast.Due> next = Optional.ofNullable(due).filter(each -> inService);
        return new PointState(
                point.id(),
                point.section(),
                Fields.word(point.probe().kind()),
                home.drive().id(),
                GeoJson.rounded(home.drive()
                        .alignment()
                        .stationing()
                        .chainage(home.placement().station())),
                GeoJson.rounded(home.placement().offset()),
                inService,
                alarm == null ? null : alarm.level(),
                alarm == null ? null : alarm.confirmedLevel(),
                read == null ? null : read.asOf(),
                read == null ? null : Double.valueOf(GeoJson.rounded(read.settlementMm())),
                now == null ? null : Double.valueOf(GeoJson.rounded(now.value())),
                ultimate.map(each -> GeoJson.rounded(each.value())).orElse(null),
                ultimate.map(each -> GeoJson.rounded(each.low())).orElse(null),
                ultimate.map(each -> GeoJson.rounded(each.high())).orElse(null),
                point.limits().settlementMm(),
                next.map(Forecast.Due::at).orElse(null),
                next.map(Forecast.Due::reason).orElse(null));
    }
}
