package calve.parallel;

import calve.preset.Native;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import mpjbuf.Buffer;
import mpjbuf.NIOBuffer;
import mpjdev.Request;
import mpjdev.Status;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import xdev.Device;
import xdev.ProcessID;
import xdev.XDevException;

/**
 * Carries MPJ Express's messages over the MPI that PETSc uses, so that both see one world. It
 * serves one thread and the world communicator, and has no probes, no objects and no wildcard for
 * tags.
 */
final class MpiDevice implements Device {
  /** MPJ's world uses contexts below this. */
  private static final int CONTEXTS = 32;

  /** MPI promises tags up to 32767 only, and MPJ's collectives use far larger ones. */
  private static final int TAGS = 32_768;

  private final int[] communicators = new int[CONTEXTS];
  private final int[] envelope = new int[2];
  private final ProcessID[] processes = new ProcessID[Native.calve_mpi_size()];

  MpiDevice() {
    Arrays.setAll(processes, rank -> new ProcessID(new UUID(0, rank)));
    Arrays.setAll(communicators, context -> Native.calve_mpi_duplicate_world());
  }

  @Override
  public ProcessID[] init(String[] arguments) {
    return processes;
  }

  @Override
  public ProcessID id() {
    return processes[Native.calve_mpi_rank()];
  }

  @Override
  public Request isend(Buffer buffer, ProcessID to, int tag, int context) {
    return post(buffer, to, tag, context, false);
  }

  @Override
  public Request issend(Buffer buffer, ProcessID to, int tag, int context) {
    return post(buffer, to, tag, context, true);
  }

  @Override
  public void send(Buffer buffer, ProcessID to, int tag, int context) {
    isend(buffer, to, tag, context).iwait();
  }

  @Override
  public void ssend(Buffer buffer, ProcessID to, int tag, int context) {
    issend(buffer, to, tag, context).iwait();
  }

  @Override
  public Request irecv(Buffer buffer, ProcessID from, int tag, int context, Status status) {
    ByteBuffer bytes = bytes(buffer);
    int room = bytes.capacity() - buffer.offset();
    int handle =
        Native.calve_mpi_receive(
            new Pointer(bytes),
            buffer.offset(),
            room,
            rank(from),
            folded(tag),
            communicators[context]);
    status.tag = tag;
    return new Pending(handle, buffer, status, true);
  }

  @Override
  public Status recv(Buffer buffer, ProcessID from, int tag, int context) {
    return irecv(buffer, from, tag, context, new Status()).iwait();
  }

  @Override
  public int getSendOverhead() {
    return 0;
  }

  @Override
  public int getRecvOverhead() {
    return 0;
  }

  @Override
  public void finish() {}

  @Override
  public Status probe(ProcessID from, int tag, int context) {
    throw cannotProbe();
  }

  @Override
  public Status iprobe(ProcessID from, int tag, int context) {
    throw cannotProbe();
  }

  @Override
  public Status iprobe(ProcessID from, ProcessID to, int tag, int context) {
    throw cannotProbe();
  }

  @Override
  public Status iprobeAndFetch(ProcessID from, ProcessID to, int tag, int context, Buffer buffer) {
    throw cannotProbe();
  }

  @Override
  public Request peek() {
    throw cannotProbe();
  }

  private Request post(Buffer buffer, ProcessID to, int tag, int context, boolean synchronous) {
    int handle =
        Native.calve_mpi_send(
            new Pointer(bytes(buffer)),
            buffer.offset(),
            buffer.getSize(),
            rank(to),
            folded(tag),
            communicators[context],
            synchronous);
    return new Pending(handle, buffer, new Status(), false);
  }

  /**
   * Tags may coincide: every receive names its source, and MPI keeps a pair's messages in order.
   */
  private static int folded(int tag) {
    return Math.floorMod(tag, TAGS);
  }

  private static int rank(ProcessID process) {
    return process.uuid().equals(ANY_SRC.uuid())
        ? -1
        : (int) process.uuid().getLeastSignificantBits();
  }

  private static ByteBuffer bytes(Buffer buffer) {
    return ((NIOBuffer) buffer.getStaticBuffer()).getBuffer().clear();
  }

  private static XDevException cannotProbe() {
    return new XDevException("this device cannot probe");
  }

  /** A message on its way. */
  private final class Pending extends Request {
    private final int handle;
    private final Buffer buffer;
    private final Status status;
    private final boolean incoming;
    private boolean arrived;
    private boolean unpacked;

    Pending(int handle, Buffer buffer, Status status, boolean incoming) {
      this.handle = handle;
      this.buffer = buffer;
      this.status = status;
      this.incoming = incoming;
    }

    @Override
    public Status iwait() {
      poll(true);
      if (!unpacked) {
        unpacked = true;
        complete(status); // MPJ unpacks in its completion handlers.
      }
      return status;
    }

    @Override
    public @Nullable Status itest() {
      return poll(false) ? status : null;
    }

    @Override
    public void free() {}

    @Override
    public boolean isnull() {
      return unpacked;
    }

    @Override
    public boolean cancel() {
      return false;
    }

    private boolean poll(boolean wait) {
      if (!arrived && Native.calve_mpi_complete(handle, wait, envelope)) {
        arrived = true;
        if (incoming) {
          status.srcID = processes[envelope[0]].uuid();
          buffer.setSize(envelope[1]);
        }
      }
      return arrived;
    }
  }
}
