package org.conereg.benchmarks.peer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Another solver, and the program that drives it.
 *
 * <p>A driver gets a task's name and a folder of {@link Matrices}. It exits with {@link #MISSING}
 * if its solver is not installed. Otherwise it prepares the problem, prints the solver's version as
 * a line, repeats the solve for {@link #repeatSeconds}, and writes {@code answer} and the best
 * {@code seconds} to the folder.
 */
public enum Peer {
  QUADPROG("R quadprog", Language.R, "r-cran-quadprog"),
  NNLS("R nnls", Language.R, "r-cran-nnls"),
  ISO("R Iso", Language.R, "r-cran-iso"),
  COBS("R cobs", Language.R, ""),
  DATA_TABLE("R data.table and fdrtool", Language.R, "r-cran-data.table r-cran-fdrtool"),
  SCIPY("SciPy nnls", Language.PYTHON, "python3-scipy"),
  HIGHS("SciPy HiGHS", Language.PYTHON, "python3-scipy"),
  SKLEARN("scikit-learn", Language.PYTHON, "python3-sklearn"),
  PANDAS("pandas and scikit-learn", Language.PYTHON, "python3-pandas python3-sklearn"),
  CVXOPT("cvxopt", Language.PYTHON, "python3-cvxopt python3-numpy"),
  OJALGO("ojAlgo", Language.JAVA, ""),
  SPARK("Spark MLlib", Language.JAVA, "");

  /** The system property that holds the seconds a peer gets for one solve. */
  public static final String LIMIT_PROPERTY = "conereg.peer.limit";

  /** Long enough to show the order of magnitude, and short enough to sit through. */
  public static final int DEFAULT_LIMIT_SECONDS = 8;

  /** The exit status of a driver whose solver is not installed. */
  static final int MISSING = 3;

  private enum Language {
    R,
    PYTHON,
    JAVA
  }

  private final String label;
  private final Language language;
  private final String debianPackages;

  Peer(String label, Language language, String debianPackages) {
    this.label = label;
    this.language = language;
    this.debianPackages = debianPackages;
  }

  String label() {
    return label;
  }

  /** Returns the seconds after which a driver begins no further run. A JVM has to warm up. */
  int repeatSeconds() {
    return language == Language.JAVA ? 3 : 1;
  }

  /** Debian has no cobs. Without OpenBLAS, it gives R and Python the far slower reference BLAS. */
  String installation() {
    return this == COBS
        ? "install.packages(\"cobs\") # in R"
        : "apt-get install " + debianPackages + " libopenblas0";
  }

  List<String> command(String task, Path folder) throws IOException {
    List<String> command =
        new ArrayList<>(
            switch (language) {
              case R -> List.of("Rscript", "--vanilla", unpack("driver.R", folder));
              case PYTHON -> List.of(python(), unpack("driver.py", folder));
              case JAVA -> Jvm.command(Jvm.pretouchedHeap(2), JavaDriver.class);
            });
    command.addAll(List.of(task, folder.toString(), String.valueOf(repeatSeconds())));
    return command;
  }

  /** Debian's packages belong to the system's Python, which need not be first on the path. */
  private static String python() {
    String system = "/usr/bin/python3";
    return System.getenv()
        .getOrDefault("PYTHON", Files.isExecutable(Path.of(system)) ? system : "python3");
  }

  private static String unpack(String script, Path folder) throws IOException {
    try (InputStream in = Objects.requireNonNull(Peer.class.getResourceAsStream(script), script)) {
      Files.copy(in, folder.resolve(script));
    }
    return folder.resolve(script).toString();
  }
}
