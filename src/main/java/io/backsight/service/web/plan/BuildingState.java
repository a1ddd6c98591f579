package io.backsight.service.web.plan;

import io.backsight.message.Alarm;
import io.backsight.message.BuildingDamage;
import io.backsight.message.Estimate;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.damage.DamageCategory;
import io.backsight.service.history.History;
import io.backsight.service.history.Results;
import io.backsight.site.Scheme;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One building at one time. It is flat, so that a GIS can take it as a row of attributes. Its figures are null until it has
 * been assessed, and for ever if it is outside the method.
 *
 * @param level of its worst active alarm
 * @param category the worst at any time, as is the strain
 */
record BuildingState(
        String building,
        @Nullable String name,
        double height,
        double foundationDepth,
        String structure,
        @Nullable String outsideMethod,
        String drive,
        double chainage,
        @Nullable Integer limit,
        Alarm.@Nullable Level level,
        Alarm.@Nullable Level confirmedLevel,
        @Nullable Instant asOf,
        @Nullable Integer categorySoFar,
        @Nullable Integer category,
        @Nullable Double strainPct,
        @Nullable Double strainLowPct,
        @Nullable Double strainHighPct,
        @Nullable Double finalMm,
        @Nullable Double exceedanceProbability,
        @Nullable String warning) {

    /** Those most at risk first. */
    static List<BuildingState> of(History history, Site site, Collection<Building> buildings, @Nullable Instant at) {
        Map<String, Alarm> worst = new HashMap<>();
        history.alarms().active(site.id(), at).stream()
                .filter(alarm -> alarm.building() != null)
                .forEach(alarm -> worst.putIfAbsent(alarm.building(), alarm));
        Map<String, BuildingDamage> assessed = new HashMap<>();
        for (Building building : buildings) {
            history.results()
                    .at(Results.Kind.BUILDING, site.id(), building.id(), at)
                    .map(message -> Json.MAPPER.convertValue(message, BuildingDamage.class))
                    .filter(message -> building.outsideMethod() == null && message.worst() != null)
                    .ifPresent(message -> assessed.put(building.id(), message));
        }
        return buildings.stream()
                .sorted(Comparator.comparing(
                        (Building building) -> assessed.get(building.id()),
                        Comparator.nullsLast(BuildingDamage.MOST_AT_RISK)))
                .map(building ->
                        of(site, building, worst.get(building.id()), Optional.ofNullable(assessed.get(building.id()))))
                .toList();
    }

    private static BuildingState of(
            Site site, Building building, @Nullable Alarm alarm, Optional<BuildingDamage> message) {
        Scheme.Located home = site.scheme().home(building.footprint().centre());
        Optional<BuildingDamage.Damage> worst = message.map(BuildingDamage::worst);
        Optional<Estimate> strain = worst.map(BuildingDamage.Damage::tensileStrainPct);
        return new BuildingState(
                building.id(),
                building.name(),
                building.height(),
                building.foundationDepth(),
                Fields.word(building.structure()),
                building.outsideMethod(),
                home.drive().id(),
                GeoJson.rounded(home.drive()
                        .alignment()
                        .stationing()
                        .chainage(home.placement().station())),
                Optional.ofNullable(building.limit())
                        .map(DamageCategory::number)
                        .orElse(null),
                alarm == null ? null : alarm.level(),
                alarm == null ? null : alarm.confirmedLevel(),
                message.map(BuildingDamage::asOf).orElse(null),
                message.map(each -> each.worstBy().get(0).worst().category()).orElse(null),
                worst.map(BuildingDamage.Damage::category).orElse(null),
                strain.map(Estimate::value).orElse(null),
                strain.map(Estimate::low).orElse(null),
                strain.map(Estimate::high).orElse(null),
                message.map(BuildingDamage::ultimate)
                        .map(end -> end.maxSettlementMm().value())
                        .orElse(null),
                message.map(BuildingDamage::exceedanceProbability).orElse(null),
                message.map(each -> String.join(" ", each.warnings()))
                        .filter(text -> !text.isEmpty())
                        .orElse(null));
    }
}
