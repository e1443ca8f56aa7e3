package calve.simulation;

import calve.failure.SolverFailure;
import calve.fem.Arithmetic;
import calve.fem.DeformedMesh;
import calve.fem.State;
import calve.fem.Variable;
import calve.fracture.Pieces;
import calve.mechanics.Formulation;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import calve.motion.MeshMotion;
import calve.text.Format;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** Moves the mesh with the ice at the end of a step. All is collective. */
final class StepMotion implements AutoCloseable {
  /** The share of its volume that the ice may gain or lose in a step of creep. */
  private static final double MOST_VOLUME_CHANGE = 0.005;

  /** Where the vertices go, and how far sound ice goes beyond each. */
  record Move(double[] positions, double[] lag) {}

  /**
   * How far sound ice has moved beyond each vertex: the mesh spreads a crack's opening wider than
   * the ice does.
   */
  final double[] lag;

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final int d;
  private final Formulation mechanics;
  private final MeshMotion motion;

  StepMotion(DeformedMesh shape, State state, Formulation mechanics, MeshMotion motion) {
    this.shape = shape;
    this.mechanics = mechanics;
    this.motion = motion;
    mesh = shape.mesh();
    d = mesh.dimension();
    lag = state.values(new Variable("mesh_lag", Variable.Kind.VERTEX, d).optional());
  }

  /**
   * Finds the move under the iterate's displacement, which ice of this damage steers.
   *
   * @throws SolverFailure if a cell would turn inside out with no berg to blame, or if creep would
   *     change the volume
   */
  Move plan(double[] damage, boolean calves, boolean creeps, Consumer<String> notices) {
    double[] moved = nextPositions(damage, calves, notices);
    double[] carried = carriedTo(moved, damage);
    if (creeps) {
      requireSameVolume(carried, damage);
    }
    Arithmetic.axpby(-1, moved, 1, carried, moved.length);
    return new Move(moved, carried);
  }

  /**
   * The step's displacement, but the mesh's where ice leaves or is broken: the fall of a berg is
   * not modelled.
   */
  double[] displacementWithMesh(Move move, double[] damage) {
    double[] shift = move.positions().clone();
    Arithmetic.axpby(-1, shape.positions(), 1, shift, shift.length);
    int[] ends = mesh.nodeEnds();
    double[] displacement = mechanics.displacement().clone();
    for (int at = 0; at < displacement.length; at++) {
      int node = at / d;
      if (Math.max(damage[ends[2 * node]], damage[ends[2 * node + 1]]) >= Pieces.BROKEN) {
        displacement[at] = mesh.atNode(shift, node, d, at % d);
      }
    }
    return displacement;
  }

  void make(Move move) {
    Arithmetic.axpby(1, move.lag(), 1, lag, lag.length);
    shape.moveTo(move.positions());
  }

  private double[] nextPositions(double[] damage, boolean calves, Consumer<String> notices) {
    Optional<double[]> moved =
        motion.positionsAfter(mechanics.displacement(), damage, mechanics.constraints());
    if (moved.isPresent()) {
      return moved.get();
    }
    if (!calves) {
      throw new SolverFailure("a cell turned inside out");
    }
    notices.accept(
        "The berg has moved too far for the mesh to follow, so the mesh keeps the shape that it had"
            + " before this step.");
    return shape.positions().clone();
  }

  /** Where the step's displacement takes the vertices of sound ice. The others go with the mesh. */
  private double[] carriedTo(double[] moved, double[] damage) {
    double[] carried = new double[moved.length];
    Arrays.setAll(
        carried,
        at ->
            damage[at / d] < Pieces.BROKEN
                ? shape.positions()[at]
                    + mechanics.displacement()[mesh.vertexNodes()[at / d] * d + at % d]
                : moved[at]);
    return carried;
  }

  private void requireSameVolume(double[] positions, double[] damage) {
    double[] volumes = new double[2];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double before = shape.metrics().volumes()[cell];
      volumes[0] += before;
      if (Pieces.isSound(mesh, damage, cell)) {
        volumes[1] += Simplex.volume(d, positions, mesh.cellVertices(), cell * (d + 1)) - before;
      }
    }
    mesh.ranks().sum(volumes);
    if (Math.abs(volumes[1]) > MOST_VOLUME_CHANGE * volumes[0]) {
      throw new SolverFailure(
          "the ice's volume changed by %s %% in one step; shorten time.step"
              .formatted(Format.rough(100 * volumes[1] / volumes[0])));
    }
  }

  @Override
  public void close() {
    motion.close();
  }
}
