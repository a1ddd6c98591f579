package io.backsight.cli.console;

import io.backsight.alarm.rule.AlarmText;
import io.backsight.message.BuildingDamage;
import io.backsight.model.damage.DamageCategory;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the commands say of a scheme's buildings. */
public final class BuildingReports {
    /** Chosen as a screenful. */
    private static final int MOST_ROWS = 40;

    private BuildingReports() {}

    /** What was made of them. */
    static void geometry(Printer out, Site site) {
        Collection<Building> all = site.scheme().buildings().values();
        if (all.isEmpty()) {
            return;
        }
        DoubleSummaryStatistics heights =
                all.stream().mapToDouble(Building::height).summaryStatistics();
        out.wrapped(
                "  ",
                "It has " + Figures.count(all.size(), "building") + ", " + Figures.fixed(heights.getMin(), 1) + " to "
                        + Figures.fixed(heights.getMax(), 1) + " m high: "
                        + ids(all, each -> each.structure() == Building.Structure.FRAME)
                                .size() + " framed, "
                        + ids(all, each -> !each.studs().isEmpty()).size() + " with studs, and "
                        + ids(all, Building::watched).size() + " held to a damage category.");
        List<String> far = ids(all, each -> !each.exposed());
        if (!far.isEmpty()) {
            out.wrapped("  Warning: ", "No drive bears on " + AlarmText.some(far) + "; check the coordinates.");
        }
        outsideMethod(out, site);
    }

    private static List<String> ids(Collection<Building> all, Predicate<Building> which) {
        return all.stream().filter(which).map(Building::id).toList();
    }

    private static void outsideMethod(Printer out, Site site) {
        site.scheme().buildings().values().stream()
                .filter(each -> each.outsideMethod() != null)
                .collect(Collectors.groupingBy(
                        each -> Objects.requireNonNull(each.outsideMethod()),
                        TreeMap::new,
                        Collectors.mapping(Building::id, Collectors.toList())))
                .forEach((why, ids) -> out.wrapped(
                        "  Warning: ",
                        "Outside the method, and given no number because " + why + ": " + AlarmText.some(ids) + "."));
    }

    /** Those most at risk, worst first. */
    public static void table(Printer out, Site site, Collection<BuildingDamage> buildings) {
        if (buildings.isEmpty()) {
            return;
        }
        List<BuildingDamage> assessed = buildings.stream()
                .filter(each -> each.worst() != null)
                .sorted(BuildingDamage.MOST_AT_RISK)
                .toList();
        out.line("");
        out.line(
                "Buildings" + (assessed.size() > MOST_ROWS ? ", the worst " + MOST_ROWS + " of " + assessed.size() : "")
                        + ". " + BuildingDamage.CAVEAT);
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Building",
                "Final mm",
                "mm/m",
                "Strain %: now",
                "passing",
                "final",
                "",
                "Worst category",
                "Past its limit"));
        assessed.stream().limit(MOST_ROWS).forEach(each -> rows.add(row(each)));
        if (!assessed.isEmpty()) {
            out.table("lrrrrrlll", rows);
        }
        Map<String, List<String>> warned = new LinkedHashMap<>();
        assessed.forEach(each -> each.warnings()
                .forEach(warning -> warned.computeIfAbsent(warning, unused -> new ArrayList<>())
                        .add(each.building())));
        warned.forEach((warning, ids) -> out.wrapped("  Warning: ", AlarmText.some(ids) + ": " + warning));
        outsideMethod(out, site);
    }

    private static List<String> row(BuildingDamage building) {
        BuildingDamage.Damage end = Objects.requireNonNull(building.ultimate());
        Double chance = building.exceedanceProbability();
        return List.of(
                building.building(),
                Figures.fixed(end.maxSettlementMm().value(), 1),
                Figures.fixed(end.maxSlopeMmPerM().value(), 2),
                strain(building.current()),
                strain(building.passing()),
                strain(end),
                "(" + Figures.fixed(end.tensileStrainPct().low(), 3) + " to "
                        + Figures.fixed(end.tensileStrainPct().high(), 3) + ")",
                category(building).replace("category ", ""),
                chance == null ? "no limit" : AlarmText.chance(chance));
    }

    private static String strain(BuildingDamage.@Nullable Damage damage) {
        return Figures.fixed(Objects.requireNonNull(damage).tensileStrainPct().value(), 3);
    }

    /** The worst at any time, in words. */
    public static String category(BuildingDamage building) {
        BuildingDamage.Damage worst = building.worst();
        return worst == null
                ? "outside the method"
                : DamageCategory.numbered(worst.category()).words();
    }
}
