package calve.gdal;

import calve.failure.StorageFailure;
import calve.preset.Gdal;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Writes maps in time as NetCDF-4 under the CF conventions. The axes come first, with time as the
 * first of them; then the maps; then their values.
 */
public final class CfWriter implements AutoCloseable {
  private final Path shownAs;
  private final long file;

  /** {@code shownAs} is the name by which messages call the file. */
  public CfWriter(Path path, Path shownAs) {
    this.shownAs = shownAs;
    file = Gdal.calve_cf_create(path.toAbsolutePath().toString());
    check(file != 0);
  }

  public void addAxis(String name, double[] values) {
    check(Gdal.calve_cf_add_axis(file, name, values.length, values));
  }

  public void addMap(String name, Optional<Crs> crs) {
    check(Gdal.calve_cf_add_map(file, name, crs.map(system -> system.handle).orElse(0L)));
  }

  /** Sets an attribute of a variable or, if that is empty, of the file. */
  public void describe(String variable, String attribute, String text) {
    check(Gdal.calve_cf_describe(file, variable, attribute, text));
  }

  /** All of a map at one time, with NaN for fill. */
  public void write(String name, int time, double[] values) {
    check(Gdal.calve_cf_write(file, name, time, values));
  }

  @Override
  public void close() {
    check(Gdal.calve_cf_close(file));
  }

  private void check(boolean done) {
    if (!done) {
      throw new StorageFailure("cannot write " + shownAs + ": " + Gdal.calve_gdal_error());
    }
  }
}
