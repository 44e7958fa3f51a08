package org.wallray.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.FieldMap;
import org.wallray.Simulation;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("org.wallray");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "org.jocl.., org.wallray.internal.engine.opencl.runtime",
    "org.lwjgl.., org.wallray.viewer",
    "picocli.., org.wallray.cli"
  })
  void onePackageTalksToEachLibrary(String library, String owner) {
    noClasses()
        .that()
        .resideOutsideOfPackage(owner)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void theCommandsHoldNoPhysics() {
    noClasses()
        .that()
        .resideInAPackage("..cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..propagation.wall", "..diffraction", "..opencl.atomic", "..opencl.tiled")
        .check(CLASSES);
  }

  @Test
  void thePublicApiShowsNothingInternal() {
    for (Class<?> type : List.of(Simulation.class, FieldMap.class)) {
      Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors()))
          .forEach(
              member ->
                  assertFalse(member.toGenericString().contains(".internal."), member::toString));
    }
  }
}
