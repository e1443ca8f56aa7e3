package calve.param;

import calve.failure.BadInput;

/**
 * Where a value was given: a line of a job file, or a command-line option.
 *
 * @param line counted from 1; 0 where there is none
 */
public record Place(String source, int line) {

  /** The failure to throw for a problem here. The message should include the cure. */
  public BadInput error(String message) {
    return new BadInput(this + ": " + message);
  }

  @Override
  public String toString() {
    return line > 0 ? source + ", line " + line : source;
  }
}
