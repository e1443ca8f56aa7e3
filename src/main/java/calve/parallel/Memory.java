package calve.parallel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The memory of this rank. */
public final class Memory {
  private Memory() {}

  /** Heap and native memory together, as Linux counts them; elsewhere, the heap alone. */
  public static long peakResidentBytes() {
    return status("VmHWM:");
  }

  /** The same at this moment. */
  public static long residentBytes() {
    return status("VmRSS:");
  }

  /** This rank's share of its node's memory or of the queue's grant, as the launcher found it. */
  public static double grantedBytes() {
    return Long.getLong("calve.memory", Integer.MAX_VALUE) * (double) (1 << 20);
  }

  private static long status(String key) {
    try {
      for (String line :
          Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
        if (line.startsWith(key)) {
          return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
    } catch (IOException notLinux) {
      // The heap's size is the best that is known.
    }
    return Runtime.getRuntime().totalMemory();
  }
}
