package io.backsight.whatif;

import io.backsight.message.BuildingDamage;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.model.damage.DamageCategory;
import io.backsight.scheme.building.BuildingScreening;
import io.backsight.scheme.fit.Reach;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.site.building.Building;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some buildings of one reach, each assessed on the ground of the reach's changed estimate. */
final class BuildingsStudy {
    /** A change by less than this share is none. Chosen as well inside what its draws can tell. */
    private static final double UNCHANGED = 0.005;

    private final List<Building> buildings;
    final List<Changeable> keys;
    private final ChangedReaches reaches;
    private final Reach reach;
    private final @Nullable Monitoring monitoring;
    private @Nullable List<BuildingDamage> unchanged;
    private final Map<String, Optional<BuildingDamage>> published = new HashMap<>();

    BuildingsStudy(ChangedReaches reaches, Reach reach, List<Building> buildings, @Nullable Monitoring monitoring) {
        this.reaches = reaches;
        this.reach = reach;
        this.buildings = buildings;
        this.monitoring = reaches.fits.begun() ? monitoring : null;
        keys = reaches.keys(reach, buildings.get(0).footprint().centre());
    }

    @Nullable
    Instant asOf() {
        return reaches.asOf(reach);
    }

    List<Fit.Fitted> fitted() {
        return reaches.fitted(reach, buildings.get(0).footprint().centre());
    }

    List<BuildingComparison> compare(Map<Changeable, Double> values) {
        List<BuildingDamage> before = unchanged == null ? screened(Map.of()) : unchanged;
        unchanged = before;
        List<BuildingDamage> after = values.isEmpty() ? before : screened(values);
        return IntStream.range(0, buildings.size())
                .mapToObj(b -> {
                    Building building = buildings.get(b);
                    DamageCategory limit = building.limit();
                    return new BuildingComparison(
                            building.id(),
                            building.name(),
                            limit == null ? null : Integer.valueOf(limit.number()),
                            assessed(building, before.get(b), before.get(b)),
                            assessed(building, before.get(b), after.get(b)),
                            List.of());
                })
                .toList();
    }

    private List<BuildingDamage> screened(Map<Changeable, Double> values) {
        ChangedReaches.Changed changed = reaches.under(reach, values);
        ReachEstimate estimate = changed.estimate();
        BuildingScreening screening = new BuildingScreening(changed.site(), estimate.faces(), estimate.drawing());
        // A shallower or a larger bore can take a building outside the method.
        Map<String, Building> edited = values.isEmpty() ? Map.of() : reaches.file.buildings(buildings, values);
        return buildings.stream()
                .map(building -> screening
                        .screen(withoutLimit(edited.getOrDefault(building.id(), building)), List.of(), List.of())
                        .message())
                .toList();
    }

    /** A limit would have its allowable loss worked out, which is slow and is not shown. */
    private static Building withoutLimit(Building one) {
        return new Building(
                one.id(),
                one.name(),
                one.footprint(),
                one.height(),
                one.foundationDepth(),
                one.structure(),
                null,
                List.of(),
                one.exposed(),
                one.outsideMethod());
    }

    private BuildingComparison.Assessed assessed(Building building, BuildingDamage before, BuildingDamage after) {
        BuildingDamage known = published
                .computeIfAbsent(
                        building.id(), id -> Optional.ofNullable(monitoring == null ? null : monitoring.building(id)))
                .filter(message -> message.siteRevision().equals(before.siteRevision()))
                .orElse(before);
        BuildingDamage.Damage worst = shown(known.worst(), before.worst(), after.worst());
        DamageCategory limit = building.limit();
        return new BuildingComparison.Assessed(
                after.outsideMethod(),
                shown(known.ultimate(), before.ultimate(), after.ultimate()),
                worst,
                worst == null || limit == null ? null : Double.valueOf(worst.chanceAbove(limit.number())));
    }

    /**
     * A building that the changes leave alone keeps its published figures. Any other has its own, since a difference between
     * two sets of draws is noise, and carrying that over would set its intervals against its probabilities.
     */
    private static BuildingDamage.@Nullable Damage shown(
            BuildingDamage.@Nullable Damage published,
            BuildingDamage.@Nullable Damage before,
            BuildingDamage.@Nullable Damage after) {
        boolean alone = before != null
                && after != null
                && before.category() == after.category()
                && alike(before.tensileStrainPct(), after.tensileStrainPct())
                && alike(before.maxSettlementMm(), after.maxSettlementMm());
        BuildingDamage.Damage damage = alone && published != null ? published : after;
        return damage == null
                ? null
                : new BuildingDamage.Damage(
                        damage.maxSettlementMm(),
                        damage.maxSlopeMmPerM(),
                        damage.tensileStrainPct(),
                        damage.category(),
                        damage.probabilities(),
                        null);
    }

    private static boolean alike(Estimate one, Estimate other) {
        return Math.abs(one.value() - other.value()) <= UNCHANGED * one.value()
                && Math.abs(one.high() - other.high()) <= UNCHANGED * one.high();
    }
}
