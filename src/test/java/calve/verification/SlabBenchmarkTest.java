package calve.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import calve.mesh.Mesh;
import calve.parallel.Ranks;
import calve.testing.Launch;
import org.junit.jupiter.api.Test;

class SlabBenchmarkTest {
  @Test
  void aBisectedSlabHasTheCellsAndNodesOfOneThatIsMadeWhole() {
    Launch.succeed(2, SlabBenchmarkTest.class);
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          try (Mesh mesh = slab(4, 1, ranks)) {
            assertThat(mesh.globalCellCount()).isEqualTo(6 * 20 * 8 * 4);
            assertThat(mesh.vertices().globalSize()).isEqualTo(21 * 9 * 5);
            assertThat(mesh.nodes().globalSize()).isEqualTo(41 * 17 * 9);
          }
          assertThatThrownBy(() -> slab(6, 2, ranks))
              .isInstanceOf(BadInput.class)
              .hasMessageContaining("by halving");
        });
  }

  private static Mesh slab(int resolution, int finestRoot, Ranks ranks) {
    var problem = new SlabBenchmark.Problem(resolution, SlabBenchmark.Case.INTACT);
    return SlabBenchmark.mesh(problem, finestRoot, ranks);
  }
}
