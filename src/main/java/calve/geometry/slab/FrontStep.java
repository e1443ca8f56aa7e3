package calve.geometry.slab;

import calve.failure.BadInput;
import calve.geometry.Meshing;
import calve.mesh.RootMesh;
import calve.text.Format;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A step that is cut into the front of a slab or a flowline. The faces that it lays bare are front.
 * Depths in the ice that is left still count from the surface that it had.
 *
 * @param isFoot whether the ice above the step is gone, leaving a foot; else that below it is
 * @param length from the front
 * @param depth of the step, below sea level
 */
public record FrontStep(boolean isFoot, double length, double depth) {

  public double z() {
    return 0 - depth;
  }

  /** The planes along the flow, which include the step's. */
  public double[] planes(
      double from, double front, Meshing meshing, double[] through, double thickness) {
    if (length >= front - from) {
      throw new BadInput(
          Format.format(
              "%s.length is %s m, and the ice is only %s m long. Shorten it.",
              key(), Format.number(length), Format.number(front - from)));
    }
    double start = front - length;
    double sliver = Math.min(meshing.sliverWidth(thickness), Math.min(length, start - from) / 2);
    DoubleStream others = DoubleStream.of(through).filter(x -> Math.abs(x - start) >= sliver);
    double[] all = DoubleStream.concat(others, DoubleStream.of(start)).toArray();
    return Planes.horizontal(from, front, meshing.size(), all, sliver);
  }

  /** A column's heights with the step's among them, in place of any that would leave a sliver. */
  public double[] column(double[] heights) {
    int top = heights.length - 1;
    if (!(heights[0] < z() && z() < heights[top])) {
      throw new BadInput(
          Format.format(
              "%s.depth puts the step at z = %s m, and the ice there reaches from z = %s m. Move it"
                  + " into the ice.",
              key(), Format.number(z()), Format.range(heights[0], heights[top])));
    }
    double near = (heights[top] - heights[0]) / top / 3;
    DoubleStream kept =
        IntStream.rangeClosed(0, top)
            .filter(i -> i % top == 0 || heights[i] == 0 || Math.abs(heights[i] - z()) > near)
            .mapToDouble(i -> heights[i]);
    return DoubleStream.concat(kept, DoubleStream.of(z())).sorted().distinct().toArray();
  }

  /** Takes the step's cells out of a mesh that has vertices along its edges. */
  public RootMesh cut(RootMesh whole, double front) {
    int d = whole.dimension();
    int corners = d + 1;
    int frontTag = whole.faceNames().indexOf(List.of("front"));
    int[] places =
        IntStream.range(0, whole.cells().length)
            .filter(at -> !isGone(whole, at / corners, front - whole.origin()[0]))
            .toArray();
    Map<List<Integer>, Integer> uses = new HashMap<>();
    IntStream.of(places).forEach(at -> uses.merge(face(whole, at), 1, Integer::sum));
    int[] tags =
        IntStream.of(places)
            .map(
                at ->
                    whole.faceTags()[at] < 0 && uses.getOrDefault(face(whole, at), 0) == 1
                        ? frontTag
                        : whole.faceTags()[at])
            .toArray();
    int[] used = IntStream.of(places).map(at -> whole.cells()[at]).sorted().distinct().toArray();
    return new RootMesh(
        d,
        whole.origin(),
        rows(whole.coordinates(), d, used),
        rows(whole.surface(), 1, used),
        rows(whole.base(), 1, used),
        IntStream.of(places).map(at -> Arrays.binarySearch(used, whole.cells()[at])).toArray(),
        tags,
        whole.faceNames());
  }

  private boolean isGone(RootMesh mesh, int cell, double front) {
    int d = mesh.dimension();
    double x = 0;
    double height = 0;
    for (int at = cell * (d + 1); at < (cell + 1) * (d + 1); at++) {
      x += mesh.coordinates()[mesh.cells()[at] * d] / (d + 1);
      height += mesh.coordinates()[mesh.cells()[at] * d + d - 1] / (d + 1);
    }
    return x > front - length && (height > z()) == isFoot;
  }

  /** The sorted vertices of the face opposite a corner. */
  private static List<Integer> face(RootMesh mesh, int corner) {
    int corners = mesh.dimension() + 1;
    int first = corner - corner % corners;
    return IntStream.range(first, first + corners)
        .filter(at -> at != corner)
        .map(at -> mesh.cells()[at])
        .sorted()
        .boxed()
        .toList();
  }

  private static double[] rows(double[] table, int width, int[] rows) {
    return IntStream.range(0, rows.length * width)
        .mapToDouble(at -> table[rows[at / width] * width + at % width])
        .toArray();
  }

  private String key() {
    return isFoot ? "geometry.foot" : "geometry.undercut";
  }
}
