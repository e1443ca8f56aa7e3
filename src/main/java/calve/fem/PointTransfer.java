package calve.fem;

import calve.mesh.CellMerge;
import calve.mesh.CellTransfer;
import calve.mesh.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Carries a {@link State}'s values at quadrature points through changes of the mesh, as their
 * {@linkplain Variable.Kind kinds} say. Smooth values that are linear stay exact. Rough values keep
 * within the bounds of those that they come from.
 */
public final class PointTransfer implements CellTransfer, CellMerge {
  private final Quadrature rule;
  private final int corners;
  private final int points;
  private final double[][] fit;
  private final Set<Field> smooth = Collections.newSetFromMap(new IdentityHashMap<>());

  /** One point's barycentric coordinates in the parent. */
  private final double[] place;

  /** The weight of each point of one cell in each point of another. */
  private final double[] weights;

  private final double[] totals;

  public PointTransfer(State state) {
    rule = state.rule();
    corners = rule.corners();
    points = rule.count();
    fit = rule.cornerFit();
    for (Field field : state.fields()) {
      state
          .declaration(field)
          .filter(variable -> variable.kind() == Variable.Kind.SMOOTH_AT_POINTS)
          .ifPresent(variable -> smooth.add(field));
    }
    place = new double[corners];
    weights = new double[points];
    totals = new double[points];
  }

  @Override
  public void toChild(Field field, double[] parent, double[] childCorners, double[] child) {
    int width = field.width() / points;
    boolean isSmooth = smooth.contains(field);
    Arrays.fill(child, 0);
    for (int point = 0; point < points; point++) {
      locate(point, childCorners);
      if (isSmooth) {
        weighLinearly();
        for (int from = 0; from < points; from++) {
          add(weights[from], parent, from, child, point, width);
        }
      } else {
        add(1, parent, nearestPoint(), child, point, width);
      }
    }
  }

  /** Smooth values are projected, which keeps their moments and so the cell's forces. */
  @Override
  public void toParent(Field field, double[][] children, double[][] childCorners, double[] parent) {
    int width = field.width() / points;
    boolean isSmooth = smooth.contains(field);
    Arrays.fill(parent, 0);
    Arrays.fill(totals, 0);
    for (int child = 0; child < 2; child++) {
      for (int point = 0; point < points; point++) {
        locate(point, childCorners[child]);
        if (isSmooth) {
          weighLinearly();
        } else {
          Arrays.fill(weights, 0);
          weights[nearestPoint()] = 1;
        }
        for (int to = 0; to < points; to++) {
          totals[to] += rule.weights()[point] * weights[to];
          add(rule.weights()[point] * weights[to], children[child], point, parent, to, width);
        }
      }
    }
    for (int at = 0; at < parent.length; at++) {
      parent[at] = totals[at / width] > 0 ? parent[at] / totals[at / width] : 0;
    }
  }

  private void locate(int point, double[] childCorners) {
    Arrays.fill(place, 0);
    for (int at = 0; at < corners * corners; at++) {
      place[at % corners] += rule.points()[point * corners + at / corners] * childCorners[at];
    }
  }

  private void weighLinearly() {
    Arrays.fill(weights, 0);
    for (int corner = 0; corner < corners; corner++) {
      for (int point = 0; point < points; point++) {
        weights[point] += place[corner] * fit[corner][point];
      }
    }
  }

  private int nearestPoint() {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int point = 0; point < points; point++) {
      double square = 0;
      for (int corner = 0; corner < corners; corner++) {
        double step = place[corner] - rule.points()[point * corners + corner];
        square += step * step;
      }
      if (square < least) {
        least = square;
        nearest = point;
      }
    }
    return nearest;
  }

  private static void add(double weight, double[] from, int i, double[] to, int j, int width) {
    for (int k = 0; k < width; k++) {
      to[j * width + k] += weight * from[i * width + k];
    }
  }
}
