package calve.fem;

import calve.failure.BadInput;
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
  private final boolean isNew;
  private final List<Field> fields;
  private final List<Variable> variables = new ArrayList<>();

  /** Keeps the arrays of the fields, which are none for a new run. */
  public State(Mesh mesh, Quadrature rule, List<Field> stored) {
    this.mesh = mesh;
    this.rule = rule;
    isNew = stored.isEmpty();
    fields = new ArrayList<>(stored);
  }

  public Mesh mesh() {
    return mesh;
  }

  /** The rule at whose points the variables of cells are. */
  public Quadrature rule() {
    return rule;
  }

  /** Whether nothing was stored, so that every variable starts as zeros. */
  public boolean isNew() {
    return isNew;
  }

  /**
   * A variable's own array, with ghosts.
   *
   * @throws BadInput if a stored state lacks it, or has it in another layout
   */
  public double[] values(Variable variable) {
    Location location = variable.kind().location();
    int width = variable.width() * (location == Location.CELL ? rule.count() : 1);
    if (!variables.contains(variable)) {
      variables.add(variable);
    }
    if (stored(variable).isEmpty()) {
      if (!isNew && !variable.isOptional()) {
        throw unfit("lacks the variable " + variable.name());
      }
      double[] zeros = new double[Math.multiplyExact(width, mesh.size(location))];
      fields.add(new Field(variable.name(), location, width, zeros));
    }
    Field field = stored(variable).orElseThrow();
    if (field.location() != location || field.width() != width) {
      throw unfit("has the variable " + variable.name() + " in another layout");
    }
    return field.values();
  }

  /** Drops an optional variable, whose physics a resumed run has switched off. */
  public void discard(Variable variable) {
    stored(variable).ifPresent(fields::remove);
  }

  /** Refuses a stored variable that no part of the model has asked for or discarded. */
  public void requireAllClaimed() {
    for (Field field : fields) {
      if (declaration(field).isEmpty()) {
        throw unfit("has the variable " + field.name() + ", which this job does not use");
      }
    }
  }

  /** All values, in their own arrays. */
  public List<Field> fields() {
    return List.copyOf(fields);
  }

  /** What a field was declared as; empty if it was stored, and nothing has asked for it. */
  public Optional<Variable> declaration(Field field) {
    return variables.stream().filter(variable -> variable.name().equals(field.name())).findFirst();
  }

  private static BadInput unfit(String problem) {
    return new BadInput(
        "the checkpoint "
            + problem
            + ". Resume it with the job that wrote it, and with that version of Calve or a later"
            + " one.");
  }

  private Optional<Field> stored(Variable variable) {
    return fields.stream().filter(field -> field.name().equals(variable.name())).findFirst();
  }
}
