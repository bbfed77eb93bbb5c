package org.conereg.benchmarks.harness;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The hardware and the JVM, for the head of the report. */
public final class Machine {
  private Machine() {}

  /** Returns the cores, the processor, the memory, the system and the JVM, in words. */
  public static String describe() throws IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return String.format(
        Locale.ROOT,
        "%d cores of %s with %.0f GB of memory, %s, %s %s",
        Runtime.getRuntime().availableProcessors(),
        processor(system.getArch()),
        system.getTotalMemorySize() / 0x1p30,
        system.getName(),
        System.getProperty("java.vm.name"),
        System.getProperty("java.version"));
  }

  private static String processor(String architecture) throws IOException {
    Path linux = Path.of("/proc/cpuinfo");
    if (!Files.isReadable(linux)) {
      return architecture;
    }
    return Files.readAllLines(linux).stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip() + " (" + architecture + ")")
        .findFirst()
        .orElse(architecture);
  }
}
