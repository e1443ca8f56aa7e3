package calve.mechanics;

final class Tune {
  static double of(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  static final double SCHUR = of("schur", 2);
  static final double FINE = of("fine", 1.0 / 3);
  static final double COARSE = of("coarse", 0.3);
  static final double LOW = of("low", 0.1);
  static final int PRE = (int) of("pre", 1);
  static final int POST = (int) of("post", 2);
  static final double KAPPA = Math.sqrt(of("kappa", 1));
  static double decades;
  static final double DRIFT = of("drift", 0.15);
  static final boolean TRACE = of("trace", 0) > 0;

  private Tune() {}
}
