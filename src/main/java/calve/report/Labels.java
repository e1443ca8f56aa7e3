package calve.report;

import calve.view.Bounds;
import java.util.ArrayList;
import java.util.List;

/** Names beside points, each at the nearest place in a frame that no other has taken. */
final class Labels {
  private static final double HEIGHT = 15;
  private static final double CLEARANCE = 9;
  private static final int[] ROWS = {-1, 1, -2, 2, -3, 3, -4, 4};
  private static final String HALO = "stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"";

  private final Bounds frame;
  private final List<Bounds> taken = new ArrayList<>();

  /** In pixels, so that a box's {@code bottom} is its upper edge on the page. */
  Labels(Bounds frame) {
    this.frame = frame;
  }

  /** Leaves the name out if there is no room for it. */
  void add(Svg svg, double x, double y, String name) {
    double width = Svg.LETTER_WIDTH * name.length();
    for (int row : ROWS) {
      for (boolean before : new boolean[] {true, false}) {
        double left = before ? x - CLEARANCE - width : x + CLEARANCE;
        double middle = y + row * HEIGHT;
        Bounds box = new Bounds(left, left + width, middle - 7, middle + 7);
        if (box.within(frame).equals(box)
            && taken.stream().allMatch(other -> other.within(box).isEmpty())) {
          taken.add(box);
          double anchor = before ? box.right() : box.left();
          svg.line(x, y, anchor, middle, Svg.stroke(Svg.INK, 0.6));
          svg.text(anchor, middle + 4.5, before ? "end" : "start", name, HALO);
          return;
        }
      }
    }
  }
}
