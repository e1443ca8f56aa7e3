package calve.mechanics;

/** Jacobi's method. */
final class PointRelaxation implements Relaxation {
  private final Tangent tangent;
  private final Diagonal diagonal;
  private final double[] inverse;

  PointRelaxation(Tangent tangent) {
    this.tangent = tangent;
    diagonal = new Diagonal(tangent);
    inverse = tangent.newDisplacement();
  }

  @Override
  public void update(double traceShare) {
    diagonal.compute(traceShare, inverse);
    for (int i = 0; i < tangent.displacements; i++) {
      inverse[i] = 1 / inverse[i];
    }
  }

  @Override
  public void relax(double[] residual) {
    for (int i = 0; i < tangent.displacements; i++) {
      residual[i] *= inverse[i];
    }
    tangent.constraints.project(residual);
  }
}
