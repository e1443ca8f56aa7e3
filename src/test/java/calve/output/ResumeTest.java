package calve.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.hdf5.SerialReader;
import calve.mesh.Simplex;
import calve.output.Opening.Mode;
import calve.output.ScriptedRun.Shape;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.storage.Frame;
import calve.storage.Inspection;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.storage.Summary;
import calve.testing.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs that stop in mid-step on 2 ranks, go on and fail on 3, and end on 1. */
class ResumeTest {
  @TempDir static Path folder;

  @BeforeAll
  static void runInLegs() {
    Launch.succeed(2, ResumeTest.class, folder.toString());
    Launch.succeed(3, ResumeTest.class, folder.toString());
    for (Shape shape : Shape.values()) {
      ScriptedRun.leg(broken(shape).folder(), Opening.of(Mode.RESUME), shape, 99, Ranks.world());
      ScriptedRun.leg(unbroken(shape).folder(), Opening.of(Mode.NEW), shape, 99, Ranks.world());
    }
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          Path folder = Path.of(arguments[0]);
          for (Shape shape : Shape.values()) {
            Path path = folder.resolve(shape.name());
            ScriptedRun.leg(path, Opening.of(Mode.RESUME_OR_START), shape, 5, ranks);
            if (ranks.size() == 3) {
              failsAlikeWhereACheckpointCannotBeWritten(path, ranks);
            }
          }
          Path used = folder.resolve(Shape.SECTION.name());
          assertThatThrownBy(() -> Results.open(used, Opening.of(Mode.NEW), ranks))
              .isInstanceOf(BadInput.class)
              .hasMessageContaining("holds an earlier run");
        });
  }

  /** The step's row and fields are written, and its checkpoint is not: resuming must drop them. */
  private static void failsAlikeWhereACheckpointCannotBeWritten(Path path, Ranks ranks) {
    try (Results results = Results.open(path, Opening.of(Mode.RESUME), ranks);
        ScriptedRun run = ScriptedRun.resume(results.startingPoint().orElseThrow().snapshot())) {
      var observers = results.begin(ScriptedRun.settings("[time]\n"));
      run.advance(observers, 3);
      Path checkpoints = path.resolve("checkpoints");
      String next = new ResultFiles(path).checkpoints().nextName(ranks);
      Collectively.onRoot(
          ranks, "test", () -> Files.createDirectory(checkpoints.resolve(next + ".partial")));
      assertThatThrownBy(() -> run.advance(observers, 1))
          .isInstanceOf(StorageFailure.class)
          .hasMessageContainingAll("cannot write", next, "--resume");
    }
  }

  @ParameterizedTest
  @EnumSource
  void noStepIsLostOrDoubled(Shape shape) throws IOException {
    SeriesFile.Series found = broken(shape).series().read();
    SeriesFile.Series expected = unbroken(shape).series().read();
    assertThat(found.columns()).isEqualTo(expected.columns()).contains("late", "upstream_force_z");
    assertThat(found.column("step")).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(found.column("ranks")).containsExactly(2, 2, 3, 3, 3, 3, 1, 1, 1);
    for (String column : found.columns()) {
      if (!column.equals("ranks")) {
        assertThat(Arrays.toString(found.column(column)))
            .as(column)
            .isEqualTo(Arrays.toString(expected.column(column)));
      }
    }
    assertThat(frames(shape)).extracting(Frame::day).containsExactly(0.0, 20.0, 40.0, 60.0, 80.0);
    assertThat(broken(shape).fieldIndex()).hasSameTextualContentAs(unbroken(shape).fieldIndex());
  }

  @ParameterizedTest
  @EnumSource
  void theSummaryHasEveryLeg(Shape shape) throws IOException {
    Summary summary = Summary.read(broken(shape).summary()).orElseThrow();
    assertThat(summary.legs()).extracting(Summary.Leg::ranks).containsExactly(2, 3, 3, 1);
    assertThat(summary.legs())
        .extracting(Summary.Leg::status)
        .containsExactly("interrupted", "interrupted", "failed", "calved");
    assertThat(summary.work().newtonSteps()).isEqualTo(9 * 5);
    assertThat(Files.readString(broken(shape).summary()).replaceAll("\\s", ""))
        .contains("\"status\":\"calved\",\"day\":80.0,\"steps\":8", "\"crevasse_depth\":200.0")
        .contains("\"length\":400.0,\"width\":400.0,\"centroid\":[800.0,200.0,-80.0]")
        .contains("\"quantities\":{\"late\":8.0,\"pair\":[1.0,2.0]}");
    List<Path> kept = broken(shape).checkpoints().written();
    assertThat(kept).hasSize(3).allMatch(file -> Inspection.of(file).whole());
  }

  /** Day 40 was written by three ranks, one of which has none of the two cells. */
  @ParameterizedTest
  @EnumSource
  void fieldsLieOnTheirPoints(Shape shape) throws IOException {
    Frame frame = frames(shape).get(2);
    try (SerialReader file = new SerialReader(broken(shape).fields().file(frame))) {
      int vertices = (int) frame.vertices();
      double[] points = file.reals(Frame.COORDINATES, 0, vertices).values();
      double[] moved = file.reals("fields/displacement", 0, vertices).values();
      double easting = shape == Shape.BLOCK ? ScriptedRun.EASTING : 0;
      for (int at = 0; at < points.length; at += 3) {
        assertThat(moved[at]).isCloseTo((points[at] - easting) * 0.004 / 1.004, within(1e-9));
      }
      assertThat(file.reals("fields/stress", frame.cells() - 1, 1).values())
          .containsExactly(1, 4, 6, 4, 2, 5, 6, 5, 3);
      long[] rows = file.integers(Frame.CELLS, 0, (int) frame.cells()).values();
      assertThat(volume(frame.dimension(), points, rows))
          .isCloseTo(1004 * 200 * (shape == Shape.BLOCK ? 400 : 1), within(1e-2));
    }
  }

  private static double volume(int dimension, double[] points, long[] rows) {
    double[] coordinates =
        IntStream.range(0, points.length)
            .filter(at -> dimension == 3 || at % 3 != 1)
            .mapToDouble(at -> points[at])
            .toArray();
    int[] cells = Arrays.stream(rows).mapToInt(Math::toIntExact).toArray();
    return IntStream.range(0, cells.length / (dimension + 1))
        .mapToDouble(cell -> Simplex.volume(dimension, coordinates, cells, cell * (dimension + 1)))
        .sum();
  }

  private static List<Frame> frames(Shape shape) throws IOException {
    return broken(shape).fields().frames(reason -> assertThat(reason).isEmpty());
  }

  private static ResultFiles broken(Shape shape) {
    return new ResultFiles(folder.resolve(shape.name()));
  }

  private static ResultFiles unbroken(Shape shape) {
    return new ResultFiles(folder.resolve(shape.name() + "-unbroken"));
  }
}
