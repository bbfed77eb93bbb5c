package org.conereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.conereg.spark.LocalSpark.SPARK;

import java.util.List;
import org.conereg.curve.Curve;
import org.conereg.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import scala.util.Properties;

/** Holds the script compatibility/run to its word. */
@EnabledIfSystemProperty(named = "conereg.spark", matches = ".+")
class CompatibilityTest {
  @Test
  void theTestsRunTheBundleOnTheSparkThatWasAskedFor() {
    assertThat(SPARK.version() + "_" + Properties.versionNumberString())
        .startsWith(System.getProperty("conereg.spark") + ".");
    assertThat(List.of(ShapeRegressor.class, Curve.class, ModelFile.class))
        .extracting(type -> type.getProtectionDomain().getCodeSource().getLocation().getPath())
        .allMatch(path -> path.endsWith("-bundle.jar"));
  }
}
