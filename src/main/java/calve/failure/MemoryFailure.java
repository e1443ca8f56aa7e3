package calve.failure;

/** Memory has run out in a way that every rank learns of. Its message is for the user. */
public final class MemoryFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MemoryFailure(String message) {
    super(message);
  }
}
