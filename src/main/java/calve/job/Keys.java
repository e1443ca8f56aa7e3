package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.KeyTable.Trait.REPEATED;
import static calve.param.Range.ANY;
import static calve.param.Range.NOT_NEGATIVE;
import static calve.param.Range.POSITIVE;
import static calve.param.Range.between;
import static calve.param.Scalars.FLAG;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.count;
import static calve.param.Scalars.duration;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;

import calve.fracture.notches.Notch;
import calve.material.DrivingForce;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Range;
import calve.param.Scalars;
import calve.spatial.IceSide;
import calve.spatial.Interval;
import calve.text.Units;
import java.nio.file.Path;
import java.util.List;

/** Every table and key of the job file, declared once, in the order of the reference page. */
public final class Keys {
  enum Kind {
    SLAB,
    MESH,
    FLOWLINE,
    GRID
  }

  enum Condition {
    OCEAN,
    SLIP,
    FIXED
  }

  private static final Range LENGTH = between(1e-9, 1e8);
  private static final Range DENSITY = between(10, 1e5);
  private static final Range TOLERANCE = between(1e-15, 0.5);
  private static final Range DELAY = new Range(0, Double.MAX_VALUE, "");

  public static final KeyTable JOB = KeyTable.root();

  static final KeyTable GEOMETRY = JOB.table("geometry", "The initial shape of the ice.", FIXED);
  static final Parameter<Kind> KIND =
      GEOMETRY
          .key("kind", choice(Kind.class))
          .means("A box, a Gmsh mesh, a flowline in CSV, or a map: NetCDF, GeoTIFF or ESRI ASCII.");
  static final Parameter<Double> SLAB_LENGTH =
      GEOMETRY.key("length", length(LENGTH)).unit("m").means("Slab: from x = 0 to the front.");
  static final Parameter<Double> THICKNESS =
      GEOMETRY.key("thickness", number(LENGTH)).unit("m").means("Slab: its thickness, H.");
  static final Parameter<Double> WIDTH =
      GEOMETRY
          .key("width", length(LENGTH))
          .unit("m")
          .whenAbsent("2D")
          .means("Slab: its width, from y = 0.");
  static final Parameter<Double> BASE =
      GEOMETRY
          .key("base", length(ANY))
          .unit("m")
          .whenAbsent("afloat")
          .means("Slab: z of its base, for grounded ice.");
  static final Parameter<Path> FILE =
      GEOMETRY
          .key("file", Scalars.FILE)
          .mayChangeOnResume()
          .means(
              "Mesh, flowline or grid: the file. It may move between legs of a run, but not"
                  + " change.");
  static final Parameter<Path> BED =
      GEOMETRY
          .key("bed", Scalars.FILE)
          .whenAbsent("none")
          .mayChangeOnResume()
          .means("Flowline: a second file with the bed; `file` then holds the surface.");
  static final Parameter<String> VARIABLE =
      GEOMETRY
          .key("variable", Scalars.NAME)
          .whenAbsent("found by its name")
          .means("Grid: the NetCDF variable, or the GeoTIFF band from \"1\", with the thickness.");
  static final Parameter<Path> OUTLINE =
      GEOMETRY
          .key("outline", Scalars.FILE)
          .whenAbsent("none")
          .mayChangeOnResume()
          .means("Grid: a GeoJSON file of the area to keep, in the map's metres.");
  static final Parameter<Boolean> AFLOAT =
      GEOMETRY
          .key("afloat", Scalars.FLAG)
          .byDefault(false)
          .means("Flowline or grid: keep the thickness, and move the ice into flotation.");

  static final KeyTable WINDOW =
      GEOMETRY.table("window", "The part of a flowline or grid to use.", FIXED);
  static final Parameter<Interval> WINDOW_X =
      WINDOW.key("x", Shapes.RANGE).unit("m").whenAbsent("all").means("The range of x.");
  static final Parameter<Interval> WINDOW_Y =
      WINDOW
          .key("y", Shapes.RANGE)
          .unit("m")
          .whenAbsent("all")
          .means("The range of y; grids only.");

  static final KeyTable FOOT =
      GEOMETRY.table(
          "foot",
          "Slab or flowline: near the front, the ice above a depth is gone, and leaves a foot.",
          FIXED);
  static final Parameter<Double> FOOT_LENGTH =
      FOOT.key("length", length(LENGTH)).unit("m").means("From the cliff to the foot's end.");
  static final Parameter<Double> FOOT_DEPTH =
      FOOT.key("depth", length(ANY)).unit("m").means("Of the foot's top, below sea level.");

  static final KeyTable UNDERCUT =
      GEOMETRY.table(
          "undercut", "Slab or flowline: near the front, the ice below a depth is gone.", FIXED);
  static final Parameter<Double> UNDERCUT_LENGTH =
      UNDERCUT.key("length", length(LENGTH)).unit("m").means("How far it reaches under the ice.");
  static final Parameter<Double> UNDERCUT_DEPTH =
      UNDERCUT
          .key("depth", length(ANY))
          .unit("m")
          .byDefault(0.0)
          .means("Of its roof, below sea level.");

  static final KeyTable MESH =
      JOB.table("mesh", "Cell sizes. A Gmsh mesh keeps its own cells, and is only refined.", FIXED);
  static final Parameter<Double> SIZE =
      MESH.key("size", length(LENGTH))
          .unit("m")
          .whenAbsent("H / 4 in 2D, H / 2 for a 3D slab, 4 H for a grid")
          .means("The largest cell, horizontally.");
  static final Parameter<Long> LAYERS =
      MESH.key("layers", count(1, 10_000))
          .whenAbsent("10 in 2D, 6 for a 3D slab, 3 for a grid")
          .means("Cells through the thickness, at least.");
  static final Parameter<Double> CRACK_SIZE =
      MESH.key("crack_size", length(LENGTH))
          .unit("m")
          .whenAbsent("`length_scale` / 2")
          .means("The cell size in and ahead of cracks.");
  static final Parameter<Boolean> ADAPT =
      MESH.key("adapt", FLAG)
          .whenAbsent("true unless there is a `fracture.region`")
          .means(
              "Refine and coarsen as the cracks grow. If false, the region and the notches are"
                  + " refined in advance.");
  static final Parameter<Long> MAX_CELLS =
      MESH.key("max_cells", count(1, 100_000_000_000L))
          .byDefault(10_000_000L)
          .mayChangeOnResume()
          .means(
              "A mesh with more cells is refused. A run that would grow past it stops at a"
                  + " checkpoint.");

  public static final KeyTable BOUNDARY =
      JOB.table(
          "boundary",
          """
          One key for each face: `"ocean"` (sea below z = 0, air above), `"slip"`, `"fixed"`, or a \
          table. A face that is not named is ocean, but for those that slip by default.

          | geometry | faces that slip by default | other faces |
          | --- | --- | --- |
          | slab | `upstream`; in 3D `left` (y = 0) and `right` | `front`, `surface`, `base` |
          | flowline | `upstream`, the end with the least x | `front`, `surface`, `base` |
          | grid | `west`, `east`, `south`, `north`, `outline`, where ice reaches the edge | `front`, `surface`, `base` |
          | mesh | none | its physical groups, by name or number |\
          """);
  static final KeyTable FACE =
      BOUNDARY.table(
          KeyTable.ANY_NAME,
          "A face with more to it, as in `upstream = { velocity = [300, nan] }`. Give one of"
              + " `velocity`, `displacement`, `back_stress` and `friction`, or for an ocean face"
              + " none. See [physics.md](physics.md).");
  static final Parameter<double[]> VELOCITY =
      FACE.key("velocity", Shapes.VECTOR)
          .unit("m/year")
          .whenAbsent("none")
          .means("A steady velocity.");
  static final Parameter<double[]> DISPLACEMENT =
      FACE.key("displacement", Shapes.VECTOR)
          .unit("m")
          .whenAbsent("none")
          .means("A displacement, reached at a steady rate and then held.");
  static final Parameter<Double> OVER =
      FACE.key("over", duration(DELAY))
          .byDefault(0.0)
          .means("The time in which the displacement is reached.");

  static final KeyTable ICE =
      JOB.table(
          "ice",
          "The defaults are those of Stocek, Arthern and Marsh; set your own for real ice.",
          FIXED);
  static final Parameter<Double> ICE_DENSITY =
      ICE.key("density", number(DENSITY))
          .unit("kg/m^3")
          .byDefault(900.0)
          .means("The mean density through the thickness; with `firn`, that of solid ice.");
  static final Parameter<Double> YOUNGS_MODULUS =
      ICE.key("youngs_modulus", number(between(1e3, 1e15)))
          .unit("Pa")
          .byDefault(9.33e9)
          .means("Young's modulus, E.");
  static final Parameter<Double> POISSON_RATIO =
      ICE.key("poisson_ratio", number(between(0, 0.4999)))
          .byDefault(0.325)
          .means("Poisson's ratio, nu.");
  static final Parameter<Double> GLEN_EXPONENT =
      ICE.key("glen_exponent", number(between(1, 10)))
          .byDefault(3.0)
          .mayChangeOnResume()
          .means("The exponent n of Glen's law.");
  static final Parameter<Double> RATE_FACTOR =
      ICE.key("rate_factor", number(POSITIVE))
          .unit("Pa^-n/s")
          .byDefault(1.2e-25)
          .mayChangeOnResume()
          .means("The factor A of Glen's law. Required unless n is 3.");
  static final Parameter<Boolean> CREEP =
      ICE.key("creep", FLAG)
          .byDefault(true)
          .mayChangeOnResume()
          .means("False makes the ice purely elastic.");

  static final KeyTable OCEAN = JOB.table("ocean", "The sea, whose level is z = 0.");
  static final Parameter<Double> OCEAN_DENSITY =
      OCEAN
          .key("density", number(DENSITY))
          .unit("kg/m^3")
          .byDefault(1000.0)
          .means("The density of sea water.");
  static final Parameter<Boolean> IN_CRACKS =
      OCEAN
          .key("in_cracks", FLAG)
          .byDefault(true)
          .means("Whether the sea fills cracks below sea level.");

  static final KeyTable MODEL = JOB.table("model", "The equations and their start.", FIXED);
  static final Parameter<Job.Formulation> FORMULATION =
      MODEL
          .key("formulation", choice(Job.Formulation.class))
          .byDefault(Job.Formulation.POINTWISE)
          .means("Creep strain at quadrature points, or the four fields of the paper.");
  static final Parameter<Job.Start> START =
      MODEL
          .key("start", choice(Job.Start.class))
          .whenAbsent("`\"lithostatic\"`; four-field: `\"unloaded\"`")
          .means("The stress before the first step.");
  static final Parameter<Double> GRAVITY =
      MODEL
          .key("gravity", number(between(0, 1000)))
          .unit("m/s^2")
          .byDefault(9.81)
          .means("The acceleration of gravity; 0 removes weight and water pressure.");
  static final Parameter<Job.StressSplit> STRESS_SPLIT =
      MODEL
          .key("stress_split", choice(Job.StressSplit.class))
          .byDefault(Job.StressSplit.NONE)
          .means("Damage weakens the whole stress or, four-field only, the tensile energy.");

  static final KeyTable FRACTURE =
      JOB.table("fracture", "Without this table the ice stays intact.", FIXED);
  static final Parameter<Double> LENGTH_SCALE =
      FRACTURE
          .key("length_scale", length(LENGTH))
          .unit("m")
          .means("The width l over which a crack is smeared. It also sets the toughness.");
  static final Parameter<Double> ENERGY_THRESHOLD =
      FRACTURE
          .key("energy_threshold", number(NOT_NEGATIVE))
          .unit("Pa")
          .byDefault(1.0)
          .means(
              "The energy density psi at which damage starts. It may be 0 if `fracture_energy` or"
                  + " `toughness` is given.");
  static final Parameter<Double> STRENGTH =
      FRACTURE
          .key("strength", number(NOT_NEGATIVE))
          .unit("Pa")
          .whenAbsent("sqrt(2 M psi)")
          .means("The tensile strength, in place of `energy_threshold`. M is the P-wave modulus.");
  static final Parameter<Double> FRACTURE_ENERGY =
      FRACTURE
          .key("fracture_energy", number(POSITIVE))
          .unit("J/m^2")
          .whenAbsent("2 l psi")
          .means("The fracture energy, Gc.");
  static final Parameter<Double> TOUGHNESS =
      FRACTURE
          .key("toughness", number(POSITIVE))
          .unit("Pa m^0.5")
          .whenAbsent("sqrt((Gc + 2.6 l psi) E / (1 - nu^2))")
          .means(
              "In place of `fracture_energy`; an estimate. Refused if l is too large for it. Ice"
                  + " has 1e5 to 4e5.");
  static final Parameter<DrivingForce> DRIVING_FORCE =
      FRACTURE
          .key("driving_force", choice(DrivingForce.class))
          .whenAbsent(
              "`\"opening\"`; four-field: `\"deviatoric\"` in 2D from an unloaded start, else"
                  + " `\"spectral\"`")
          .means("The part of the elastic energy that drives damage. Deviatoric is for 2D only.");
  static final Parameter<Double> FRACTURE_START =
      FRACTURE
          .key("start", duration(DELAY))
          .byDefault(0.0)
          .mayChangeOnResume()
          .means("A spin-up: until then only the notches are broken.");
  static final Parameter<Double> MIN_BERG_VOLUME =
      FRACTURE
          .key("min_berg_volume", number(NOT_NEGATIVE))
          .unit("m^3; m^2 in 2D")
          .whenAbsent("a cube or square of side 3 l")
          .mayChangeOnResume()
          .means("A smaller piece is a crumb, and no berg.");

  static final KeyTable REGION =
      FRACTURE.table(
          "region",
          "Damage is driven only in ice that lies in all the given ranges, in the initial shape."
              + " Without this table it is driven everywhere.",
          FIXED);
  static final Parameter<Interval> REGION_X =
      REGION.key("x", Shapes.RANGE).unit("m").whenAbsent("all").means("The range of x.");
  static final Parameter<Interval> REGION_Y =
      REGION.key("y", Shapes.RANGE).unit("m").whenAbsent("all").means("The range of y; 3D only.");
  static final Parameter<Interval> REGION_Z =
      REGION.key("z", Shapes.RANGE).unit("m").whenAbsent("all").means("The range of z.");
  static final Parameter<Interval> REGION_FROM_FRONT =
      REGION
          .key("from_front", Shapes.RANGE)
          .unit("m")
          .whenAbsent("all")
          .means("The range of horizontal distance from the face `front`.");

  static final KeyTable NOTCH =
      FRACTURE.table(
          "notch",
          "A vertical crack that is there from the start. Give one of `x`, `from_front` and"
              + " `trace`.",
          FIXED,
          REPEATED);
  static final Parameter<Double> NOTCH_X =
      NOTCH
          .key("x", length(ANY))
          .unit("m")
          .whenAbsent("none")
          .means("Straight across the flow, at this x.");
  static final Parameter<Double> NOTCH_FROM_FRONT =
      NOTCH
          .key("from_front", length(POSITIVE))
          .unit("m")
          .whenAbsent("none")
          .means("At this horizontal distance from the face `front`.");
  static final Parameter<List<Notch.Trace>> TRACE =
      NOTCH
          .key("trace", Shapes.TRACE)
          .unit("m")
          .whenAbsent("none")
          .means("Along this line on the map, or each line of a GeoJSON file; 3D only.");
  static final Parameter<Interval> NOTCH_Y =
      NOTCH
          .key("y", Shapes.RANGE)
          .unit("m")
          .whenAbsent("all")
          .means("Limits it across the flow; 3D only.");
  static final Parameter<Double> DEPTH =
      NOTCH.key("depth", Shapes.DEPTH).unit("m").means("How far it reaches into the ice.");
  static final Parameter<IceSide> FROM =
      NOTCH
          .key("from", choice(IceSide.class))
          .byDefault(IceSide.SURFACE)
          .means("The side at which it opens.");

  /** Naming them here has them declared here, between the tables above and those below. */
  static final List<KeyTable> CONDITIONS = ConditionKeys.tables();

  static final KeyTable TIME = JOB.table("time", "Model time. A year is 365.25 days.");
  static final Parameter<Double> END =
      TIME.key("end", duration(DELAY))
          .means("When the run ends; `\"0 days\"` is the elastic response alone.");
  static final Parameter<Double> STEP =
      TIME.key("step", Scalars.orAuto(duration(POSITIVE)))
          .byDefault(0.0)
          .means("A time step that is fixed, but for retries; or steps that choose themselves.");
  static final Parameter<Double> STEP_TOLERANCE =
      TIME.key("tolerance", number(TOLERANCE))
          .byDefault(1e-4)
          .means("The error of one automatic step, as a share of the displacement so far.");
  static final Parameter<Boolean> STOP_AT_CALVING =
      TIME.key("stop_at_calving", FLAG)
          .byDefault(true)
          .means("End the run at the first berg. If false, bergs are removed and the run goes on.");

  static final KeyTable PROBE =
      JOB.table("probe", "A material point whose displacement is recorded.", FIXED, REPEATED);
  static final Parameter<String> PROBE_NAME =
      PROBE.key("name", Scalars.NAME).means("Its name in `series.csv` and `summary.json`.");
  static final Parameter<Shapes.Position> AT =
      PROBE.key("at", Shapes.POSITION).unit("m").means("Its place in the initial shape.");

  static final KeyTable OUTPUT =
      JOB.table("output", "Fields are also written at the first and last step, and at calving.");
  static final Parameter<Double> OUTPUT_EVERY =
      OUTPUT
          .key("every", duration(DELAY))
          .byDefault(30 * Units.DAY)
          .means("Model time between outputs of the fields; 0 writes every step.");

  static final KeyTable CHECKPOINT =
      JOB.table("checkpoint", "A checkpoint is also written when the run ends or is stopped.");
  static final Parameter<Double> CHECKPOINT_EVERY =
      CHECKPOINT
          .key("every", duration(DELAY))
          .byDefault(15 * Units.MINUTE)
          .means("Wall-clock time between checkpoints; 0 writes every step.");
  static final Parameter<Long> KEEP =
      CHECKPOINT
          .key("keep", count(1, 1_000_000))
          .byDefault(3L)
          .means("How many of the newest checkpoints are kept.");

  static final KeyTable SOLVER =
      JOB.table("solver", "PETSc's own options go after `--` on the command line.");
  static final Parameter<Job.Method> METHOD =
      SOLVER
          .key("method", choice(Job.Method.class))
          .byDefault(Job.Method.AUTO)
          .means(
              "A Krylov method with a Schur field split, a sparse factorisation, or whichever suits"
                  + " the job.");
  static final Parameter<Double> RESIDUAL_TOLERANCE =
      SOLVER
          .key("residual_tolerance", number(TOLERANCE))
          .whenAbsent("`1e-6`; four-field: `1e-7`")
          .means("Newton's residual must fall below this share of the ice's weight scale.");
  static final Parameter<Double> CORRECTION_TOLERANCE =
      SOLVER
          .key("correction_tolerance", number(TOLERANCE))
          .byDefault(1e-3)
          .means("Newton's last correction must be below this share of the step's displacement.");
  static final Parameter<Double> DAMAGE_TOLERANCE =
      SOLVER
          .key("damage_tolerance", number(TOLERANCE))
          .byDefault(5e-3)
          .means(
              "A step ends when a pass changes the damage nowhere by this much. If this or"
                  + " correction_tolerance is below 0.001, every pass solves the mechanics in full,"
                  + " not only the last.");
  static final Parameter<Long> MAX_NEWTON_STEPS =
      SOLVER
          .key("max_newton_steps", count(1, 100_000))
          .whenAbsent("`50`; with friction `200`")
          .means("The most Newton steps in one solve of the mechanics.");
  static final Parameter<Long> MAX_PASSES =
      SOLVER
          .key("max_passes", count(1, 10_000_000))
          .byDefault(2000L)
          .means("The most passes between mechanics and damage in one step.");
  static final Parameter<Long> MAX_RETRIES =
      SOLVER
          .key("max_retries", count(0, 30))
          .byDefault(4L)
          .means("How often a failed step is tried again, shorter, before the run fails.");

  private Keys() {}
}
