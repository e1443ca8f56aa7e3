package calve.job;

import calve.mechanics.BoundaryCondition;
import calve.mechanics.conditions.PlainCondition;
import calve.param.Located;
import calve.param.Spatial;
import calve.param.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Boundary conditions by face name. A face that has none is ocean.
 *
 * @param byName the job's conditions and the geometry's defaults
 * @param optionalNames faces that this kind of geometry may have, although a given mesh need not
 * @param melt with {@code accumulation}, in metres a year, for the faces that have any
 */
public record Boundaries(
    Map<String, Located<BoundaryCondition>> byName,
    Set<String> optionalNames,
    Map<String, Spatial> melt,
    Map<String, Spatial> accumulation) {

  /**
   * The condition on each face tag of a mesh. Refuses a name that no face answers to, and a face
   * that is given two conditions under two of its names.
   *
   * @param faceNames for each tag, every name that its faces answer to
   */
  public List<BoundaryCondition> resolve(List<List<String>> faceNames) {
    Set<String> known = new TreeSet<>();
    faceNames.forEach(known::addAll);
    requireNamesAmong(known);
    List<BoundaryCondition> conditions = new ArrayList<>();
    for (List<String> names : faceNames) {
      conditions.add(conditionOn(names));
    }
    return List.copyOf(conditions);
  }

  boolean has(Class<? extends BoundaryCondition> kind) {
    return byName.values().stream().anyMatch(face -> kind.isInstance(face.value()));
  }

  void requireNamesAmong(Set<String> known) {
    byName.forEach((name, condition) -> requireKnown(name, condition, known));
  }

  private void requireKnown(String name, Located<BoundaryCondition> condition, Set<String> known) {
    boolean passive =
        (condition.value() == PlainCondition.SLIP || condition.value() == PlainCondition.OCEAN)
            && !melt.containsKey(name)
            && !accumulation.containsKey(name);
    if (known.contains(name) || (passive && optionalNames.contains(name))) {
      return;
    }
    String cure =
        known.isEmpty()
            ? "It has no named faces: give them physical groups in Gmsh."
            : Spelling.advice(name, List.copyOf(known), "Its faces");
    throw condition.place().error("the ice has no face called \"" + name + "\". " + cure);
  }

  private BoundaryCondition conditionOn(List<String> names) {
    String first = "";
    BoundaryCondition chosen = PlainCondition.OCEAN;
    for (String name : names) {
      Located<BoundaryCondition> condition = byName.get(name);
      if (condition == null) {
        continue;
      }
      if (!first.isEmpty() && !condition.value().equals(chosen)) {
        throw condition
            .place()
            .error(
                "the faces \"%s\" and \"%s\" overlap and have different conditions. Keep one."
                    .formatted(first, name));
      }
      first = name;
      chosen = condition.value();
    }
    return chosen;
  }
}
