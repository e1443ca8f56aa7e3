package calve.output;

import calve.diagnostics.StepReport;
import calve.simulation.RunView;
import calve.storage.SeriesFile;
import calve.timing.Timings;
import java.util.ArrayList;
import java.util.List;

/** The columns of {@code series.csv}. Users' scripts depend on these names. */
final class SeriesRow {
  private final List<SeriesFile.Cell> cells = new ArrayList<>();

  private SeriesRow() {}

  static List<SeriesFile.Cell> of(RunView run, StepReport step) {
    SeriesRow row = new SeriesRow();
    row.add("step", step.step());
    row.add("day", step.day());
    row.add("step_days", step.stepDays());
    row.addIce(step);
    step.heldFaces().forEach(face -> row.add(face.name() + "_force_", face.value()));
    step.probes().forEach(probe -> row.add(probe.name() + "_u", probe.value()));
    for (String name : step.extras().names()) {
      step.extras().number(name).ifPresent(value -> row.add(name, value));
    }
    row.addCost(run, step);
    return row.cells;
  }

  private void addIce(StepReport step) {
    add("crevasse_depth", step.cracks().depth());
    add("crevasse_tip_z", step.cracks().tipZ());
    add("basal_crevasse_height", step.cracks().basalHeight());
    add("peak_surface_stress", step.peakSurfaceStress().value());
    add("peak_surface_stress_", step.peakSurfaceStress().at());
    add("elastic_energy", step.energies().elastic());
    add("fracture_energy", step.energies().fracture());
    add("creep_dissipation", step.energies().creep());
    add("calved_volume", step.calvings().stream().mapToDouble(berg -> berg.volume()).sum());
    add("severed_volume", step.severedVolume());
    add("crumb_volume", step.crumbVolume());
  }

  private void addCost(RunView run, StepReport step) {
    add("passes", step.effort().passes());
    add("newton_steps", step.effort().newtonSteps());
    add("krylov_iterations", step.effort().krylovIterations());
    add("retries", step.effort().retries());
    for (Timings.Phase phase : Timings.Phase.values()) {
      add(
          "seconds_" + SummaryBuilder.word(phase),
          SummaryBuilder.rounded(step.timings().seconds(phase)));
    }
    add("cells", (double) run.mesh().globalCellCount());
    add("unknowns", (double) run.unknowns());
    add("ranks", run.mesh().ranks().size());
  }

  private void add(String column, double value) {
    cells.add(new SeriesFile.Cell(column, value));
  }

  private void add(String prefix, double[] vector) {
    String axes = vector.length == 2 ? "xz" : "xyz";
    for (int i = 0; i < vector.length; i++) {
      add(prefix + axes.charAt(i), vector[i]);
    }
  }
}
