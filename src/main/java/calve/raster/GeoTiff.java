package calve.raster;

import calve.failure.BadInput;
import calve.gdal.TiffFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A GeoTIFF's bands as maps, with the system, fill, masks, scale and units that GDAL finds. */
final class GeoTiff implements MapFile {
  private final Path file;
  private final TiffFile tiff;

  GeoTiff(Path file) {
    this.file = file;
    tiff = new TiffFile(file);
  }

  @Override
  public Path path() {
    return file;
  }

  @Override
  public List<String> variables() {
    return IntStream.rangeClosed(1, tiff.bands()).mapToObj(String::valueOf).toList();
  }

  @Override
  public Layer layer(String variable) {
    if (tiff.isPicture()) {
      throw new BadInput(
          file
              + " has the colours of a picture instead of values. Save the values themselves; in"
              + " QGIS, as raw data.");
    }
    double[] place =
        tiff.transform().orElseThrow(() -> needsWarping("does not say where on the map it lies"));
    if (place[2] != 0 || place[4] != 0) {
      throw needsWarping("is rotated");
    }
    int number = Integer.parseInt(variable);
    TiffFile.Band band = tiff.band(number);
    return new Layer(
            new GridAxis(place[0] + place[1] / 2, place[1], tiff.width()),
            new GridAxis(place[3] + place[5] / 2, place[5], tiff.height()),
            band.units(),
            List.of(),
            Optional.empty(),
            (columns, rows) ->
                tiff.read(number, columns.start(), rows.start(), columns.count(), rows.count()))
        .map(
            value ->
                Fill.matches(value, band.fill())
                    ? Double.NaN
                    : band.scale() * value + band.offset())
        .inUnitsOf(tiff.crs());
  }

  @Override
  public void close() {
    tiff.close();
  }

  private BadInput needsWarping(String cause) {
    return new BadInput(
        file + " " + cause + ". Put it on a map in metres, for example with gdalwarp -t_srs.");
  }
}
