package calve.failure;

/** Input that cannot be used. Every rank throws it alike. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message names the file, the place and the cure. */
  public BadInput(String message) {
    super(message);
  }
}
