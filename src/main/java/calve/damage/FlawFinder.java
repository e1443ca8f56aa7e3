package calve.damage;

import static calve.material.Tensors.SIZE;

import calve.fracture.Pieces;
import calve.material.ElasticStrains;
import calve.material.Tensors;
import calve.mesh.Mesh;
import calve.mesh.query.Faces;
import calve.mesh.query.LabelCorrecting;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where cracks start: at vertices clear of cracks and walls whose largest principal stress is
 * above the strength, the worst first, a thickness apart. All is collective.
 */
final class FlawFinder {
  /** In length scales. Nearer to a crack, its own tip's stress would start another. */
  private static final double CLEARANCE = 4;

  /**
   * Stresses that differ by less than this share are equal, and the least x, y and z goes first.
   */
  private static final double SAME = 1e-3;

  /**
   * At each vertex, sums over its cells: the stress over the strength, the way to their centres,
   * and their number.
   */
  private static final int INWARD = SIZE;

  private static final int COUNT = SIZE + 3;
  private static final int WIDTH = SIZE + 4;

  private final CohesiveLaw law;
  private final DamageLaw.Domain domain;
  private final Mesh mesh;
  private final int d;
  private final double[][] fit;
  private final boolean[] onWall;
  private final ElasticStrains strains = new ElasticStrains();
  private final double[] stress = new double[SIZE];

  FlawFinder(CohesiveLaw law, DamageLaw.Domain domain) {
    this.law = law;
    this.domain = domain;
    mesh = domain.shape().mesh();
    d = mesh.dimension();
    fit = domain.state().rule().cornerFit();
    onWall = Faces.vertices(mesh, domain.walls());
  }

  List<Flaw> find(ElasticStrains.Source source, double[] damage) {
    double[] sums = recover(source);
    double[] loads = new double[mesh.vertices().owned()];
    double[] place = new double[d];
    IntArrayList candidates = new IntArrayList();
    for (int vertex = 0; vertex < loads.length; vertex++) {
      loads[vertex] =
          damage[vertex] > 0
              ? 0
              : Tensors.largestPrincipal(sums, vertex * WIDTH, stress)
                  / sums[vertex * WIDTH + COUNT];
      System.arraycopy(mesh.initial(), vertex * d, place, 0, d);
      if (loads[vertex] > 1 && domain.region().test(place)) {
        candidates.add(vertex);
      }
    }
    List<Flaw> flaws = new ArrayList<>();
    if (mesh.ranks().any(!candidates.isEmpty())) {
      double[] distances = distances(damage);
      candidates.removeIf(
          (int vertex) -> distances[vertex] < (1 - 1e-9) * CLEARANCE * law.lengthScale());
    }
    while (mesh.ranks().any(!candidates.isEmpty())) {
      double[] found = describe(worst(candidates, loads), sums);
      flaws.add(
          new DiscFlaw(
              Arrays.copyOf(found, d), Arrays.copyOfRange(found, d, 2 * d), law.lengthScale()));
      candidates.removeIf(
          (int vertex) ->
              squaredDistance(vertex, found) < (1 - 1e-9) * found[2 * d] * found[2 * d]);
    }
    return flaws;
  }

  /** Extends each cell's stress linearly to its corners. */
  private double[] recover(ElasticStrains.Source source) {
    double[] sums = new double[mesh.vertices().size() * WIDTH];
    int[] vertices = mesh.cellVertices();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      source.elasticStrains(cell, strains);
      for (int point = 0; point <= d; point++) {
        strains.effectiveStress(domain.problem().ice(), point, stress);
        double scale = 1 / (law.strength() * strains.strengthFactor(point));
        int other = vertices[cell * (d + 1) + point];
        for (int corner = 0; corner <= d; corner++) {
          int vertex = vertices[cell * (d + 1) + corner];
          for (int i = 0; i < SIZE; i++) {
            sums[vertex * WIDTH + i] += fit[corner][point] * scale * stress[i];
          }
          for (int i = 0; i < d; i++) {
            sums[vertex * WIDTH + INWARD + i] +=
                Math.signum(mesh.initial()[other * d + i] - mesh.initial()[vertex * d + i]);
          }
        }
        sums[other * WIDTH + COUNT]++;
      }
    }
    mesh.vertices().halo().accumulate(sums, WIDTH);
    return sums;
  }

  /** From the nearest crack or wall, along the edges. */
  private double[] distances(double[] damage) {
    double[] distances = new double[damage.length];
    double far = CLEARANCE * law.lengthScale();
    Arrays.setAll(distances, vertex -> damage[vertex] > Pieces.BROKEN || onWall[vertex] ? 0 : far);
    new LabelCorrecting(mesh, vertex -> distances[vertex] > 0)
        .lower(distances, 1, (from, to, length) -> length);
    return distances;
  }

  /** The chosen vertex on its owner, and -1 on the other ranks. */
  private int worst(IntArrayList candidates, double[] loads) {
    double greatest =
        mesh.ranks().max(candidates.intStream().mapToDouble(v -> loads[v]).max().orElse(0));
    int[] tied = candidates.intStream().filter(v -> loads[v] >= (1 - SAME) * greatest).toArray();
    for (int axis : IntStream.range(0, d).toArray()) {
      double least =
          mesh.ranks()
              .min(
                  Arrays.stream(tied)
                      .mapToDouble(v -> mesh.initial()[v * d + axis])
                      .min()
                      .orElse(Double.POSITIVE_INFINITY));
      tied = Arrays.stream(tied).filter(v -> mesh.initial()[v * d + axis] == least).toArray();
    }
    return tied.length > 0 ? tied[0] : -1;
  }

  /** On every rank: the vertex's place, the axis of its stress, and the thickness there. */
  private double[] describe(int vertex, double[] sums) {
    double[] found = new double[2 * d + 1];
    Arrays.fill(found, Double.NEGATIVE_INFINITY);
    if (vertex >= 0) {
      System.arraycopy(mesh.initial(), vertex * d, found, 0, d);
      Tensors.principalAxis(sums, vertex * WIDTH, stress);
      stress[1] = stress[d == 2 ? 2 : 1];
      // At a face, the disc must lie on the side of the ice.
      double inward = 0;
      for (int i = 0; i < d; i++) {
        inward += stress[i] * sums[vertex * WIDTH + INWARD + i];
      }
      double sign = inward < -sums[vertex * WIDTH + COUNT] / 2 ? -1 : 1;
      for (int i = 0; i < d; i++) {
        found[d + i] = sign * stress[i];
      }
      found[2 * d] =
          Math.max(CLEARANCE * law.lengthScale(), mesh.surface()[vertex] - mesh.base()[vertex]);
    }
    return mesh.ranks().max(found);
  }

  private double squaredDistance(int vertex, double[] place) {
    double square = 0;
    for (int i = 0; i < d; i++) {
      square += Math.pow(mesh.initial()[vertex * d + i] - place[i], 2);
    }
    return square;
  }
}
