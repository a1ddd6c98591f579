package io.backsight.scheme.building;

import io.backsight.message.BuildingDamage;
import io.backsight.message.Estimate;
import io.backsight.monitor.EngineRun;
import io.backsight.scheme.SchemeStudy;
import io.backsight.simulation.SchemePlan;
import io.backsight.simulation.SchemeSimulation;
import io.backsight.simulation.SimulatedStreets;
import io.backsight.simulation.Works;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Scores each building's forecast of final strain against the truth of simulated schemes: as it stood when the face was 30 m
 * short of its centre, and again at 50 m past. Run it with the first seed and the number of schemes.
 */
public final class BuildingStudy {
    final SchemeStudy.Tally ahead = new SchemeStudy.Tally();
    final SchemeStudy.Tally behind = new SchemeStudy.Tally();

    /** Of passing category 0, by quarters of the chance given 30 m short: how many buildings, and how many did. */
    final int[][] reliability = new int[4][2];

    BuildingStudy(int firstSeed, int schemes, SchemePlan plan, int buildings) {
        for (int seed = firstSeed; seed < firstSeed + schemes; seed++) {
            SchemeSimulation truth = new SchemeSimulation(plan, seed);
            add(plan, truth, new SimulatedStreets(truth, buildings, seed, -14, 0, 16));
        }
    }

    private void add(SchemePlan plan, SchemeSimulation truth, SimulatedStreets streets) {
        Works works = streets.works(1);
        Instant last = passing(
                plan,
                truth,
                streets.buildings().get(streets.buildings().size() - 1).along() + 60);
        List<BuildingDamage> messages = EngineRun.of(new Works(
                        works.definition(),
                        works.events().stream()
                                .filter(event -> !event.time().isAfter(last))
                                .toList()))
                .all(BuildingDamage.class);
        for (SimulatedStreets.TrueBuilding building : streets.buildings()) {
            double strain = ReferenceStrain.of(
                    building.corners(),
                    building.height(),
                    building.frame(),
                    at -> truth.finalMovement(at, building.along(), building.foundationDepth()));
            BuildingDamage.Damage early = inForce(messages, building.id(), passing(plan, truth, building.along() - 30));
            BuildingDamage.Damage late = inForce(messages, building.id(), passing(plan, truth, building.along() + 50));
            score(ahead, early.tensileStrainPct(), strain);
            score(behind, late.tensileStrainPct(), strain);
            int[] row = reliability[Math.min(3, (int) (4 * early.chanceAbove(0)))];
            row[0]++;
            row[1] += strain >= 0.05 ? 1 : 0;
        }
    }

    private static void score(SchemeStudy.Tally tally, Estimate strain, double truth) {
        tally.add(strain.value(), strain.low(), strain.high(), truth);
    }

    /** The first survey with the face at least this far in. */
    private static Instant passing(SchemePlan plan, SchemeSimulation truth, double along) {
        int shift = 0;
        while (truth.face(0, shift / 2.0) < along) {
            shift++;
        }
        return plan.start().plus(Duration.ofHours(12L * shift));
    }

    private static BuildingDamage.Damage inForce(List<BuildingDamage> messages, String building, Instant time) {
        return messages.stream()
                .filter(each -> each.building().equals(building) && !each.asOf().isAfter(time))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .ultimate();
    }

    public static void main(String[] arguments) {
        BuildingStudy study = new BuildingStudy(
                Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]), SchemePlan.DEFAULT, 30);
        System.out.printf(
                "Final strain, face 30 m short: %s%nFinal strain, face 50 m past:  %s%n", study.ahead, study.behind);
        for (int k = 0; k < 4; k++) {
            System.out.printf(
                    "Given %d to %d%% of passing category 0, 30 m short: %d of %d did%n",
                    25 * k, 25 * k + 25, study.reliability[k][1], study.reliability[k][0]);
        }
    }
}
