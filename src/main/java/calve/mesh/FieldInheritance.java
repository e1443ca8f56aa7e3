package calve.mesh;

import java.util.Arrays;

/**
 * Passes the fields in a payload to a cell's children: {@code NODE} fields by evaluating the
 * parent's quadratic, which loses nothing, and {@code CELL} fields as the caller says.
 */
final class FieldInheritance implements Bisection.Inheritance {
  /** A child's corners in the parent's corners, and its nodes in the parent's shape functions. */
  private record Child(double[] corners, double[][] nodeWeights) {}

  private final FieldPacking packing;
  private final CellTransfer transfer;
  private final int corners;
  private final int[][] nodeEnds;

  /** By the corner that the child keeps and the one that moves to the midpoint. */
  private final Child[][] children;

  private final double[] parentPayload;
  private final double[][] parentValues;
  private final double[][] childValues;

  FieldInheritance(int dimension, FieldPacking packing, CellTransfer transfer) {
    this.packing = packing;
    this.transfer = transfer;
    corners = dimension + 1;
    int[][] edges = Simplex.edges(dimension);
    nodeEnds = Simplex.nodeEnds(dimension);
    children = new Child[corners][corners];
    for (int[] edge : edges) {
      children[edge[0]][edge[1]] = child(edge[0], edge[1]);
      children[edge[1]][edge[0]] = child(edge[1], edge[0]);
    }
    parentPayload = new double[packing.payloadWidth];
    parentValues = packing.scratch();
    childValues = packing.scratch();
  }

  @Override
  public void divide(double[] payload, int parent, int sibling, int first, int second) {
    int width = packing.payloadWidth;
    System.arraycopy(payload, parent * width, parentPayload, 0, width);

    fill(children[first][second], payload, parent * width);
    fill(children[second][first], payload, sibling * width);
  }

  private void fill(Child child, double[] payload, int row) {
    for (int i = 0; i < packing.items.size(); i++) {
      Field field = packing.items.get(i).field();
      int first = packing.items.get(i).first();
      if (field.location() == Location.NODE) {
        interpolate(child.nodeWeights(), first, field.width(), payload, row);
      } else if (field.location() == Location.CELL) {
        System.arraycopy(parentPayload, first, parentValues[i], 0, field.width());
        transfer.toChild(field, parentValues[i], child.corners(), childValues[i]);
        System.arraycopy(childValues[i], 0, payload, row + first, field.width());
      }
    }
  }

  private void interpolate(double[][] weights, int first, int width, double[] payload, int row) {
    Arrays.fill(payload, row + first, row + first + weights.length * width, 0);
    for (int node = 0; node < weights.length; node++) {
      for (int source = 0; source < weights.length; source++) {
        double weight = weights[node][source];
        if (weight == 0) {
          continue;
        }
        for (int i = first; i < first + width; i++) {
          payload[row + node * width + i] += weight * parentPayload[source * width + i];
        }
      }
    }
  }

  private Child child(int kept, int moved) {
    double[] barycentric = Simplex.half(corners - 1, kept, moved);
    double[][] weights = new double[nodeEnds.length][];
    for (int node = 0; node < weights.length; node++) {
      int a = nodeEnds[node][0] * corners;
      int b = nodeEnds[node][1] * corners;
      double[] point = new double[corners];
      Arrays.setAll(point, j -> 0.5 * (barycentric[a + j] + barycentric[b + j]));
      weights[node] = Arrays.stream(nodeEnds).mapToDouble(ends -> shape(ends, point)).toArray();
    }
    return new Child(barycentric, weights);
  }

  private static double shape(int[] ends, double[] point) {
    double a = point[ends[0]];
    return ends[0] == ends[1] ? a * (2 * a - 1) : 4 * a * point[ends[1]];
  }
}
