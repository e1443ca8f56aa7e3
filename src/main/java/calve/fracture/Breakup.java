package calve.fracture;

import java.util.List;

/**
 * All that has left the parent since the start. Lists are in order of falling volume.
 *
 * @param bergs pieces that are free
 * @param severed pieces that are cut off but still touch a window's edge, so may go on beyond it
 * @param crumbVolume the total of the pieces that are too small to be listed
 */
public record Breakup(List<Berg> bergs, List<Berg> severed, double crumbVolume) {
  public static final Breakup NONE = new Breakup(List.of(), List.of(), 0);

  public Breakup {
    bergs = List.copyOf(bergs);
    severed = List.copyOf(severed);
  }

  public boolean hasCalved() {
    return !bergs.isEmpty();
  }
}
