package calve.study;

import calve.failure.BadInput;
import calve.geometry.gmsh.GmshGeometry;
import calve.job.Fracture;
import calve.job.Job;
import calve.job.JobFile;
import calve.job.MeshSettings;
import calve.job.TimeSettings;
import calve.param.Durations;
import calve.param.TomlText;
import calve.text.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A job, and the same at half of each of its resolutions in turn. */
public final class Halvings {
  private final List<String> labels = new ArrayList<>();
  private final List<SweepCase> cases = new ArrayList<>();
  private final Sweep sweep;

  /** {@code fixed} are arguments of {@code --set}, for all runs. */
  public Halvings(Path jobFile, List<String> fixed, Optional<Path> out) {
    Job job = JobFile.read(jobFile, fixed);
    Fracture fracture =
        job.fracture()
            .orElseThrow(
                () ->
                    new BadInput(
                        jobFile
                            + " has no [fracture], so it has no day and no berg to compare. Add"
                            + " one, or use calve sweep."));
    MeshSettings mesh = job.mesh();
    SweepCase.Change fine = change("mesh.crack_size", mesh.crackSize() / 2);
    add("as given");
    add("half the length scale", change("fracture.length_scale", fracture.lengthScale() / 2), fine);
    if (job.geometry() instanceof GmshGeometry) {
      add("half the cells", fine);
    } else {
      add(
          "half the cells",
          fine,
          change("mesh.size", mesh.size() / 2),
          change("mesh.layers", 2.0 * mesh.layers()));
    }
    TimeSettings time = job.time();
    // The error of an automatic step goes as the square of its length.
    add(
        "half the step",
        time.isAutomatic()
            ? change("time.tolerance", time.tolerance() / 4)
            : new SweepCase.Change(
                "time.step", TomlText.string(Durations.format(time.step() / 2))));
    sweep =
        new Sweep(
            jobFile,
            fixed,
            cases,
            Optional.of(out.orElse(Path.of("results", job.name() + "-converge"))),
            Optional.empty());
  }

  public Sweep sweep() {
    return sweep;
  }

  /** A line for each run, from what it has stored so far. */
  public List<String> findings() {
    List<SweepOutcome> outcomes = sweep.runs().stream().map(run -> run.outcome("")).toList();
    Optional<Calvings> given = outcomes.get(0).calvings(Calvings.Kind.FIRST);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      Optional<Calvings> own = outcomes.get(i).calvings(Calvings.Kind.FIRST);
      String moved =
          i > 0 && given.isPresent() && own.isPresent()
              ? "; the wait moved by %s, and the berg by %s"
                  .formatted(
                      percent(given.get().days(), own.get().days()),
                      percent(given.get().length(), own.get().length()))
              : "";
      lines.add("%-22s %s%s.".formatted(labels.get(i) + ":", outcomes.get(i).describe(), moved));
    }
    if (!outcomes.get(0).setup().fracture().orElseThrow().law().isCohesive()) {
      lines.add("Under the threshold law, half the length scale is also another material.");
    }
    return lines;
  }

  private void add(String label, SweepCase.Change... changes) {
    labels.add(label);
    cases.add(new SweepCase(List.of(changes)));
  }

  private static SweepCase.Change change(String key, double value) {
    return new SweepCase.Change(key, TomlText.number(value));
  }

  private static String percent(double from, double to) {
    return from == 0 && to != 0
        ? Figures.rough(to) + " days"
        : Format.format("%+.1f %%", from == to ? 0 : 100 * (to / from - 1));
  }
}
