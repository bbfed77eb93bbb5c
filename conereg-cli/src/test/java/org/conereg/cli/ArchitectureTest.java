package org.conereg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.net.URL;
import java.util.List;
import java.util.stream.Stream;
import org.conereg.Fit;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.conereg.cli";

  private static final List<String> SHARED =
      packages(
          "message",
          "bytes",
          "cell",
          "workbook",
          "layout",
          "matrix",
          "table",
          "files",
          "plot",
          "report",
          "command",
          "statistics",
          "formula");

  private static final List<String> COMMANDS =
      packages("fit", "predict", "anova", "regress", "cones", "study");

  /** The order of docs/architecture.md. */
  private static final List<String> PACKAGES =
      Stream.of(SHARED, COMMANDS, List.of(ROOT), packages("install"))
          .flatMap(List::stream)
          .toList();

  private static final JavaClasses CLI = new ClassFileImporter().importUrl(moduleOf(Main.class));

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertThat(CLI).extracting(JavaClass::getPackageName).hasSameElementsAs(PACKAGES);
    assertThat(usesAcrossPackages())
        .isNotEmpty()
        .filteredOn(use -> rank(use.getTargetClass()) > rank(use.getOriginClass()))
        .isEmpty();
  }

  @Test
  void noCommandUsesAnother() {
    assertThat(usesAcrossPackages())
        .filteredOn(use -> COMMANDS.contains(use.getOriginClass().getPackageName()))
        .isNotEmpty()
        .noneMatch(use -> COMMANDS.contains(use.getTargetClass().getPackageName()));
  }

  @Test
  void noClassNameStandsTwiceInCoreIoAndCli() {
    JavaClasses all =
        new ClassFileImporter()
            .importUrls(
                List.of(moduleOf(Fit.class), moduleOf(SavedModel.class), moduleOf(Main.class)));

    // Term.Kind and SavedModel.Kind are both released API, so neither can be renamed.
    assertThat(all)
        .filteredOn(type -> !type.isEquivalentTo(SavedModel.Kind.class))
        .extracting(JavaClass::getSimpleName)
        .filteredOn(name -> !name.isEmpty() && !name.endsWith("-info"))
        .contains("Fit", "SavedModel", "Main")
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageDeclaresItsNullness() {
    assertThat(CLI).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }

  private static Stream<Dependency> usesAcrossPackages() {
    return CLI.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> rank(use.getTargetClass()) != rank(use.getOriginClass()));
  }

  private static int rank(JavaClass type) {
    return PACKAGES.indexOf(type.getPackageName());
  }

  private static List<String> packages(String... names) {
    return Stream.of(names).map(name -> ROOT + "." + name).toList();
  }

  private static URL moduleOf(Class<?> member) {
    return member.getProtectionDomain().getCodeSource().getLocation();
  }
}
