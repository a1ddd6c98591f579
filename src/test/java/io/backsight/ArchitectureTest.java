package io.backsight;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only the rows above its own. */
    private static final List<List<String>> ROWS = List.of(
            List.of("message", "state"),
            List.of("estimation"),
            List.of("model"),
            List.of("ground", "tunnel"),
            List.of("site"),
            List.of("forecast", "alarm"),
            List.of("monitor"),
            List.of("files", "simulation"),
            List.of("kafka"),
            List.of("stream", "history", "embedded", "delivery"),
            List.of("web", "cli"));

    private static final int ENGINE_ROWS = 7;

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.backsight");

    private static List<String> packages(int fromRow, int toRow) {
        return ROWS.subList(fromRow, toRow).stream()
                .flatMap(List::stream)
                .map(name -> "io.backsight." + name)
                .toList();
    }

    private static String[] array(List<String> names) {
        return names.toArray(String[]::new);
    }

    @Test
    void everyClassIsInARow() {
        classes().should().resideInAnyPackage(array(packages(0, ROWS.size()))).check(MAIN);
    }

    @Test
    void eachPackageUsesOnlyTheRowsAboveIt() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String own : packages(row, row + 1)) {
                List<String> barred = packages(row, ROWS.size()).stream()
                        .filter(name -> !name.equals(own))
                        .toList();
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(array(barred))
                        .check(MAIN);
            }
        }
    }

    @Test
    void theEngineKnowsNoKafkaQuarkusSqlOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage(array(packages(0, ENGINE_ROWS)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "io.quarkus..", "jakarta..", "java.sql..", "io.micrometer..")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(MAIN);
    }

    @Test
    void onlyTheSiteFileKnowsAModelByName() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.backsight.forecast",
                        "io.backsight.alarm",
                        "io.backsight.monitor",
                        "io.backsight.history",
                        "io.backsight.web")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("io\\.backsight\\.(tunnel\\..*|ground\\.Troughs)")
                .check(MAIN);
    }
}
