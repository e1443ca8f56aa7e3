package calve.storage;

import static org.assertj.core.api.Assertions.assertThat;

import calve.output.Opening;
import calve.output.ScriptedRun;
import calve.output.ScriptedRun.Shape;
import calve.parallel.Ranks;
import calve.testing.Programs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results open in Debian's ParaView and h5py, and mean there what they mean here. */
class OtherReadersTest {
  @TempDir Path folder;

  @Test
  void paraViewAndH5pyReadResults() throws Exception {
    Path section = folder.resolve("a section");
    Path block = folder.resolve("block");
    ScriptedRun.leg(section, Opening.of(Opening.Mode.NEW), Shape.SECTION, 6, Ranks.world());
    ScriptedRun.leg(block, Opening.of(Opening.Mode.NEW), Shape.BLOCK, 6, Ranks.world());
    String script = "src/test/python/open_results.py";
    String output = Programs.output("/usr/bin/python3", script, "" + section, "" + block);
    String same = "days [0.0, 20.0], moved 2.0, damage 1.0, stress [1, 4, 6, 4, 2, 5, 6, 5, 3]";
    assertThat(output.lines())
        .containsExactly(
            "XDMFReader: size 200400, east 1002, " + same,
            "Xdmf3ReaderS: size 200400, east 1002, " + same,
            "h5py: day 20.0, east 1002, 9 tables and 3 fields as their checksums say",
            "XDMFReader: size 80160000, east 2101002, " + same,
            "Xdmf3ReaderS: size 80160000, east 2101002, " + same,
            "h5py: day 20.0, east 2101002, 9 tables and 3 fields as their checksums say");
  }
}
