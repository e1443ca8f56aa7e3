package calve.raster;

import calve.failure.BadInput;
import calve.gdal.Crs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A variable of a map that is yet to be read.
 *
 * @param x with y, in metres, or in degrees if the system is geographic
 * @param units as the file writes them; empty if it does not
 */
public record Layer(
    GridAxis x, GridAxis y, String units, List<Flag> flags, Optional<Crs> crs, Reader reader) {
  /** A value of a mask and what it stands for. */
  public record Flag(double value, String meaning) {}

  /** Reads part of a variable, row by row in the file's order, with NaN for fill. */
  public interface Reader {
    double[] read(GridAxis.Run columns, GridAxis.Run rows);
  }

  /** The same with each value changed as it is read. */
  public Layer map(DoubleUnaryOperator change) {
    return new Layer(
        x,
        y,
        units,
        flags,
        crs,
        (columns, rows) -> {
          double[] values = reader.read(columns, rows);
          Arrays.setAll(values, i -> change.applyAsDouble(values[i]));
          return values;
        });
  }

  /** The same in this system, whatever the file says. */
  public Layer labelled(Optional<Crs> system) {
    return new Layer(x, y, units, flags, system, reader);
  }

  /** The same in a system in whose own unit, such as feet, the axes are written. */
  public Layer inUnitsOf(Optional<Crs> system) {
    double unit = system.map(Crs::unit).orElse(1.0);
    return new Layer(
        x.times(unit),
        y.times(unit),
        units,
        flags,
        system.filter(known -> known.isProjected() || known.isGeographic()),
        reader);
  }

  /** Whether it has to be reprojected to lie in a system. */
  public boolean differsFrom(Crs system) {
    return crs.filter(own -> !own.agreesWith(system, x.middle(), y.middle())).isPresent();
  }

  /**
   * The layer in the ice's system, reprojected if need be. Where either system is unknown, they are
   * taken to be the same.
   *
   * @param isSmooth false for the codes of a mask, which cannot be interpolated
   */
  public Layer in(Optional<Crs> ice, Path file, boolean isSmooth) {
    if (ice.isEmpty() && crs.filter(Crs::isGeographic).isPresent()) {
      throw new BadInput(
          file
              + " is in degrees, and the ice has no projection to bring it into. Name one, as in"
              + " geometry.crs = \"EPSG:3031\", or project the file with gdalwarp -t_srs.");
    }
    return ice.filter(this::differsFrom)
        .map(system -> new Reprojection(file, this, system, isSmooth).layer())
        .orElse(this);
  }

  /** Every value in a few rows that are spread over the whole map. */
  public DoubleStream sample(int rows) {
    return IntStream.range(0, rows)
        .map(i -> (int) ((i + 0.5) / rows * y.count()))
        .distinct()
        .boxed()
        .flatMapToDouble(
            row ->
                DoubleStream.of(
                    reader.read(new GridAxis.Run(0, x.count()), new GridAxis.Run(row, 1))));
  }
}
