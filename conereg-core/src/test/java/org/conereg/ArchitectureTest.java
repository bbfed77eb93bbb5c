package org.conereg;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** The order of docs/architecture.md. A package of certifiers stands before its solvers. */
  private static final List<String> PACKAGES =
      List.of(
          "org.conereg",
          "org.conereg.internal",
          "org.conereg.linalg",
          "org.conereg.data",
          "org.conereg.cone.metric",
          "org.conereg.cone.proof",
          "org.conereg.cone.engine",
          "org.conereg.cone.interior",
          "org.conereg.cone.survey",
          "org.conereg.cone",
          "org.conereg.curve.kernel",
          "org.conereg.curve.proof",
          "org.conereg.curve.kernel.steps",
          "org.conereg.curve.kernel.concave",
          "org.conereg.curve.kernel.conditions",
          "org.conereg.loss",
          "org.conereg.loss.chain",
          "org.conereg.curve",
          "org.conereg.order.solver",
          "org.conereg.order",
          "org.conereg.additive",
          "org.conereg.spline.conditions",
          "org.conereg.spline",
          "org.conereg.model",
          "org.conereg.surface.solver",
          "org.conereg.surface",
          "org.conereg.inference");

  private static final JavaClasses CORE =
      new ClassFileImporter()
          .importUrl(Fit.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertThat(CORE).extracting(JavaClass::getPackageName).isSubsetOf(PACKAGES);
    assertThat(CORE.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .isNotEmpty()
        .filteredOn(use -> rank(use.getTargetClass()) > rank(use.getOriginClass()))
        .isEmpty();
  }

  @Test
  void everyPackageDeclaresItsNullness() {
    assertThat(CORE).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }

  @Test
  void theLibraryNeverPrints() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
  }

  @Test
  void theLibraryKeepsNoGlobalState() {
    fields().that().areStatic().should().beFinal().check(CORE);
    noFields().that().areStatic().should().haveRawType(assignableTo(Map.class)).check(CORE);
  }

  private static int rank(JavaClass type) {
    return PACKAGES.indexOf(type.getPackageName());
  }
}
