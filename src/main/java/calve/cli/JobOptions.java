package calve.cli;

import calve.job.Job;
import calve.job.JobFile;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job file of a command, and the changes to it. */
final class JobOptions {
  @Parameters(index = "0", paramLabel = "JOB.toml", description = "The job file.")
  Path file;

  @Option(
      names = "--set",
      paramLabel = "TABLE.KEY=VALUE",
      description = "Change a key of the job; an empty value removes it. May be repeated.")
  List<String> overrides = new ArrayList<>();

  /** As they were given on the command line. */
  List<String> words() {
    return Stream.concat(
            Stream.of(file.toString()),
            overrides.stream().flatMap(change -> Stream.of("--set", change)))
        .toList();
  }

  /** Collective, since a file that one node cannot see must end the job on all. */
  Job read(Ranks ranks) {
    List<Job> job = new ArrayList<>();
    Collectively.onAll(ranks, "cannot read " + file, () -> job.add(JobFile.read(file, overrides)));
    return job.get(0);
  }
}
