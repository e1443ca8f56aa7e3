package calve.hdf5;

import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.preset.Native;
import java.io.IOException;
import java.util.function.LongSupplier;

/** Calls into parallel HDF5 for one file, with all ranks agreeing on each call's success. */
record NativeCalls(Ranks ranks, String context) {

  /** Makes the call on every rank and returns its non-negative result. */
  long onAll(LongSupplier call) {
    long result = call.getAsLong();
    Collectively.onAll(
        ranks,
        context,
        () -> {
          if (result < 0) {
            throw new IOException(Native.calve_h5_error());
          }
        });
    return result;
  }

  void onRoot(LongSupplier call) {
    onAll(ranks.isRoot() ? call : () -> 0);
  }
}
