package io.backsight.cli.whatif;

import io.backsight.cli.console.Figures;
import io.backsight.cli.console.Printer;
import io.backsight.message.BuildingDamage;
import io.backsight.message.Estimate;
import io.backsight.model.Fields;
import io.backsight.model.damage.DamageCategory;
import io.backsight.whatif.BuildingComparison;
import io.backsight.whatif.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Buildings under changed values, as tables. */
public final class ChangedBuildingsReport {
    private static final int MOST_ROWS = 40; // Chosen as a screenful.

    private ChangedBuildingsReport() {}

    /** {@code buildings} are those most at risk first. */
    public static void print(Printer out, List<BuildingComparison> buildings, @Nullable Sweep sweep) {
        if (buildings.isEmpty()) {
            return;
        }
        out.line("");
        out.line("Buildings"
                + (buildings.size() > MOST_ROWS ? ", the worst " + MOST_ROWS + " of " + buildings.size() : "")
                + ", at their worst. " + BuildingDamage.CAVEAT);
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Building",
                "Present strain, %",
                "Category",
                "What if, %",
                "Category",
                "Limit",
                "Chance of passing it"));
        for (BuildingComparison each : buildings.subList(0, Math.min(MOST_ROWS, buildings.size()))) {
            rows.add(List.of(
                    each.building(),
                    strain(each.present()),
                    category(each.present()),
                    strain(each.changed()),
                    category(each.changed()),
                    Objects.toString(each.limit(), ""),
                    each.changed().exceedanceProbability() == null
                            ? ""
                            : chance(each.changed()) + ", from " + chance(each.present())));
        }
        out.table("lllllrl", rows);
        if (sweep != null && buildings.stream().anyMatch(each -> !each.sweep().isEmpty())) {
            sweep(
                    out,
                    buildings.stream().filter(each -> !each.sweep().isEmpty()).toList(),
                    sweep);
        }
    }

    private static void sweep(Printer out, List<BuildingComparison> buildings, Sweep sweep) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(sweep.name(), "Buildings in categories 0 to 4", "Past their limits", "Outside the method"));
        for (int k = 0; k < sweep.values().size(); k++) {
            int[] counts = new int[DamageCategory.values().length];
            int past = 0;
            int outside = 0;
            for (BuildingComparison each : buildings) {
                BuildingDamage.Damage worst = each.sweep().get(k).changed().worst();
                Integer limit = each.limit();
                if (worst == null) {
                    outside++;
                } else {
                    counts[worst.category()]++;
                    past += limit != null && worst.category() > limit ? 1 : 0;
                }
            }
            rows.add(List.of(
                    Fields.plain(sweep.values().get(k)),
                    Arrays.stream(counts).mapToObj(String::valueOf).collect(Collectors.joining(" / ")),
                    String.valueOf(past),
                    String.valueOf(outside)));
        }
        out.line("");
        out.table("rlrr", rows);
    }

    private static String strain(BuildingComparison.Assessed assessed) {
        BuildingDamage.Damage worst = assessed.worst();
        if (worst == null) {
            return "outside the method";
        }
        Estimate strain = worst.tensileStrainPct();
        return Figures.fixed(strain.value(), 3) + " (" + Figures.fixed(strain.low(), 3) + " to "
                + Figures.fixed(strain.high(), 3) + ")";
    }

    private static String category(BuildingComparison.Assessed assessed) {
        BuildingDamage.Damage worst = assessed.worst();
        return worst == null
                ? ""
                : DamageCategory.numbered(worst.category()).words().replace("category ", "");
    }

    private static String chance(BuildingComparison.Assessed assessed) {
        Double chance = assessed.exceedanceProbability();
        return chance == null ? "none" : Figures.percent(chance);
    }
}
