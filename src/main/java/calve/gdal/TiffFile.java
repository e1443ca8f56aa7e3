package calve.gdal;

import calve.failure.BadInput;
import calve.preset.Gdal;
import java.nio.file.Path;
import java.util.Optional;

/** An open TIFF, together with the masks and sidecar files that GDAL finds for it. */
public final class TiffFile implements AutoCloseable {
  private final Path path;
  private final long file;
  private final int[] shape = new int[4];
  private final double[] transform = new double[6];
  private final boolean isPlaced;

  /** How a band's stored values are to be taken. {@code fill} is NaN if it has none. */
  public record Band(String units, double fill, double scale, double offset) {}

  public TiffFile(Path path) {
    this.path = path;
    file = Gdal.calve_tiff_open(path.toAbsolutePath().toString());
    if (file == 0) {
      throw damaged();
    }
    isPlaced = Gdal.calve_tiff_shape(file, shape, transform);
  }

  public int width() {
    return shape[0];
  }

  public int height() {
    return shape[1];
  }

  public int bands() {
    return shape[2];
  }

  /** Whether it holds the colours of a picture. */
  public boolean isPicture() {
    return shape[3] != 0;
  }

  /** GDAL's six numbers from the corner of a pixel to the map, if the file has them. */
  public Optional<double[]> transform() {
    return isPlaced ? Optional.of(transform.clone()) : Optional.empty();
  }

  public Optional<Crs> crs() {
    return Crs.parse(Gdal.calve_tiff_crs(file));
  }

  /** Bands count from 1. */
  public Band band(int number) {
    double[] packing = new double[3];
    String units = Gdal.calve_tiff_band(file, number, packing);
    return new Band(units.strip(), packing[0], packing[1], packing[2]);
  }

  /** Stored values row by row, with NaN where the band is masked. */
  public double[] read(int band, int column, int row, int width, int height) {
    double[] values = new double[width * height];
    if (!Gdal.calve_tiff_read(file, band, column, row, width, height, values)) {
      throw damaged();
    }
    return values;
  }

  @Override
  public void close() {
    Gdal.calve_tiff_close(file);
  }

  private BadInput damaged() {
    return new BadInput(
        path
            + " is a TIFF that is damaged, cut short, or compressed in a way that this GDAL lacks."
            + " Copy it again, or rewrite it with gdal_translate.");
  }
}
