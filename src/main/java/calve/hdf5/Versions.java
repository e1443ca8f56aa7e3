package calve.hdf5;

import calve.preset.Native;
import hdf.hdf5lib.H5;

/** The two HDF5 libraries of a process. */
public final class Versions {
  private Versions() {}

  /** The one that writes, from all ranks. */
  public static String parallel() {
    return Native.calve_h5_version();
  }

  /** The one under HDF5 Java, which reads in one process. */
  public static String java() {
    int[] numbers = new int[3];
    try {
      H5.H5get_libversion(numbers);
    } catch (LinkageError missing) {
      return "did not load";
    }
    return numbers[0] + "." + numbers[1] + "." + numbers[2];
  }
}
