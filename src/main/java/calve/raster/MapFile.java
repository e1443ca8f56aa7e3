package calve.raster;

import calve.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** An open file of values on a regular map grid. */
public interface MapFile extends AutoCloseable {

  /** Opens a file by its content, whatever its suffix. */
  static MapFile open(Path file) {
    String magic = new String(TextFile.head(file, 4), StandardCharsets.ISO_8859_1);
    return switch (magic) {
      case "CDF\1", "CDF\2", "CDF\5", "\211HDF" -> new NetcdfMap(file);
      case "II*\0", "MM\0*", "II+\0", "MM\0+" -> new GeoTiff(file);
      default -> new EsriGrid(file);
    };
  }

  Path path();

  /** The names of the maps in the file; the bands of a picture are "1", "2" and so on. */
  List<String> variables();

  /** One of {@link #variables}. */
  Layer layer(String variable);

  @Override
  default void close() {}
}
