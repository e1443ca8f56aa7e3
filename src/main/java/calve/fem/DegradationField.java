package calve.fem;

import calve.mesh.Mesh;
import java.util.function.DoubleUnaryOperator;

/**
 * The share g of its stress that damaged material carries, for a damage that is linear in each
 * cell.
 */
public final class DegradationField {
  private final int[] cellVertices;
  private final Quadrature rule;
  private final double[] damage;
  private final DoubleUnaryOperator law;

  /** Keeps {@code damage} itself, which has a value for each vertex, and so follows its changes. */
  public DegradationField(Mesh mesh, double[] damage, DoubleUnaryOperator law) {
    cellVertices = mesh.cellVertices();
    rule = Quadrature.degreeTwo(mesh.dimension());
    this.damage = damage;
    this.law = law;
  }

  /** Of material without damage. */
  public static DegradationField none(Mesh mesh) {
    return new DegradationField(mesh, new double[mesh.vertices().size()], damage -> 1);
  }

  public double[] damage() {
    return damage;
  }

  public double of(double anyDamage) {
    return law.applyAsDouble(anyDamage);
  }

  public double atVertex(int vertex) {
    return of(damage[vertex]);
  }

  /** At a point of the rule of degree 2. */
  public double atPoint(int cell, int point) {
    return of(rule.interpolate(damage, cellVertices, cell * rule.corners(), point));
  }
}
