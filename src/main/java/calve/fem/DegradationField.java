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
  private final double[] crackStress;
  private final double ofSound;

  /** Keeps {@code damage} itself, which has a value for each vertex, and so follows its changes. */
  public DegradationField(Mesh mesh, double[] damage, DoubleUnaryOperator law) {
    this(mesh, damage, law, new double[0]);
  }

  /** The same for a law under which broken material bears a stress; see {@link #crackStress}. */
  public DegradationField(
      Mesh mesh, double[] damage, DoubleUnaryOperator law, double[] crackStress) {
    this.crackStress = crackStress;
    cellVertices = mesh.cellVertices();
    rule = Quadrature.degreeTwo(mesh.dimension());
    this.damage = damage;
    this.law = law;
    ofSound = law.applyAsDouble(0);
  }

  /** Of material without damage. */
  public static DegradationField none(Mesh mesh) {
    return new DegradationField(mesh, new double[mesh.vertices().size()], damage -> 1);
  }

  public double[] damage() {
    return damage;
  }

  /**
   * At each vertex a tensor S, where broken material bears the stress -S; empty if it bears none.
   */
  public double[] crackStress() {
    return crackStress;
  }

  /** Whether any corner of a cell has damage. */
  public boolean isDamaged(int cell) {
    for (int at = cell * rule.corners(); at < (cell + 1) * rule.corners(); at++) {
      if (damage[cellVertices[at]] > 0) {
        return true;
      }
    }
    return false;
  }

  public double of(double anyDamage) {
    return law.applyAsDouble(anyDamage);
  }

  public double atVertex(int vertex) {
    return of(damage[vertex]);
  }

  /** At all a cell's points of the rule of degree 2. */
  public void atPoints(int cell, double[] out) {
    int corners = rule.corners();
    double total = 0;
    for (int corner = 0; corner < corners; corner++) {
      out[corner] = damage[cellVertices[cell * corners + corner]];
      total += out[corner];
    }
    double far = rule.points()[1];
    double rise = rule.points()[0] - far;
    for (int point = 0; point < corners; point++) {
      out[point] = total == 0 ? ofSound : of(far * total + rise * out[point]);
    }
  }

  /** At a point of the rule of degree 2. */
  public double atPoint(int cell, int point) {
    return of(rule.interpolate(damage, cellVertices, cell * rule.corners(), point));
  }
}
