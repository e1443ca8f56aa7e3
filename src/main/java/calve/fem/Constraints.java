package calve.fem;

import calve.mesh.Mesh;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Dirichlet and slip conditions on a quadratic vector field: {@code u = P u + lift} at each
 * constrained node, where P projects onto its free directions. Walls may be oblique. Making and
 * updating them is collective, so that every copy of a node agrees.
 */
public final class Constraints {
  /** Where a driven face meets a wall and they disagree, the driven face wins by this weight. */
  static final double DRIVEN = 1e8;

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final int dimension;
  private final List<DirichletCondition> supports;

  /** This rank's supported faces, and all supported nodes, ascending. */
  private final int[] faces;

  private final int[] nodes;

  /** For each supported node: the projection onto the directions in which it is free. */
  private final double[] projections;

  /**
   * For each supported node: the pseudo-inverse of the sum of its faces' {@link #heldProjection}.
   */
  private final double[] pseudoInverses;

  private final double[] lift;
  private final double[] nodal;

  /** The indices among {@link #nodes} of the middles of edges along which a wall turns. */
  private final IntArrayList curved = new IntArrayList();

  /** {@code supports} has an entry for each face tag. */
  public Constraints(DeformedMesh shape, List<DirichletCondition> supports) {
    this.shape = shape;
    this.supports = supports;
    mesh = shape.mesh();
    dimension = mesh.dimension();
    BoundaryFaces all = shape.faces();
    faces =
        IntStream.range(0, all.count())
            .filter(face -> !(support(face) instanceof DirichletCondition.Free))
            .toArray();
    nodal = new double[mesh.nodes().size() * dimension];
    for (int face : faces) {
      for (int local = 0; local < all.nodesPerFace(); local++) {
        nodal[all.node(face, local)] = 1;
      }
    }
    mesh.nodes().halo().max(nodal, 1);
    nodes = IntStream.range(0, mesh.nodes().size()).filter(node -> nodal[node] > 0).toArray();
    projections = new double[nodes.length * dimension * dimension];
    pseudoInverses = new double[projections.length];
    lift = new double[nodes.length * dimension];
  }

  /** Follows the walls' current shape, and sets the driven displacements of a step. */
  public void update(TimeStep step) {
    int d = dimension;
    double[] heldProjection = new double[d * d];
    double[][] sums = new double[d][];
    for (int row = 0; row < d; row++) {
      int first = row * d;
      sums[row] =
          sumOverFaces(
              (face, node, out) -> {
                heldProjection(face, heldProjection);
                System.arraycopy(heldProjection, first, out, 0, d);
              });
    }
    double[] normals = sumOverFaces(this::areaNormal);
    double[] position = new double[d];
    double[] prescribedSums =
        sumOverFaces((face, node, out) -> prescribed(face, node, step, position, out));
    FreeDirections directions = new FreeDirections(d);
    for (int index = 0; index < nodes.length; index++) {
      directions.find(sums, normals, index * d, projections, pseudoInverses, index * d * d);
      System.arraycopy(prescribedSums, index * d, lift, index * d, d);
      multiply(pseudoInverses, index * d * d, d, lift, index * d, 1);
    }
    curved.clear();
    IntStream.range(0, nodes.length).filter(this::isCurved).forEach(curved::add);
  }

  /** Removes from a nodal field what the supports forbid. */
  public void project(double[] field) {
    for (int index = 0; index < nodes.length; index++) {
      multiply(
          projections,
          index * dimension * dimension,
          dimension,
          field,
          nodes[index] * dimension,
          1);
    }
  }

  public void project(float[] field) {
    double[] m = projections;
    for (int index = 0; index < nodes.length; index++) {
      int at = nodes[index] * dimension;
      int first = index * dimension * dimension;
      double a = field[at];
      double b = field[at + 1];
      if (dimension == 2) {
        field[at] = (float) (m[first] * a + m[first + 1] * b);
        field[at + 1] = (float) (m[first + 2] * a + m[first + 3] * b);
      } else {
        double c = field[at + 2];
        field[at + 2] = (float) (m[first + 8] * c + m[first + 6] * a + m[first + 7] * b);
        field[at] = (float) (m[first] * a + m[first + 1] * b + m[first + 2] * c);
        field[at + 1] = (float) (m[first + 3] * a + m[first + 4] * b + m[first + 5] * c);
      }
    }
  }

  /** The same for a linear field. */
  public void projectAtVertices(double[] field) {
    for (int index = 0; index < nodes.length; index++) {
      int vertex = vertexAt(index);
      if (vertex >= 0) {
        multiply(
            projections, index * dimension * dimension, dimension, field, vertex * dimension, 1);
      }
    }
  }

  /**
   * Where a wall is curved, a linear field that obeys it at the vertices crosses it between them.
   * If this one does on this rank, sets a nodal field to what {@link #project} would add to it, and
   * returns true.
   */
  public boolean bend(double[] atVertices, float[] correction) {
    if (curved.isEmpty()) {
      return false;
    }
    Arrays.fill(correction, 0);
    for (int k = 0; k < curved.size(); k++) {
      int index = curved.getInt(k);
      for (int i = 0; i < dimension; i++) {
        nodal[i] = mesh.atNode(atVertices, nodes[index], dimension, i);
      }
      multiply(projections, index * dimension * dimension, dimension, nodal, 0, 1);
      for (int i = 0; i < dimension; i++) {
        correction[nodes[index] * dimension + i] =
            (float) (nodal[i] - mesh.atNode(atVertices, nodes[index], dimension, i));
      }
    }
    return true;
  }

  /** Whether a node forbids a motion that one of its ends allows. */
  private boolean isCurved(int index) {
    int square = dimension * dimension;
    for (int end = 0; end < 2; end++) {
      int other =
          Arrays.binarySearch(nodes, mesh.vertexNodes()[mesh.nodeEnds()[2 * nodes[index] + end]]);
      // For projections, the trace of P Q equals that of Q only if P keeps all that Q does.
      double lost = 0;
      for (int at = 0; at < square; at++) {
        lost +=
            projections[other * square + at]
                * (projections[other * square + at] - projections[index * square + at]);
      }
      if (lost > 1e-14) {
        return true;
      }
    }
    return false;
  }

  /** The same for an array without ghosts. Returns the sum of the squares that it removed. */
  public double projectOwned(double[] field) {
    double removed = 0;
    for (int index = 0; index < nodes.length && nodes[index] < mesh.nodes().owned(); index++) {
      int at = nodes[index] * dimension;
      System.arraycopy(field, at, nodal, 0, dimension);
      multiply(projections, index * dimension * dimension, dimension, field, at, 1);
      for (int i = 0; i < dimension; i++) {
        removed += (nodal[i] - field[at + i]) * (nodal[i] - field[at + i]);
      }
    }
    return removed;
  }

  /** Makes a nodal displacement obey the supports. */
  public void impose(double[] displacement) {
    project(displacement);
    for (int index = 0; index < nodes.length; index++) {
      for (int i = 0; i < dimension; i++) {
        displacement[nodes[index] * dimension + i] += lift[index * dimension + i];
      }
    }
  }

  /** The supported nodes, ascending; ghosts are included. */
  public int[] nodes() {
    return nodes;
  }

  /** A square matrix for each of {@link #nodes}. */
  public double[] projections() {
    return projections;
  }

  /** The vertex at one of {@link #nodes}, or -1 if that is the middle of an edge. */
  public int vertexAt(int index) {
    int[] ends = mesh.nodeEnds();
    return ends[2 * nodes[index]] == ends[2 * nodes[index] + 1] ? ends[2 * nodes[index]] : -1;
  }

  /** Shares nodal reactions, with current ghosts, among the face tags: a vector for each. */
  public double[] forcesByTag(double[] reactions) {
    int d = dimension;
    double[] forces = new double[supports.size() * d];
    double[] heldProjection = new double[d * d];
    double[] share = new double[d];
    BoundaryFaces all = shape.faces();
    for (int face : faces) {
      heldProjection(face, heldProjection);
      for (int local = 0; local < all.nodesPerFace(); local++) {
        int node = all.node(face, local);
        System.arraycopy(reactions, node * d, share, 0, d);
        multiply(pseudoInverses, Arrays.binarySearch(nodes, node) * d * d, d, share, 0, 1);
        multiply(heldProjection, 0, d, share, 0, 1);
        for (int i = 0; i < d; i++) {
          forces[all.tag(face) * d + i] += share[i];
        }
      }
    }
    return mesh.ranks().sum(forces);
  }

  /** Multiplies in place a vector, whose entries are {@code stride} apart, by a small matrix. */
  public static void multiply(
      double[] m, int first, int size, double[] vector, int at, int stride) {
    double a = vector[at];
    double b = vector[at + stride];
    if (size == 2) {
      vector[at] = m[first] * a + m[first + 1] * b;
      vector[at + stride] = m[first + 2] * a + m[first + 3] * b;
    } else {
      double c = vector[at + 2 * stride];
      vector[at] = m[first] * a + m[first + 1] * b + m[first + 2] * c;
      vector[at + stride] = m[first + 3] * a + m[first + 4] * b + m[first + 5] * c;
      vector[at + 2 * stride] = m[first + 6] * a + m[first + 7] * b + m[first + 8] * c;
    }
  }

  private DirichletCondition support(int face) {
    return supports.get(shape.faces().tag(face));
  }

  /** The weighted projection onto the directions that one face holds. */
  private void heldProjection(int face, double[] out) {
    if (support(face) instanceof DirichletCondition.Driven driven) {
      Arrays.fill(out, 0);
      for (int i = 0; i < dimension; i++) {
        out[i * dimension + i] = driven.held()[i] ? DRIVEN : 0;
      }
      return;
    }
    shape.faces().normal(face, out);
    // Backwards, as the normal is in the first row.
    for (int at = out.length - 1; at >= 0; at--) {
      out[at] = out[at / dimension] * out[at % dimension];
    }
  }

  private void areaNormal(int face, int unusedNode, double[] out) {
    double area = shape.faces().normal(face, out);
    for (int i = 0; i < dimension; i++) {
      out[i] *= support(face) instanceof DirichletCondition.Slip ? area : 0;
    }
  }

  private void prescribed(int face, int node, TimeStep step, double[] position, double[] out) {
    Arrays.fill(out, 0);
    if (support(face) instanceof DirichletCondition.Driven driven) {
      int[] ends = mesh.nodeEnds();
      double[] x = shape.positions();
      for (int i = 0; i < dimension; i++) {
        position[i] =
            (x[ends[2 * node] * dimension + i] + x[ends[2 * node + 1] * dimension + i]) / 2;
      }
      driven.motion().displacement(position, step, out);
      for (int i = 0; i < dimension; i++) {
        out[i] = driven.held()[i] ? DRIVEN * out[i] : 0;
      }
    }
  }

  private interface FaceVector {
    void at(int face, int node, double[] out);
  }

  /** For each supported node, the sum of a vector over its faces on all ranks. */
  private double[] sumOverFaces(FaceVector vector) {
    Arrays.fill(nodal, 0);
    double[] value = new double[dimension];
    for (int face : faces) {
      for (int local = 0; local < shape.faces().nodesPerFace(); local++) {
        int node = shape.faces().node(face, local);
        vector.at(face, node, value);
        for (int i = 0; i < dimension; i++) {
          nodal[node * dimension + i] += value[i];
        }
      }
    }
    mesh.nodes().halo().sum(nodal, dimension);
    double[] sums = new double[nodes.length * dimension];
    for (int index = 0; index < nodes.length; index++) {
      System.arraycopy(nodal, nodes[index] * dimension, sums, index * dimension, dimension);
    }
    return sums;
  }
}
