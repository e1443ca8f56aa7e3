package calve.raster;

import calve.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** An open file of values on a regular map grid. */
public interface MapFile extends AutoCloseable {

  /** Opens a file by its content, whatever its suffix. */
  static MapFile open(Path file) {
    String magic = magic(file);
    return isNetcdf(magic)
        ? new NetcdfMap(file)
        : isTiff(magic) ? new GeoTiff(file) : new EsriGrid(file);
  }

  /** Whether no part of it can be read without all the rest. */
  static boolean isText(Path file) {
    String magic = magic(file);
    return !isNetcdf(magic) && !isTiff(magic);
  }

  private static String magic(Path file) {
    return new String(TextFile.head(file, 4), StandardCharsets.ISO_8859_1);
  }

  private static boolean isNetcdf(String magic) {
    return Set.of("CDF\1", "CDF\2", "CDF\5", "\211HDF").contains(magic);
  }

  private static boolean isTiff(String magic) {
    return Set.of("II*\0", "MM\0*", "II+\0", "MM\0+").contains(magic);
  }

  Path path();

  /** The names of the maps in the file; the bands of a picture are "1", "2" and so on. */
  List<String> variables();

  /** One of {@link #variables}. */
  Layer layer(String variable);

  @Override
  default void close() {}
}
