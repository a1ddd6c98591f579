package io.backsight;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package, with those inside it, may use only the rows above its own. */
    private static final List<List<String>> ENGINE = List.of(
            List.of("message", "state"),
            List.of("estimation"),
            List.of("model"),
            List.of("ground", "tunnel", "geometry"),
            List.of("site"),
            List.of("progress", "survey"),
            List.of("backanalysis", "alarm"),
            List.of("forecast"),
            List.of("scheme"),
            List.of("monitor", "whatif"));

    private static final List<List<String>> AROUND_THE_ENGINE = List.of(
            List.of("files", "simulation"),
            List.of("service.kafka"),
            List.of("service.stream", "service.history", "service.embedded", "service.delivery"),
            List.of("service.web", "cli"));

    private static final List<List<String>> ROWS =
            Stream.concat(ENGINE.stream(), AROUND_THE_ENGINE.stream()).toList();

    private static final int MOST_FILES_IN_A_PACKAGE = 20;

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.backsight");

    private static Stream<String> packages(List<List<String>> rows) {
        return rows.stream().flatMap(List::stream).map(name -> "io.backsight." + name + "..");
    }

    private static List<Path> sources(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            return files.filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
                    .toList();
        }
    }

    @Test
    void everyClassIsInARow() {
        classes()
                .should()
                .resideInAnyPackage(packages(ROWS).toArray(String[]::new))
                .check(MAIN);
    }

    @Test
    void eachPackageUsesOnlyTheRowsAboveIt() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String own : packages(ROWS.subList(row, row + 1)).toList()) {
                String[] barred = packages(ROWS.subList(row, ROWS.size()))
                        .filter(name -> !name.equals(own))
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(barred)
                        .check(MAIN);
            }
        }
    }

    @Test
    void noPackagesUseEachOtherInACircle() {
        slices().matching("io.backsight.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void noPackageIsAHeap() throws IOException {
        assertThat(sources("src/main/java").stream().collect(groupingBy(Path::getParent, counting())))
                .allSatisfy((folder, files) ->
                        assertThat(files).as("files in %s", folder).isLessThanOrEqualTo(MOST_FILES_IN_A_PACKAGE));
    }

    @Test
    void noClassNameIsUsedTwice() throws IOException {
        assertThat(sources("src")).extracting(Path::getFileName).doesNotHaveDuplicates();
    }

    @Test
    void theEngineKnowsNoKafkaQuarkusSqlOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(ENGINE).toArray(String[]::new))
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
                .resideOutsideOfPackages(
                        "io.backsight.model..",
                        "io.backsight.ground",
                        "io.backsight.tunnel",
                        "io.backsight.site..",
                        "io.backsight.simulation..",
                        "io.backsight.cli.trough")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.backsight.model.trough..",
                        "io.backsight.model.tunnel..",
                        "io.backsight.ground",
                        "io.backsight.tunnel")
                .check(MAIN);
    }
}
