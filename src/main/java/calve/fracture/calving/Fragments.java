package calve.fracture.calving;

import java.util.List;

/**
 * All that has left the parent since the start. Lists are in order of falling volume.
 *
 * @param bergs pieces that are free
 * @param severed pieces that are cut off but still touch a window's edge, so may go on beyond it
 * @param crumbVolume the total of the pieces that are too small to be listed
 */
public record Fragments(List<Berg> bergs, List<Berg> severed, double crumbVolume) {
  public static final Fragments NONE = new Fragments(List.of(), List.of(), 0);

  public Fragments {
    bergs = List.copyOf(bergs);
    severed = List.copyOf(severed);
  }

  public boolean hasCalved() {
    return !bergs.isEmpty();
  }
}
