package calve.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import calve.geometry.Meshing;
import calve.job.JobFile;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StateTest {
  private static final Variable HEAT = new Variable("heat", Variable.Kind.VERTEX, 1);
  private static final Variable SALT = new Variable("salt", Variable.Kind.VERTEX, 1);

  private final Mesh mesh =
      Mesh.distribute(
          JobFile.parse(
                  "geometry = { kind = 'slab', length = 100, thickness = 100 }\n"
                      + "time.end = '0 days'")
              .geometry()
              .mesh(Meshing.of(100, 1)),
          Ranks.world(),
          RefinementRule.NONE);
  private final State stored = storing(HEAT);

  private State storing(Variable variable) {
    State first = new State(mesh, Quadrature.degreeTwo(2), List.of());
    Arrays.fill(first.values(variable), 7);
    return new State(mesh, first.rule(), first.fields());
  }

  @AfterEach
  void close() {
    mesh.close();
  }

  @Test
  void aMissingVariableIsAnErrorUnlessItIsOptional() {
    assertThat(stored.values(HEAT)).containsOnly(7);
    assertThatThrownBy(() -> stored.values(SALT))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("lacks the variable salt");
    assertThat(stored.values(SALT.optional())).containsOnly(0);
  }

  @Test
  void anUnclaimedVariableIsAnErrorUntilItIsDiscarded() {
    assertThatThrownBy(stored::requireAllClaimed)
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("heat");
    stored.discard(HEAT);
    stored.requireAllClaimed();
    assertThat(stored.fields()).isEmpty();
  }
}
