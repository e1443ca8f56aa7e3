package calve.fracture.cracks;

import calve.fracture.Pieces;
import calve.mesh.Mesh;
import calve.mesh.query.Faces;
import calve.mesh.query.ShortestPaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How far the two faces of each crack have moved apart. A face is the last sound ice on one side;
 * across the middle of the broken ice, each is paired with the nearest on the other side. A gap is
 * measured along the crack's present normal, so neither sliding nor turning counts.
 */
public final class CrackFaces {
  /** Faces look at each other if their normals are opposite to within 30 degrees. */
  private static final double OPPOSITE = -Math.sqrt(0.75);

  /** A face's record: its position and its normal into the crack, each at first and now. */
  private static final int POSITION = 0;

  private static final int NORMAL = 6;
  private static final int NOW = 3;
  private static final int WIDTH = 12;

  /**
   * One pair of faces.
   *
   * @param x with y, the point between them, in the mesh's own coordinates and initial shape
   * @param span their first distance
   * @param opening how much that has grown
   */
  record Gap(double x, double y, double span, double opening) {}

  private final Mesh mesh;
  private final List<Gap> gaps = new ArrayList<>();

  /** Collective. {@code current} holds the local vertices' present coordinates. */
  public CrackFaces(Mesh mesh, double[] damage, double[] current) {
    this.mesh = mesh;
    double[] faces = new double[WIDTH * mesh.vertices().size()];
    describeFaces(mesh.initial(), damage, faces, 0);
    describeFaces(current, damage, faces, NOW);
    double[] labels = new double[mesh.vertices().size()];
    for (int vertex = 0; vertex < labels.length; vertex++) {
      // The low bits of a key fit a double, and break ties in the same way on any ranks.
      labels[vertex] = (double) (mesh.vertices().keys()[vertex] & ((1L << 52) - 1));
      if (damage[vertex] >= Pieces.BROKEN) {
        labels[vertex] = ShortestPaths.UNREACHED;
        Arrays.fill(faces, WIDTH * vertex, WIDTH * (vertex + 1), ShortestPaths.UNREACHED);
      }
    }
    ShortestPaths paths = new ShortestPaths(mesh, vertex -> damage[vertex] >= Pieces.BROKEN);
    paths.spread(labels, 1);
    paths.spread(faces, WIDTH, labels);
    int[] ends = mesh.nodeEnds();
    for (int at = 0; at < ends.length; at += 2) {
      boolean inCrack = Math.max(damage[ends[at]], damage[ends[at + 1]]) >= Pieces.BROKEN;
      if (inCrack && labels[ends[at]] != labels[ends[at + 1]]) {
        pair(faces, WIDTH * ends[at], WIDTH * ends[at + 1]);
      }
    }
  }

  /**
   * The greatest distance by which two faces have passed through each other; 0 if all cracks are
   * open. Collective.
   */
  public double overlap() {
    return mesh.ranks().max(gaps.stream().mapToDouble(gap -> -gap.opening()).reduce(0, Math::max));
  }

  /** This rank's pairs. */
  List<Gap> gaps() {
    return gaps;
  }

  private void pair(double[] faces, int a, int b) {
    double facing = 0;
    for (int axis = 0; axis < 3; axis++) {
      facing += faces[a + NORMAL + axis] * faces[b + NORMAL + axis];
    }
    double span = facing < OPPOSITE ? distance(faces, a, b) : 0;
    if (span > 0) {
      double x = (faces[a + POSITION] + faces[b + POSITION]) / 2;
      double y = (faces[a + POSITION + 1] + faces[b + POSITION + 1]) / 2;
      double now = distance(faces, a + NOW, b + NOW);
      gaps.add(new Gap(x, y, span, Double.isNaN(now) ? 0 : now - span));
    }
  }

  /** From one face to the other, along their mean normal. */
  private static double distance(double[] faces, int a, int b) {
    double along = 0;
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      double normal = faces[a + NORMAL + axis] - faces[b + NORMAL + axis];
      along += normal * (faces[b + POSITION + axis] - faces[a + POSITION + axis]);
      square += normal * normal;
    }
    return along / Math.sqrt(square);
  }

  /** Writes positions, and the direction of the damage's gradient, as (x, y, z); y is 0 in 2D. */
  private void describeFaces(double[] coordinates, double[] damage, double[] faces, int offset) {
    int dimension = mesh.dimension();
    double[] gradients = gradients(coordinates, damage);
    for (int vertex = 0; vertex < mesh.vertices().size(); vertex++) {
      int at = WIDTH * vertex + offset;
      faces[at + POSITION] = coordinates[dimension * vertex];
      faces[at + POSITION + 1] = dimension == 3 ? coordinates[dimension * vertex + 1] : 0;
      faces[at + POSITION + 2] = coordinates[dimension * (vertex + 1) - 1];
      double square = 0;
      for (int axis = 0; axis < 3; axis++) {
        square += gradients[3 * vertex + axis] * gradients[3 * vertex + axis];
      }
      for (int axis = 0; axis < 3 && square > 0; axis++) {
        faces[at + NORMAL + axis] = gradients[3 * vertex + axis] / Math.sqrt(square);
      }
    }
  }

  /** At each vertex, a multiple of the damage's gradient integrated over the cells around it. */
  private double[] gradients(double[] coordinates, double[] damage) {
    int corners = mesh.dimension() + 1;
    int[] cells = mesh.cellVertices();
    double[] gradients = new double[3 * mesh.vertices().size()];
    boolean[] atFace = atFace(damage);
    double[] area = new double[3];
    for (int first = 0; first < cells.length; first += corners) {
      boolean needed = false;
      for (int at = first; at < first + corners; at++) {
        needed |= atFace[cells[at]];
      }
      for (int face = first; face < first + corners && needed; face++) {
        Faces.movedAreaVector(mesh, coordinates, face, area);
        for (int at = first; at < first + corners; at++) {
          for (int axis = 0; axis < 3; axis++) {
            gradients[3 * cells[at] + axis] -= damage[cells[face]] * area[axis];
          }
        }
      }
    }
    mesh.vertices().halo().sum(gradients, 3);
    return gradients;
  }

  /** For each vertex, whether it is sound and next to broken ice on any rank. */
  private boolean[] atFace(double[] damage) {
    double[] marks = new double[mesh.vertices().size()];
    int[] ends = mesh.nodeEnds();
    for (int at = 0; at < ends.length; at++) {
      if (damage[ends[at]] < Pieces.BROKEN && damage[ends[at ^ 1]] >= Pieces.BROKEN) {
        marks[ends[at]] = 1;
      }
    }
    mesh.vertices().halo().max(marks, 1);
    return mesh.vertices().where(vertex -> marks[vertex] > 0);
  }
}
