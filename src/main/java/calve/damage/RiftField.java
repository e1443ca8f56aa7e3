package calve.damage;

import calve.fem.DegradationField;
import calve.fracture.cracks.Rift;
import calve.fracture.tips.IceEdge;
import calve.fracture.tips.RiftFront;
import calve.fracture.tips.Tip;
import calve.fracture.tips.TipIntegral;
import calve.fracture.tips.TipLoad;
import calve.material.ElasticStrains;
import calve.material.Tensors;
import calve.mesh.Mesh;
import calve.mesh.query.CellShape;
import calve.spatial.ConvexHull;
import calve.spatial.MapPoint;
import calve.spatial.SegmentTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The damage of the {@link RiftLaw}: 1 at the corners of the cells that a rift cuts, and 0
 * elsewhere.
 */
final class RiftField implements DamageField {
  /** How far a rift grows at a time, in cells from the middle of its last ones. */
  private static final double ADVANCE = 3.5;

  /** A vertical sheet through the ice. {@code urgency} is the load over the toughness. */
  private record Extension(SegmentTree line, double reach, double urgency) implements Flaw {
    @Override
    public boolean cuts(double[] corners) {
      return line.distance(corners[0], corners[1]) < 2 * CellShape.size(corners, 3)
          && line.distance(ConvexHull.of(corners, 3)) < 1e-6;
    }

    @Override
    public double gap(double[] corners) {
      return line.distance(ConvexHull.of(corners, 3)) - reach;
    }
  }

  private final RiftLaw law;
  private final DamageLaw.Domain domain;
  private final Mesh mesh;
  private final double[] accepted;
  private final double[] damage;
  private final DegradationField degradation;

  RiftField(RiftLaw law, DamageLaw.Domain domain) {
    this.law = law;
    this.domain = domain;
    mesh = domain.shape().mesh();
    accepted = domain.state().values(DAMAGE);
    damage = domain.state().values(TRIAL_DAMAGE);
    degradation =
        new DegradationField(
            mesh, damage, law::degradation, new double[damage.length * Tensors.SIZE]);
  }

  @Override
  public double[] damage() {
    return damage;
  }

  @Override
  public DegradationField degradation() {
    return degradation;
  }

  @Override
  public void notch(boolean[] cells) {
    mesh.markCorners(cells, damage);
  }

  @Override
  public double grow(ElasticStrains.Source strains) {
    return 0;
  }

  /** Only the most loaded tip advances, since that changes the load on the others. */
  @Override
  public List<Flaw> flaws(ElasticStrains.Source source) {
    TipIntegral integral = new TipIntegral(mesh, degradation);
    TipIntegral.Stress stress = domain.problem().tipStress(domain.shape(), source);
    List<Extension> wanted = new ArrayList<>();
    for (Rift rift : Rift.findAll(mesh, damage)) {
      for (RiftFront front : RiftFront.of(rift, mesh, damage, law.tipRadius())) {
        if (!front.tips().isEmpty()) {
          wanted.add(
              extension(
                  TipLoad.mean(
                      front.tips().stream().map(tip -> integral.load(tip, stress)).toList()),
                  front));
        }
      }
    }
    return wanted.stream()
        .filter(next -> next.urgency > 1)
        .sorted(Comparator.comparingDouble(next -> -next.urgency))
        .<Flaw>map(next -> next)
        .filter(this::breaksIce)
        .limit(1)
        .toList();
  }

  private Extension extension(TipLoad load, RiftFront front) {
    Tip tip = load.tip();
    Vector3D way =
        new Vector3D(Math.cos(load.turn()), tip.ahead(), Math.sin(load.turn()), tip.normal());
    double advance = ADVANCE * front.cellSize();
    MapPoint to =
        new MapPoint(
            front.middle().x() + advance * way.getX(), front.middle().y() + advance * way.getY());
    // A ligament that is too narrow to measure breaks with it.
    MapPoint edge = IceEdge.nearest(mesh, tag -> !domain.walls()[tag], to);
    List<MapPoint> line =
        edge.distance(to) < (RiftFront.CLEARANCE + 1) * front.cellSize()
            ? List.of(front.middle(), to, edge)
            : List.of(front.middle(), to);
    double factor =
        domain
            .problem()
            .variation()
            .strength()
            .map(field -> field.applyAsDouble(tip.place().toArray()))
            .orElse(1.0);
    return new Extension(
        SegmentTree.along(line),
        2 * law.lengthScale(),
        load.equivalent() / (factor * law.toughness()));
  }

  private boolean breaksIce(Flaw extension) {
    boolean[] cells = Flaw.cells(List.of(extension), mesh);
    return mesh.ranks()
        .any(
            IntStream.range(0, mesh.cellVertices().length)
                .anyMatch(at -> cells[at / 4] && damage[mesh.cellVertices()[at]] < 1));
  }

  @Override
  public void takeBack() {}

  @Override
  public void revert() {
    System.arraycopy(accepted, 0, damage, 0, damage.length);
  }

  @Override
  public void accept() {
    System.arraycopy(damage, 0, accepted, 0, damage.length);
  }

  @Override
  public double growth() {
    return mesh.ranks().any(!Arrays.equals(damage, accepted)) ? 1 : 0;
  }

  @Override
  public double energy() {
    return law.fractureEnergy()
        * Rift.findAll(mesh, damage).stream().mapToDouble(Rift::length).sum()
        * thickness();
  }

  /** The mean at the broken vertices. */
  private double thickness() {
    double[] sums = new double[2];
    for (int vertex = 0; vertex < mesh.vertices().owned(); vertex++) {
      sums[0] += damage[vertex] * (mesh.surface()[vertex] - mesh.base()[vertex]);
      sums[1] += damage[vertex];
    }
    mesh.ranks().sum(sums);
    return sums[0] / Math.max(1, sums[1]);
  }

  @Override
  public double[] indicator(ElasticStrains.Source strains, IntPredicate coarse) {
    return Arrays.stream(damage).map(Math::floor).toArray();
  }

  @Override
  public boolean isUnharmed(int cell) {
    return !degradation.isDamaged(cell);
  }

  @Override
  public void close() {}
}
