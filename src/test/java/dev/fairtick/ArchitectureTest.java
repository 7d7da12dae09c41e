package dev.fairtick;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may import only from the rows above its own. */
    private static final List<List<String>> ROWS = List.of(
            List.of("model"),
            List.of("book"),
            List.of("likelihood", "simulation"),
            List.of("estimation", "execution"),
            List.of("store"),
            List.of("ingest"),
            List.of("pipeline", "report"),
            List.of("cli"));

    private static final int LIBRARY_ROWS = 4;

    @Test
    void dataFlowsOneWayAndTheLibraryNeedsNoSpark() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.fairtick");
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                Stream<String> later = ROWS.stream()
                        .skip(row)
                        .flatMap(List::stream)
                        .filter(other -> !other.equals(name))
                        .map(other -> "dev.fairtick." + other);
                Stream<String> outside =
                        row < LIBRARY_ROWS ? Stream.of("org.apache..", "scala..") : Stream.of("scala.collection..");
                noClasses()
                        .that()
                        .resideInAPackage("dev.fairtick." + name)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(Stream.concat(later, outside).toArray(String[]::new))
                        .check(classes);
            }
        }
    }
}
