package calve.mechanics;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.between;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.number;

import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;

/** The equations, the initial stress, and the acceleration of gravity, which may be 0. */
public record Model(
    Kind formulation, Start start, double gravity, StressSplit split, BrokenWeight brokenWeight) {
  /** How the mechanics is written. */
  public enum Kind {
    POINTWISE,
    FOUR_FIELD
  }

  /** The stress in the ice before the first step. */
  public enum Start {
    LITHOSTATIC,
    UNLOADED
  }

  /** Whether damage spares the compressive part of the stored energy. */
  public enum StressSplit {
    NONE,
    ENERGY
  }

  /** What becomes of the weight of broken ice. */
  public enum BrokenWeight {
    CARRIED,
    LOST
  }

  public static final KeyTable KEYS =
      KeyTable.named("model", "The equations and their start.", FIXED);
  private static final Parameter<Kind> FORMULATION =
      KEYS.key("formulation", choice(Kind.class))
          .byDefault(Kind.POINTWISE)
          .means("Creep strain at quadrature points, or the four fields of the paper.");
  private static final Parameter<Start> START =
      KEYS.key("start", choice(Start.class))
          .whenAbsent("`\"lithostatic\"`; four-field: `\"unloaded\"`")
          .means("The stress before the first step.");
  private static final Parameter<Double> GRAVITY =
      KEYS.key("gravity", number(between(0, 1000)))
          .unit("m/s^2")
          .byDefault(9.81)
          .means("The acceleration of gravity; 0 removes weight and water pressure.");
  private static final Parameter<StressSplit> STRESS_SPLIT =
      KEYS.key("stress_split", choice(StressSplit.class))
          .byDefault(StressSplit.NONE)
          .means("Damage weakens the whole stress or, four-field only, the tensile energy.");

  private static final Parameter<BrokenWeight> BROKEN_WEIGHT =
      KEYS.key("broken_weight", choice(BrokenWeight.class))
          .byDefault(BrokenWeight.CARRIED)
          .whenAbsent("`\"carried\"`; four-field: `\"lost\"`")
          .means(
              "Under the threshold law, broken ice hands its weight to its neighbours, or weighs"
                  + " nothing, as in the paper. `\"lost\"` is for a lone crack.");

  public static Model pointwise(Start start, double gravity) {
    return new Model(Kind.POINTWISE, start, gravity, StressSplit.NONE, BrokenWeight.CARRIED);
  }

  public static Model read(TableReader table) {
    Kind kind = table.get(FORMULATION);
    Start start = table.get(START, kind == Kind.FOUR_FIELD ? Start.UNLOADED : Start.LITHOSTATIC);
    BrokenWeight weight =
        kind == Kind.FOUR_FIELD
            ? table.find(BROKEN_WEIGHT).orElse(BrokenWeight.LOST)
            : table.get(BROKEN_WEIGHT);
    if (kind == Kind.FOUR_FIELD && weight == BrokenWeight.CARRIED) {
      throw table.error(
          BROKEN_WEIGHT, "\"carried\" needs model.formulation = \"pointwise\". Remove it.");
    }
    Model model = new Model(kind, start, table.get(GRAVITY), table.get(STRESS_SPLIT), weight);
    if (model.split == StressSplit.ENERGY && !model.isFourField()) {
      throw table.error(
          STRESS_SPLIT,
          "\"energy\" is for the four-field formulation only. Use \"none\", or set"
              + " model.formulation = \"four-field\".");
    }
    return model;
  }

  public boolean isFourField() {
    return formulation == Kind.FOUR_FIELD;
  }

  public boolean isLithostatic() {
    return start == Start.LITHOSTATIC;
  }
}
