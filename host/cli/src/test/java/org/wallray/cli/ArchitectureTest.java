package org.wallray.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.Calibration;
import org.wallray.FieldMap;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.importer.shapes.LayerRule;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("org.wallray");

  private static final List<String> GROUPS =
      List.of(
          "org.wallray.option",
          "org.wallray.internal.math..",
          "org.wallray.internal.model..",
          "org.wallray.internal.propagation..",
          "org.wallray.internal.engine..",
          "org.wallray.internal.analysis..",
          "org.wallray.internal.io..",
          "org.wallray",
          "org.wallray.internal.api");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "org.jocl.., org.wallray.internal.engine.opencl.runtime",
    "com.sun.jna.., org.wallray.internal.engine.opencl.runtime",
    "org.lwjgl.., org.wallray.viewer",
    "org.apache.pdfbox.., org.wallray.internal.io.page",
    "com.github.weisj.jsvg.., org.wallray.internal.io.page",
    "org.jsoup.., org.wallray.internal.io.page",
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
        .resideInAPackage("..cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..propagation.wall", "..diffraction", "..opencl.atomic", "..opencl.tiled")
        .check(CLASSES);
  }

  @Test
  void eachGroupUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < GROUPS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(GROUPS.get(i))
          .should()
          .dependOnClassesThat(
              resideInAPackage("org.wallray..")
                  .and(not(resideInAnyPackage(GROUPS.subList(0, i + 1).toArray(String[]::new)))))
          .check(CLASSES);
    }
  }

  @Test
  void everyInternalClassIsInAGroup() {
    classes()
        .that()
        .resideInAPackage("org.wallray.internal..")
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(GROUPS.toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void analysesTouchNoFilesAndDrawNothing() {
    noClasses()
        .that()
        .resideInAPackage("..internal.analysis..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.awt..")
        .check(CLASSES);
  }

  /** Of the internals they may use only what reads the text of flags, and prints numbers. */
  @ParameterizedTest
  @ValueSource(strings = {"Run", "Import", "Coverage", "Probe", "Calibrate", "Place", "Fdtd"})
  void theCommandsDoTheirWorkThroughThePublicApi(String command) {
    classes()
        .that()
        .haveNameMatching(".*\\.cli\\." + command + "Command")
        .should()
        .onlyDependOnClassesThat(
            not(resideInAPackage("..internal.."))
                .or(resideInAnyPackage("..internal.math", "..model.value"))
                .or(belongToAnyOf(Setting.class, Options.class, LayerRule.class, Table.class))
                .or(name("org.wallray.internal.model.scene.Material")))
        .andShould()
        .dependOnClassesThat(equivalentTo(Session.class))
        .check(CLASSES);
  }

  @Test
  void thePublicApiIsFinalAndShowsNothingInternal() {
    List<Class<?>> api =
        CLASSES.that(resideInAnyPackage("org.wallray", "org.wallray.option")).stream()
            .<Class<?>>map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .toList();
    assertTrue(api.containsAll(List.of(Simulation.class, FieldMap.class, Calibration.Score.class)));
    for (Class<?> type : api) {
      assertTrue(Modifier.isFinal(type.getModifiers()) && !type.isRecord(), type::toString);
      Stream.of(
              Stream.of(type.getMethods()).map(Executable::toGenericString),
              Stream.of(type.getConstructors()).map(Executable::toGenericString),
              Stream.of(type.getFields()).map(Field::toGenericString),
              Stream.of(type.getGenericInterfaces()).map(Type::getTypeName),
              Stream.of(type.getGenericSuperclass().getTypeName()))
          .flatMap(signatures -> signatures)
          .forEach(signature -> assertFalse(signature.contains(".internal."), signature));
    }
  }

  @Test
  void theViewerSolvesOnlyThroughASession() {
    noClasses()
        .that()
        .resideInAPackage("org.wallray.viewer")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("..internal.analysis..", "..internal.engine..")
                .and(not(belongToAnyOf(DeviceException.class, PowerMethod.class))))
        .check(CLASSES);
  }

  /** The public classes mirror some of the model's, and mean the same. */
  @Test
  void noClassNameMeansTwoThings() {
    Map<String, List<String>> byName =
        CLASSES.that(not(resideInAnyPackage("org.wallray", "org.wallray.option"))).stream()
            .filter(
                type -> !type.isAnonymousClass() && !type.getSimpleName().equals("package-info"))
            .collect(
                Collectors.groupingBy(
                    JavaClass::getSimpleName,
                    Collectors.mapping(JavaClass::getName, Collectors.toList())));
    assertEquals(List.of(), byName.values().stream().filter(names -> names.size() > 1).toList());
  }
}
