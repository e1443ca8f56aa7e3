package calve.storage;

import calve.failure.StorageFailure;
import calve.hdf5.Dataset;
import calve.hdf5.SerialReader;
import calve.view.Plane;
import calve.view.View;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The tables under which a view of damage and stress lies in a field file. */
final class ViewTables {
  private static final int MOST_ROWS = 1 << 20;

  private ViewTables() {}

  static List<Dataset> of(View view) {
    Plane plane = view.plane();
    if (view.cornerCount() == 2) {
      double[] ends =
          Arrays.stream(view.corners())
              .boxed()
              .flatMapToDouble(end -> DoubleStream.of(view.right(end), view.value(end)))
              .toArray();
      return List.of(new Dataset.Reals(name(plane, "bed"), 4, ends));
    }
    long[] corners = Arrays.stream(view.corners()).asLongStream().toArray();
    return List.of(
        new Dataset.Reals(name(plane, "points"), View.POINT_WIDTH, view.points()),
        new Dataset.Integers(name(plane, "triangles"), 3, corners));
  }

  static View read(SerialReader file, Frame.ViewEntry entry, String source) {
    Plane plane = entry.plane();
    double[] points =
        file.reals(name(plane, "points"), 0, rows(file, name(plane, "points"))).values();
    int triangles = rows(file, name(plane, "triangles"));
    long[] corners = file.integers(name(plane, "triangles"), 0, triangles).values();
    int pointCount = points.length / View.POINT_WIDTH;
    if (corners.length != 3 * triangles
        || points.length != View.POINT_WIDTH * rows(file, name(plane, "points"))
        || Arrays.stream(corners).anyMatch(corner -> corner < 0 || corner >= pointCount)
        || !Arrays.stream(points).allMatch(Double::isFinite)) {
      throw new StorageFailure(source + " is not as Calve wrote it");
    }
    int[] narrow = Arrays.stream(corners).mapToInt(Math::toIntExact).toArray();
    return new View(plane, points, 3, narrow, new double[triangles], entry.thinned());
  }

  /** Segments of the bed in a section: the two coordinates of one end, then of the other. */
  static double[] readBed(SerialReader file, Plane plane, String source) {
    double[] ends = file.reals(name(plane, "bed"), 0, rows(file, name(plane, "bed"))).values();
    if (ends.length % 4 != 0 || !Arrays.stream(ends).allMatch(Double::isFinite)) {
      throw new StorageFailure(source + " is not as Calve wrote it");
    }
    return ends;
  }

  private static int rows(SerialReader file, String name) {
    return (int) Math.min(MOST_ROWS, file.shape(name).rows());
  }

  private static String name(Plane plane, String part) {
    return "views/" + plane.kind().word() + "/" + part;
  }
}
