package calve.failure;

/** A file could not be written or read. Collective calls throw it on every rank alike. */
public final class StorageFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StorageFailure(String message) {
    super(message);
  }
}
