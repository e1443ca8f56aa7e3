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

  /** The tag of {@link #shift}. */
  private static final int SHIFT = 2;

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
    return reals(gatherAll(bits(values)));
  }

  /** Every rank's values, joined in the order of the ranks. For short lists. */
  public long[] gatherAll(long[] values) {
    // A sum of disjoint slices takes a tree of messages, where MPJ's Allgatherv takes all pairs.
    long[] joined = new long[Math.toIntExact(sum((long) values.length))];
    System.arraycopy(values, 0, joined, (int) sumBefore(values.length), values.length);
    return reduce(joined, MPI.SUM);
  }

  /**
   * Sends an array, which may be empty, to each rank, and returns what each sent here. It takes log
   * P messages, since other ranks pass the values on: for short messages, or ones for many ranks.
   */
  public long[][] route(long[][] outgoing) {
    return Router.route(this, outgoing);
  }

  /** The same for reals. */
  public double[][] route(double[][] outgoing) {
    long[][] incoming = route(Arrays.stream(outgoing).map(Ranks::bits).toArray(long[][]::new));
    return Arrays.stream(incoming).map(Ranks::reals).toArray(double[][]::new);
  }

  /** As {@link #route}, but only the lengths are passed on: for long messages to a few ranks. */
  public long[][] exchange(long[][] outgoing) {
    return exchange(outgoing, new long[size][], long[]::new, MPI.LONG);
  }

  /** The same for reals. */
  public double[][] exchange(double[][] outgoing) {
    return exchange(outgoing, new double[size][], double[]::new, MPI.DOUBLE);
  }

  private <A> A[] exchange(A[] outgoing, A[] incoming, IntFunction<A> create, Datatype type) {
    long[][] expected =
        route(
            Arrays.stream(outgoing)
                .mapToInt(Array::getLength)
                .mapToObj(length -> length == 0 ? new long[0] : new long[] {length})
                .toArray(long[][]::new));
    Arrays.setAll(
        incoming,
        from ->
            from == rank
                ? outgoing[rank]
                : create.apply(expected[from].length == 0 ? 0 : (int) expected[from][0]));
    List<Request> pending = new ArrayList<>();
    for (int start = 0; start == 0 || !pending.isEmpty(); start += PIECE) {
      pending.clear();
      for (int other = 0; other < size; other++) {
        if (other != rank) {
          receivePiece(incoming[other], start, type, other, 0, pending);
          sendPiece(outgoing[other], start, type, other, 0, pending);
        }
      }
      pending.forEach(Request::Wait);
    }
    return incoming;
  }

  /** Sends to the rank that many above this one in a ring, and returns what came from below. */
  long[] shift(long[] values, int stride) {
    long[] length = new long[1];
    shift(new long[] {values.length}, length, stride);
    long[] received = new long[(int) length[0]];
    shift(values, received, stride);
    return received;
  }

  private void shift(long[] sent, long[] received, int stride) {
    List<Request> pending = new ArrayList<>();
    for (int start = 0; start == 0 || !pending.isEmpty(); start += PIECE) {
      pending.clear();
      receivePiece(received, start, MPI.LONG, (rank + size - stride) % size, SHIFT, pending);
      sendPiece(sent, start, MPI.LONG, (rank + stride) % size, SHIFT, pending);
      pending.forEach(Request::Wait);
    }
  }

  private void receivePiece(
      Object array, int start, Datatype type, int from, int tag, List<Request> pending) {
    int count = Math.min(PIECE, Array.getLength(array) - start);
    if (count > 0) {
      pending.add(all.Irecv(array, start, count, type, from, tag));
    }
  }

  private void sendPiece(
      Object array, int start, Datatype type, int to, int tag, List<Request> pending) {
    int count = Math.min(PIECE, Array.getLength(array) - start);
    if (count > 0) {
      pending.add(all.Isend(array, start, count, type, to, tag));
    }
  }

  private static long[] bits(double[] values) {
    return Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
  }

  private static double[] reals(long[] bits) {
    return Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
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
