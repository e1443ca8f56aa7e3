package calve.storage;

import calve.hdf5.SerialReader;
import calve.text.Format;
import calve.view.Plane;
import java.util.List;

/** The contents of one field file: the mesh and its fields at one step. */
public record Frame(
    int formatVersion,
    int step,
    double day,
    int dimension,
    long vertices,
    long cells,
    List<Entry> fields,
    List<ViewEntry> views) {

  public static final int FORMAT = 1;
  public static final String COORDINATES = "mesh/coordinates";
  public static final String CELLS = "mesh/cells";
  static final String NAME = "contents";

  /** A field, with a row for each cell or else for each vertex. */
  public record Entry(String name, boolean onCells, int width) {
    public String table() {
      return "fields/" + name;
    }
  }

  /** A section or a plan of damage and stress. */
  public record ViewEntry(Plane plane, boolean thinned, boolean hasBed) {}

  /** The file's name within the folder of fields. */
  String fileName() {
    return Format.format("step-%06d.h5", step);
  }

  static Frame read(SerialReader file, String source) {
    return Json.read(file.text(NAME), Frame.class, source);
  }
}
