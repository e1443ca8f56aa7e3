package calve.raster;

import calve.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** An open file of values on a regular map grid. */
public interface MapFile extends AutoCloseable {
  /** A value of a mask and what it stands for. */
  record Flag(double value, String meaning) {}

  /** Reads part of a variable, row by row in the file's order, with NaN for fill. */
  interface Reader {
    double[] read(GridAxis.Run columns, GridAxis.Run rows);
  }

  /** A variable that is yet to be read. Its axes are in metres, and its units may be empty. */
  record Layer(GridAxis x, GridAxis y, String units, List<Flag> flags, Reader reader) {}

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
