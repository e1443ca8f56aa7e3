package calve.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.hdf5.SerialReader;
import calve.output.Opening;
import calve.output.ScriptedRun;
import calve.parallel.Ranks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No damage to a checkpoint goes unseen, by a resuming run or by an inspection. */
class CheckpointTest {
  @TempDir static Path folder;
  private static Path whole = Path.of("");

  @BeforeAll
  static void write() throws IOException {
    Opening fresh = Opening.of(Opening.Mode.NEW);
    ScriptedRun.leg(folder, fresh, ScriptedRun.Shape.SECTION, 3, Ranks.world());
    whole = new ResultFiles(folder).checkpoints().written().get(2);
  }

  private static Path copy(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("checkpoint-000001.h5"), bytes);
  }

  private static void assertCaught(Path file) {
    assertThatThrownBy(() -> Checkpoint.open(file, Ranks.world()))
        .isInstanceOf(StorageFailure.class)
        .hasMessageContaining(file + " is damaged");
    assertThat(Inspection.of(file).whole()).isFalse();
  }

  @Test
  void aWholeFileIsDescribed() {
    Inspection inspection = Inspection.of(whole);
    assertThat(inspection.whole()).isTrue();
    assertThat(String.join("\n", inspection.lines()))
        .contains("format 1", "day 0", "passes done: 1", "fields/node/displacement", "80 days");
  }

  @Test
  void everyFlippedBitIsCaught() throws IOException {
    byte[] bytes = Files.readAllBytes(whole);
    Random random = new Random(5);
    for (int trial = 0; trial < 400; trial++) {
      byte[] flipped = bytes.clone();
      int at = trial < 120 ? trial : random.nextInt(bytes.length);
      flipped[at] = (byte) (flipped[at] ^ (1 << random.nextInt(8)));
      assertCaught(copy(flipped));
    }
  }

  @Test
  void everyCutIsCaught() throws IOException {
    byte[] bytes = Files.readAllBytes(whole);
    for (int length : new int[] {0, 1, 511, 512, 513, 4096, bytes.length / 2, bytes.length - 1}) {
      assertCaught(copy(Arrays.copyOf(bytes, length)));
    }
  }

  @Test
  void aValueLostBeforeSealingIsCaughtByItsTable() throws IOException {
    byte[] bytes = Files.readAllBytes(whole);
    double last;
    try (var reader = new SerialReader(whole)) {
      last = reader.reals("fields/cell/history", 7, 1).values()[0];
    }
    var view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int at = bytes.length - Double.BYTES;
    while (view.getDouble(at) != last) {
      at--;
    }
    view.putDouble(at, 0);
    Path file = copy(bytes);
    CheckpointHeader.apply(file, "test", Ranks.world());
    assertCaught(file);
    assertThat(Inspection.of(file).lines().get(0)).contains("the table fields/cell/history");
  }

  @Test
  void aNewerFormatIsRefusedAndNotCalledDamaged() throws IOException {
    Path file = copy(Files.readAllBytes(whole));
    CheckpointHeader seal = CheckpointHeader.verify(file);
    new CheckpointHeader(CheckpointHeader.FORMAT + 1, seal.bytes(), seal.checksum()).write(file);
    assertThatThrownBy(() -> new CheckpointFolder(folder).newestWhole(Ranks.world()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("Use the newer Calve");
  }

  @Test
  void otherFilesAreRefused() throws IOException {
    Path fields = new ResultFiles(folder).fields().files().get(0);
    assertThatThrownBy(() -> Inspection.of(fields)).hasMessageContaining("not a Calve checkpoint");
    assertThatThrownBy(() -> Inspection.of(folder)).hasMessageContaining("is no file");
  }

  @Test
  void keysMayBeAddedAndAbsent() {
    Summary summary =
        Summary.fromJson(
            """
            {"format_version": 1, "status": "calved", "new": {"a": [1]}, "work": {}, "legs": [],
             "calving": [{"day": 3, "kind": "tabular", "outline": [1, 2]}, {"day": 4}]}
            """,
            "test");
    assertThat(summary.seconds()).isEmpty();
    assertThat(summary.measurements().probes()).isEmpty();
    assertThat(summary.measurements().quantities()).isEmpty();
    assertThat(summary.calving().get(0).extras()).containsKeys("kind", "outline");
    assertThat(summary.calving().get(1).extras()).isEmpty();
  }
}
