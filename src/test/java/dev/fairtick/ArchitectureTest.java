package dev.fairtick;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fairtick.results.table.Column;
import dev.fairtick.results.table.ResultRow;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package, with its subpackages, may import only from the rows above its own. */
    private static final List<List<String>> ROWS = List.of(
            List.of("model"),
            List.of("book"),
            List.of("likelihood", "simulation"),
            List.of("estimation", "execution"),
            List.of("calibration"),
            List.of("io.fs"),
            List.of("io.text"),
            List.of("io.parquet"),
            List.of("lake", "results"),
            List.of("ingest"),
            List.of("settings"),
            List.of("spark", "report"),
            List.of("cli"));

    private static final String[] LIBRARY = trees(ROWS.subList(0, 5).stream().flatMap(List::stream));

    /** The packages whose public classes are promised, unless they are marked internal. */
    private static final List<String> PROMISED =
            List.of("model", "book", "likelihood", "simulation", "estimation", "execution", "spark", "cli");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.fairtick");

    @Test
    void everyClassIsInARow() {
        classes()
                .that()
                .resideOutsideOfPackage("dev.fairtick")
                .should()
                .resideInAnyPackage(trees(ROWS.stream().flatMap(List::stream)))
                .check(CLASSES);
    }

    @Test
    void dataFlowsOneWay() {
        for (int row = 0; row < ROWS.size() - 1; row++) {
            for (String name : ROWS.get(row)) {
                Stream<String> others =
                        ROWS.stream().skip(row).flatMap(List::stream).filter(other -> !other.equals(name));
                noClasses()
                        .that()
                        .resideInAnyPackage(trees(Stream.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(trees(others))
                        .check(CLASSES);
            }
        }
    }

    @Test
    void theLibraryNeedsNoSparkAndNoFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(LIBRARY)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache..", "java.nio.file..", "com.typesafe..")
                .check(CLASSES);
    }

    @Test
    void onlyTheJobsAndTheCommandsKnowSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackages(trees(Stream.of("spark", "cli")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(CLASSES);
    }

    @Test
    void nothingUsesScalasCollectionsWhichDifferBetweenItsVersions() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("scala.collection..")
                .check(CLASSES);
    }

    @Test
    void rowsExistOnlyInResults() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.fairtick.results..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ResultRow.class, Column.class)
                .check(CLASSES);
    }

    @Test
    void everyPackageIsPromisedOrMarkedInternal() {
        assertThat(CLASSES.getPackage("dev.fairtick").getSubpackagesInTree())
                .filteredOn(one -> !one.getClasses().isEmpty() && !one.isAnnotatedWith(Internal.class))
                .extracting(one -> one.getName().substring("dev.fairtick.".length()))
                .containsExactlyInAnyOrderElementsOf(PROMISED);
    }

    private static String[] trees(Stream<String> names) {
        return names.map(name -> "dev.fairtick." + name + "..").toArray(String[]::new);
    }
}
