package calve.storage;

import calve.hdf5.SerialReader;
import calve.hdf5.StorageFailure;
import calve.hdf5.Table;
import calve.view.Plane;
import calve.view.View;
import java.util.Arrays;
import java.util.List;

/** The tables under which a view of damage and stress lies in a field file. */
final class ViewTables {
  private static final int MOST_ROWS = 1 << 20;

  private ViewTables() {}

  static List<Table> of(View view) {
    Plane plane = view.plane();
    long[] corners = Arrays.stream(view.corners()).asLongStream().toArray();
    return List.of(
        new Table.Reals(name(plane, "points"), View.POINT_WIDTH, view.points()),
        new Table.Integers(name(plane, "triangles"), 3, corners),
        new Table.Reals(name(plane, "stress"), 1, view.values()));
  }

  static View read(SerialReader file, Frame.ViewEntry entry, String source) {
    Plane plane = entry.plane();
    double[] points = reals(file, name(plane, "points"));
    double[] stress = reals(file, name(plane, "stress"));
    long[] corners = file.integers(name(plane, "triangles"), 0, stress.length).values();
    int pointCount = points.length / View.POINT_WIDTH;
    if (corners.length != 3 * stress.length
        || Arrays.stream(corners).anyMatch(corner -> corner < 0 || corner >= pointCount)
        || !Arrays.stream(points).allMatch(Double::isFinite)) {
      throw new StorageFailure(source + " is not as Calve wrote it");
    }
    int[] narrow = Arrays.stream(corners).mapToInt(Math::toIntExact).toArray();
    return new View(plane, points, 3, narrow, stress, entry.thinned());
  }

  private static double[] reals(SerialReader file, String name) {
    return file.reals(name, 0, (int) Math.min(MOST_ROWS, file.shape(name).rows())).values();
  }

  private static String name(Plane plane, String part) {
    return "views/" + plane.kind().word() + "/" + part;
  }
}
