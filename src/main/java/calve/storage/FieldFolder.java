package calve.storage;

import calve.failure.StorageFailure;
import calve.hdf5.SerialReader;
import calve.mesh.Field;
import calve.mesh.Mesh;
import calve.view.Plane;
import calve.view.View;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A run's field files, one for each output time. All but {@link #write} are for one process. */
public record FieldFolder(Path path) {
  private static final String STEM = "step-\\d{6,18}\\.h5";
  private static final Pattern WHOLE = Pattern.compile(STEM);
  private static final Pattern UNFINISHED = Pattern.compile(STEM + "\\.partial.*");

  /** Collective. The positions are the vertices' current ones, relative to the mesh's origin. */
  public Frame write(
      int step, double day, Mesh mesh, double[] positions, List<Field> fields, List<View> views) {
    return FieldFile.write(path, step, day, mesh, positions, fields, views);
  }

  public Path file(Frame frame) {
    return path.resolve(frame.fileName());
  }

  /** The earliest first. */
  public List<Path> files() throws IOException {
    return AtomicFiles.list(path, WHOLE);
  }

  /** What each file holds. A file that cannot be read is reported and left out. */
  public List<Frame> frames(Consumer<String> unreadable) throws IOException {
    List<Frame> frames = new ArrayList<>();
    for (Path file : files()) {
      try (SerialReader reader = new SerialReader(file)) {
        frames.add(Frame.read(reader, file.toString()));
      } catch (StorageFailure failure) {
        unreadable.accept(String.valueOf(failure.getMessage()));
      }
    }
    return frames;
  }

  /** The views that one file keeps, and for some of their planes the ends of the bed's segments. */
  public record Glimpse(Frame frame, List<View> views, Map<Plane, double[]> beds) {}

  /** Reads neither the mesh nor its fields. */
  public static Glimpse glimpse(Path file) {
    try (SerialReader reader = new SerialReader(file)) {
      String source = file.toString();
      Frame frame = Frame.read(reader, source);
      return new Glimpse(
          frame,
          frame.views().stream().map(v -> ViewTables.read(reader, v, source)).toList(),
          frame.views().stream()
              .filter(Frame.ViewEntry::hasBed)
              .map(Frame.ViewEntry::plane)
              .distinct()
              .collect(
                  Collectors.toMap(
                      plane -> plane, plane -> ViewTables.readBed(reader, plane, source))));
    }
  }

  /** The step whose fields a file holds. */
  public static long stepOf(Path file) {
    return AtomicFiles.numberOf(file);
  }

  /** Removes the files of this step and later ones. */
  public void removeFrom(int step) throws IOException {
    AtomicFiles.delete(
        files().stream().filter(file -> AtomicFiles.numberOf(file) >= step).toList());
  }

  public void removeUnfinished() throws IOException {
    AtomicFiles.delete(AtomicFiles.list(path, UNFINISHED));
  }

  /** The XDMF document, to be saved beside this folder, that makes the frames a time series. */
  public String index(List<Frame> frames) {
    return Xdmf.document(AtomicFiles.nameOf(path), frames);
  }
}
