package calve.geometry.slab;

import calve.failure.BadInput;
import calve.geometry.Flotation;
import calve.geometry.Geometry;
import calve.geometry.Meshing;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.text.Format;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A block of ice from x = 0 to its front and, in 3D, from y = 0 to its width.
 *
 * @param width empty for a 2D section
 * @param base the z of its underside
 * @param step a foot or an undercut at its front
 */
public record Slab(
    double length, double thickness, OptionalDouble width, double base, Optional<FrontStep> step)
    implements Geometry {

  /** The columns of cells in the survey of a mesh in blocks. */
  private static final int SURVEYED = 10_000;

  /** With a plain cliff for a front. */
  public Slab(double length, double thickness, OptionalDouble width, double base) {
    this(length, thickness, width, base, Optional.empty());
  }

  /** A slab that floats, unless the z of its {@code base} is given. */
  public static Slab of(
      double length,
      double thickness,
      OptionalDouble width,
      OptionalDouble base,
      Flotation flotation) {
    return new Slab(length, thickness, width, base.orElseGet(() -> flotation.base(thickness)));
  }

  public Slab {
    requirePositive("length", length);
    requirePositive("thickness", thickness);
    width.ifPresent(value -> requirePositive("width", value));
    if (!(Math.abs(base) < 1e6 * thickness)) {
      throw new BadInput(
          "geometry.base is "
              + Format.number(base)
              + ". Give its height above sea level in metres.");
    }
  }

  @Override
  public int dimension() {
    return width.isPresent() ? 3 : 2;
  }

  @Override
  public RootMesh mesh(Meshing meshing) {
    RootMesh whole = KuhnMesh.of(planes(meshing));
    return step.map(given -> given.cut(whole, length)).orElse(whole);
  }

  @Override
  public Optional<RootBlocks> blocks(Meshing meshing, double mostWhole) {
    double[][] planes = planes(meshing);
    if (SlabBlocks.cellCount(planes) <= mostWhole) {
      return Optional.empty();
    }
    double across = width.orElse(0);
    double size =
        Math.max(Math.sqrt(length * across / SURVEYED), Math.max(length, across) / SURVEYED);
    return Optional.of(
        new SlabBlocks(this, planes, mesh(Meshing.of(Math.max(size, meshing.size()), 1))));
  }

  /** The same with a foot or an undercut. */
  public Slab with(FrontStep front) {
    return new Slab(length, thickness, width, base, Optional.of(front));
  }

  private double[][] planes(Meshing meshing) {
    double sliver = meshing.sliverWidth(thickness);
    double[] x =
        step.isPresent()
            ? step.get().planes(0, length, meshing, meshing.xPlanes(), thickness)
            : Planes.horizontal(0, length, meshing.size(), meshing.xPlanes(), sliver);
    double[] heights = Planes.vertical(base, base + thickness, meshing.layers());
    double[] z = step.isPresent() ? step.get().column(heights) : heights;
    if (width.isEmpty()) {
      return new double[][] {x, z};
    }
    double[] y =
        Planes.horizontal(0, width.getAsDouble(), meshing.size(), meshing.yPlanes(), sliver);
    return new double[][] {x, y, z};
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public List<String> slipFacesByDefault() {
    return width.isPresent() ? List.of("upstream", "left", "right") : List.of("upstream");
  }

  @Override
  public boolean isReal() {
    return false;
  }

  private static void requirePositive(String key, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new BadInput(
          "geometry."
              + key
              + " is "
              + Format.number(value)
              + ". Give a positive length in metres.");
    }
  }
}
