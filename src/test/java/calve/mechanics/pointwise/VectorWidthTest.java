package calve.mechanics.pointwise;

import static org.assertj.core.api.Assertions.assertThat;

import calve.mechanics.operator.Kernels;
import calve.testing.Launch;
import calve.testing.Notes;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector kernel at the widths of NEON and AVX2. {@link MechanicsTest} has the host's width. */
class VectorWidthTest {
  @ParameterizedTest
  @ValueSource(ints = {16, 32})
  void theVectorKernelEqualsItsPlainTwin(int bytes) {
    var variables = Map.of("JAVA_TOOL_OPTIONS", "-XX:MaxVectorSize=" + bytes);
    Notes notes = Notes.ofOwnLaunch(1, variables, VectorWidthTest.class);
    assertThat(notes.get("lanes")).isBetween(4.0, bytes / 4.0);
    for (int count : TangentChecks.CELL_COUNTS) {
      assertThat(notes.get("kernels on " + count)).as("%d cells", count).isLessThan(1e-5);
    }
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          Notes.note("lanes", Kernels.lanes());
          TangentChecks.kernels();
        });
  }
}
