package calve.fem;

import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The values of every {@link Variable} on one mesh. Each part of the model asks for its own, so
 * that checkpoints and changes of the mesh carry them without knowing what they are.
 */
public final class State {
  private final Mesh mesh;
  private final Quadrature rule;
  private final List<Field> fields;
  private final List<Variable> variables = new ArrayList<>();

  /** Keeps the arrays of the fields, which are none for a new run. */
  public State(Mesh mesh, Quadrature rule, List<Field> stored) {
    this.mesh = mesh;
    this.rule = rule;
    fields = new ArrayList<>(stored);
  }

  public Mesh mesh() {
    return mesh;
  }

  /** The rule at whose points the variables of cells are. */
  public Quadrature rule() {
    return rule;
  }

  /** A variable's own array, with ghosts. It starts as zeros, unless it was stored. */
  public double[] values(Variable variable) {
    Location location = variable.kind().location();
    int width = variable.width() * (location == Location.CELL ? rule.count() : 1);
    if (!variables.contains(variable)) {
      variables.add(variable);
    }
    if (stored(variable).isEmpty()) {
      double[] zeros = new double[Math.multiplyExact(width, mesh.size(location))];
      fields.add(new Field(variable.name(), location, width, zeros));
    }
    Field field = stored(variable).orElseThrow();
    if (field.location() != location || field.width() != width) {
      throw new IllegalStateException("The stored " + variable.name() + " has another layout");
    }
    return field.values();
  }

  /** Whether a variable was stored, or has been asked for. */
  public boolean has(Variable variable) {
    return stored(variable).isPresent();
  }

  /** All values, in their own arrays. */
  public List<Field> fields() {
    return List.copyOf(fields);
  }

  /** What a field was declared as; empty if it was stored, and nothing has asked for it. */
  public Optional<Variable> declaration(Field field) {
    return variables.stream().filter(variable -> variable.name().equals(field.name())).findFirst();
  }

  private Optional<Field> stored(Variable variable) {
    return fields.stream().filter(field -> field.name().equals(variable.name())).findFirst();
  }
}
