package calve.storage;

import calve.hdf5.Contents;
import calve.hdf5.Dataset;
import calve.hdf5.ParallelWriter;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.view.Plane;
import calve.view.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a mesh in its current shape, with its fields. Points and vectors always have the three
 * components x, y and z, so a 2D section stands upright in the plane y = 0. A symmetric tensor gets
 * all nine, because viewers disagree on the order of six.
 */
final class FieldFile {
  private static final int ZERO = -1;
  private static final int[] PLANE_TO_SPACE = {0, ZERO, 1};

  /** From the order xx, yy, zz, xy, yz, xz. */
  private static final int[] SYMMETRIC_TO_FULL = {0, 3, 5, 3, 1, 4, 5, 4, 2};

  private FieldFile() {}

  /** Collective. The positions are relative to the mesh's origin. */
  static Frame write(
      Path folder,
      int step,
      double day,
      Mesh mesh,
      double[] positions,
      List<Field> fields,
      List<View> views) {
    List<Dataset> tables = new ArrayList<>(List.of(coordinates(mesh, positions), cells(mesh)));
    List<Frame.Entry> entries = new ArrayList<>();
    for (Field field : fields) {
      if (field.location() == Location.NODE) {
        throw new IllegalArgumentException(field.name() + " is not on vertices or cells");
      }
      boolean onCells = field.location() == Location.CELL;
      int[] components = components(field.width(), mesh.dimension());
      int rows = onCells ? mesh.cellCount() : mesh.vertices().owned();
      Frame.Entry entry = new Frame.Entry(field.name(), onCells, components.length);
      double[] values = spread(field.values(), rows, field.width(), components);
      entries.add(entry);
      tables.add(new Dataset.Reals(entry.table(), entry.width(), values));
    }
    views.forEach(view -> tables.addAll(ViewTables.of(view)));
    Frame frame =
        new Frame(
            Frame.FORMAT,
            step,
            day,
            mesh.dimension(),
            mesh.vertices().globalSize(),
            mesh.globalCellCount(),
            entries,
            entries(views));
    Path file = folder.resolve(frame.fileName());
    Contents contents = contents(frame, tables);
    AtomicFiles.write(
        file, mesh.ranks(), partial -> ParallelWriter.write(partial, file, contents, mesh.ranks()));
    return frame;
  }

  private static List<Frame.ViewEntry> entries(List<View> views) {
    List<Plane> withBed =
        views.stream().filter(view -> view.cornerCount() == 2).map(View::plane).toList();
    return views.stream()
        .filter(view -> view.cornerCount() == 3)
        .map(
            view ->
                new Frame.ViewEntry(view.plane(), view.thinned(), withBed.contains(view.plane())))
        .toList();
  }

  private static Contents contents(Frame frame, List<Dataset> tables) {
    return new Contents(
        0,
        List.of(
            new Contents.IntegerAttribute("format_version", Frame.FORMAT),
            new Contents.IntegerAttribute("step", frame.step()),
            new Contents.RealAttribute("day", frame.day())),
        List.of(new Contents.Text(Frame.NAME, Json.write(frame))),
        tables,
        units(tables));
  }

  /** In the spelling of UDUNITS. A view's points have a unit for each column. */
  private static Map<String, String> units(List<Dataset> tables) {
    Map<String, String> units = new LinkedHashMap<>();
    for (Dataset table : tables) {
      String unit =
          switch (table.name().replaceFirst(".*/", "")) {
            case "coordinates", "displacement", "crevasse_depth", "basal_crevasse_height", "bed" ->
                "m";
            case "velocity" -> "m year-1";
            case "pressure", "stress", "largest_principal_stress", "largest_effective_stress" ->
                "Pa";
            case "damage", "softness", "grounded", "cells", "triangles" -> "1";
            case "points" -> "m, m, 1, Pa";
            default -> "";
          };
      if (!unit.isEmpty()) {
        units.put(table.name(), unit);
      }
    }
    return units;
  }

  private static Dataset coordinates(Mesh mesh, double[] positions) {
    int dimension = mesh.dimension();
    int rows = mesh.vertices().owned();
    double[] onMap = new double[rows * dimension];
    Arrays.setAll(onMap, i -> positions[i] + mesh.origin()[i % dimension]);
    double[] inSpace = spread(onMap, rows, dimension, components(dimension, dimension));
    return new Dataset.Reals(Frame.COORDINATES, 3, inSpace);
  }

  private static Dataset cells(Mesh mesh) {
    long[] rowOf = mesh.vertices().globalIndices();
    long[] corners = Arrays.stream(mesh.cellVertices()).mapToLong(v -> rowOf[v]).toArray();
    return new Dataset.Integers(Frame.CELLS, mesh.dimension() + 1, corners);
  }

  /** For each component in the file, the one that it copies. */
  private static int[] components(int width, int dimension) {
    if (width == 2 && dimension == 2) {
      return PLANE_TO_SPACE;
    }
    int[] same = new int[width];
    Arrays.setAll(same, i -> i);
    return width == 6 ? SYMMETRIC_TO_FULL : same;
  }

  private static double[] spread(double[] values, int rows, int width, int[] components) {
    double[] spread = new double[rows * components.length];
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < components.length; i++) {
        int from = components[i];
        spread[row * components.length + i] = from == ZERO ? 0 : values[row * width + from];
      }
    }
    return spread;
  }
}
