package calve.study;

import calve.failure.BadInput;
import calve.job.Job;
import calve.job.JobFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A job run over a list of cases. Its whole state is in the runs' own folders. */
public final class Sweep {
  private final String name;
  private final SweepFolder folder;
  private final List<String> keys;
  private final List<SweepRun> runs = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Optional<Abscissa> abscissa;

  /**
   * Reads the job of every case, so that a bad one is refused before any runs. Writes nothing.
   *
   * @param fixed arguments of {@code --set}, for all runs
   * @param out by default {@code results/<job name>-sweep}
   * @param against the key to fit against; by default the thickness, or the first that has numbers
   */
  public Sweep(
      Path jobFile,
      List<String> fixed,
      List<SweepCase> cases,
      Optional<Path> out,
      Optional<String> against) {
    name = read(jobFile, fixed, cases.get(0)).name();
    folder = new SweepFolder(out.orElse(Path.of("results", name + "-sweep")));
    keys = SweepCases.keys(cases);
    Map<String, Integer> seen = new HashMap<>();
    for (SweepCase one : cases) {
      Job job = read(jobFile, fixed, one);
      Integer twin = seen.put(job.text(), runs.size());
      if (twin != null) {
        throw new BadInput(
            "runs %s and %s of the sweep are the same job (%s). Remove one of them."
                .formatted(twin, runs.size(), one.describe(keys)));
      }
      warnings.addAll(job.warnings());
      runs.add(new SweepRun(runs.size(), one, job, folder.of(one)));
    }
    abscissa = Abscissa.choose(runs, keys, against);
  }

  public List<SweepRun> runs() {
    return List.copyOf(runs);
  }

  public Path folder() {
    return folder.path();
  }

  /** Where the table and the page are, in a sentence. */
  public String whereResultsAre() {
    return "Wrote %s and %s."
        .formatted(folder().resolve(SweepFiles.TABLE), folder().resolve(SweepFiles.PAGE));
  }

  /** The jobs' warnings, each once. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Makes the folder, unless the sweep's files would replace others there. */
  public void claimFolder() {
    folder.claim();
  }

  /**
   * Writes the table, the fits, the plots and the page from what the runs have stored so far.
   * Several processes may do so at once.
   *
   * @param errors by a run's index, what ended it before it could write a summary
   * @return the findings, a line each
   */
  public List<String> report(Map<Integer, String> errors) {
    List<String> lines = new ArrayList<>();
    folder.replaceFiles(
        () -> {
          List<SweepOutcome> outcomes =
              runs.stream().map(run -> run.outcome(errors.getOrDefault(run.index(), ""))).toList();
          SweepFindings findings = new SweepFindings(outcomes, keys, abscissa);
          lines.addAll(findings.lines());
          return SweepFiles.of(name, keys, findings);
        });
    return lines;
  }

  private static Job read(Path file, List<String> fixed, SweepCase one) {
    try {
      return JobFile.read(file, Stream.concat(fixed.stream(), one.overrides().stream()).toList());
    } catch (BadInput refusal) {
      throw new BadInput("in the run with %s: %s".formatted(one.describe(), refusal.getMessage()));
    }
  }
}
