package calve.parallel;

import calve.petsc.Petsc;
import calve.preset.Native;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import mpi.Datatype;
import mpi.Intracomm;
import mpi.MPI;
import mpi.Op;
import mpi.Request;
import org.jspecify.annotations.Nullable;

/**
 * The processes of a run. Every method that communicates is collective: all ranks call it, in the
 * same order, from one thread.
 */
public final class Ranks {
  /** MPJ keeps every buffer that it has used, so long messages go in pieces of this many values. */
  private static final int PIECE = 1 << 18;

  /** The tag of {@link #sumBefore}. */
  private static final int SCAN = 1;

  private static @Nullable Ranks world;

  private final Intracomm all = MPI.COMM_WORLD;
  private final int rank = all.Rank();
  private final int size = all.Size();

  private Ranks() {}

  /** Starts MPI, PETSc and MPJ Express on first use. Without a launcher the world has one rank. */
  public static Ranks world() {
    if (world == null) {
      Native.calve_mpi_start();
      Petsc.start();
      startMpj();
      world = new Ranks();
    }
    return world;
  }

  /** Ends the world, if there is one. It cannot start again. */
  public static void stop() {
    if (world != null) {
      world = null;
      MPI.Finalize();
      Petsc.stop();
      Native.calve_mpi_stop();
    }
  }

  /** Ends every rank at once; one rank may call this alone. */
  public static void abort(int exitCode) {
    if (world != null && world.size > 1) {
      Native.calve_mpi_abort(exitCode);
    }
    Runtime.getRuntime().halt(exitCode);
  }

  private static void startMpj() {
    // MPJ keeps a device that it finds here.
    mpjdev.javampjdev.MPJDev.dev = new MpiDevice();
    PrintStream errors = System.err;
    // It prints a stack trace when it finds no configuration file, which this device does not need.
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try {
      MPI.Init(new String[] {"0", "unused", "mpidev"});
    } finally {
      System.setErr(errors);
    }
  }

  public int rank() {
    return rank;
  }

  public int size() {
    return size;
  }

  public boolean isRoot() {
    return rank == 0;
  }

  public void barrier() {
    all.Barrier();
  }

  public boolean any(boolean value) {
    return max(value ? 1L : 0L) > 0;
  }

  public double sum(double value) {
    return sum(new double[] {value})[0];
  }

  public long sum(long value) {
    return reduce(value, MPI.SUM);
  }

  /** Sums in place, and returns the array. */
  public double[] sum(double[] values) {
    return reduce(values, MPI.SUM);
  }

  public double max(double value) {
    return max(new double[] {value})[0];
  }

  public long max(long value) {
    return reduce(value, MPI.MAX);
  }

  /** In place. MPJ would drop a NaN, so it counts as positive infinity. */
  public double[] max(double[] values) {
    return reduce(replaceNan(values, Double.POSITIVE_INFINITY), MPI.MAX);
  }

  public double min(double value) {
    return min(new double[] {value})[0];
  }

  public long min(long value) {
    return reduce(value, MPI.MIN);
  }

  /** In place. MPJ would drop a NaN, so it counts as negative infinity. */
  public double[] min(double[] values) {
    return reduce(replaceNan(values, Double.NEGATIVE_INFINITY), MPI.MIN);
  }

  /**
   * The sum over the ranks below this one, by recursive doubling. That takes log P messages a rank,
   * where MPJ's own scan sends between all pairs.
   */
  public long sumBefore(long value) {
    long[] inclusive = {value};
    long[] received = new long[1];
    for (int stride = 1; stride < size; stride *= 2) {
      Request sent =
          rank + stride < size
              ? all.Isend(inclusive.clone(), 0, 1, MPI.LONG, rank + stride, SCAN)
              : null;
      if (rank >= stride) {
        all.Recv(received, 0, 1, MPI.LONG, rank - stride, SCAN);
        inclusive[0] += received[0];
      }
      if (sent != null) {
        sent.Wait();
      }
    }
    return inclusive[0] - value;
  }

  /** Rank 0's text. */
  public String broadcast(String text) {
    return broadcast(text, 0);
  }

  /** The text of the given rank. */
  public String broadcast(String text, int from) {
    if (size == 1) {
      return text;
    }
    byte[] mine = text.getBytes(StandardCharsets.UTF_8);
    int length = (int) sum(rank == from ? mine.length : 0L);
    byte[] bytes = rank == from ? mine : new byte[length];
    if (length > 0) {
      all.Bcast(bytes, 0, length, MPI.BYTE, from);
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** Every rank's values, joined in the order of the ranks. For short lists. */
  public double[] gatherAll(double[] values) {
    long[] bits = Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
    return Arrays.stream(gatherAll(bits)).mapToDouble(Double::longBitsToDouble).toArray();
  }

  /** Every rank's values, joined in the order of the ranks. For short lists. */
  public long[] gatherAll(long[] values) {
    // A sum of disjoint slices takes a tree of messages, where MPJ's Allgatherv takes all pairs.
    long[] joined = new long[Math.toIntExact(sum((long) values.length))];
    System.arraycopy(values, 0, joined, (int) sumBefore(values.length), values.length);
    return reduce(joined, MPI.SUM);
  }

  /** Sends an array, which may be empty, to each rank, and returns what each sent here. */
  public long[][] exchange(long[][] outgoing) {
    return exchange(outgoing, new long[size][], long[]::new, MPI.LONG);
  }

  /** Sends an array, which may be empty, to each rank, and returns what each sent here. */
  public double[][] exchange(double[][] outgoing) {
    return exchange(outgoing, new double[size][], double[]::new, MPI.DOUBLE);
  }

  private <A> A[] exchange(A[] outgoing, A[] incoming, IntFunction<A> create, Datatype type) {
    int[] sent = Arrays.stream(outgoing).mapToInt(Array::getLength).toArray();
    int[] expected = sent.clone();
    if (size > 1) {
      all.Alltoall(sent, 0, 1, MPI.INT, expected, 0, 1, MPI.INT);
    }
    Arrays.setAll(incoming, from -> from == rank ? outgoing[rank] : create.apply(expected[from]));
    List<Request> pending = new ArrayList<>();
    for (int start = 0; start == 0 || !pending.isEmpty(); start += PIECE) {
      pending.clear();
      for (int other = 0; other < size; other++) {
        if (other != rank && start < expected[other]) {
          int count = Math.min(PIECE, expected[other] - start);
          pending.add(all.Irecv(incoming[other], start, count, type, other, 0));
        }
        if (other != rank && start < sent[other]) {
          int count = Math.min(PIECE, sent[other] - start);
          pending.add(all.Isend(outgoing[other], start, count, type, other, 0));
        }
      }
      pending.forEach(Request::Wait);
    }
    return incoming;
  }

  private long reduce(long value, Op operation) {
    return reduce(new long[] {value}, operation)[0];
  }

  // MPJ's reductions are wrong for any offset but 0.
  private long[] reduce(long[] values, Op operation) {
    if (size > 1 && values.length > 0) {
      all.Allreduce(values.clone(), 0, values, 0, values.length, MPI.LONG, operation);
    }
    return values;
  }

  private double[] reduce(double[] values, Op operation) {
    if (size > 1 && values.length > 0) {
      all.Allreduce(values.clone(), 0, values, 0, values.length, MPI.DOUBLE, operation);
    }
    return values;
  }

  private static double[] replaceNan(double[] values, double replacement) {
    Arrays.setAll(values, i -> Double.isNaN(values[i]) ? replacement : values[i]);
    return values;
  }
}
