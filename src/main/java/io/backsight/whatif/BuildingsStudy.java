package io.backsight.whatif;

import io.backsight.message.BuildingDamage;
import io.backsight.model.damage.DamageCategory;
import io.backsight.scheme.building.BuildingScreening;
import io.backsight.scheme.fit.Reach;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.site.building.Building;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some buildings of one reach, each assessed on the ground of the reach's changed estimate. */
final class BuildingsStudy {
    final List<Building> buildings;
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

    /** By building. */
    List<BuildingComparison.Assessed> under(Map<Changeable, Double> values) {
        List<BuildingDamage> before = unchanged == null ? screened(Map.of()) : unchanged;
        unchanged = before;
        List<BuildingDamage> after = values.isEmpty() ? before : screened(values);
        return IntStream.range(0, buildings.size())
                .mapToObj(b -> assessed(buildings.get(b), before.get(b), after.get(b)))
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
        BuildingDamage.Damage worst = Anchoring.of(known.worst(), before.worst(), after.worst());
        DamageCategory limit = building.limit();
        return new BuildingComparison.Assessed(
                after.outsideMethod(),
                Anchoring.of(known.ultimate(), before.ultimate(), after.ultimate()),
                worst,
                worst == null || limit == null ? null : Double.valueOf(worst.chanceAbove(limit.number())));
    }
}
