package calve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calve.testing.Installation;
import calve.testing.Installation.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the launcher and the queue scripts make of a queue's variables. Java, mpiexec and PBS are
 * stand-ins that print what they were given; {@code src/test/faults/slurm} has the real Slurm.
 */
class QueueTest {
  @TempDir Path folder;
  private Installation calve;

  @BeforeEach
  void install() throws IOException {
    calve = Installation.in(folder);
    program("java", "echo java threads=$OMP_NUM_THREADS \"$@\"");
    Path mpiexec = program("mpiexec", "echo mpiexec \"$@\"");
    Files.writeString(
        folder.resolve("calve/lib/site.conf"),
        "mpi=openmpi\nmpiexec='" + mpiexec + "'\n",
        StandardOpenOption.APPEND);
  }

  @Test
  void aRankHasItsOwnNodesShareOfMemory() {
    String task =
        "SLURM_STEP_NUM_TASKS=130 SLURM_STEP_TASKS_PER_NODE=64(x2),2 SLURM_MEM_PER_CPU=500";
    assertThat(started(task + " SLURM_NODEID=2 SLURM_CPUS_ON_NODE=2"))
        .contains("-Xmx300m", "-Dcalve.ranks=130");
    assertThat(started(task + " SLURM_NODEID=1 SLURM_CPUS_ON_NODE=4"))
        .contains("-Dcalve.memory=31 ");
  }

  @Test
  void aTaskThatInheritsAnInteractiveShellsVariablesIsARank() {
    assertThat(started("SLURM_PTY_PORT=1 SLURM_NTASKS=4 SLURM_STEP_NUM_TASKS=4"))
        .startsWith("java")
        .contains("-Dcalve.ranks=4");
  }

  @Test
  void slurmsTasksAreCountedWithoutTheirTotal() {
    assertThat(started("SLURM_JOB_ID=1 SLURM_JOB_NUM_NODES=3 SLURM_TASKS_PER_NODE=64(x2),2"))
        .contains(" -n 130 ");
  }

  @Test
  void pbsNodesReachMpiexecAndItsThreadsDoNot() throws IOException {
    Path nodes = Files.writeString(folder.resolve("nodes"), "a\na\nb\nb\n");
    String job = "PBS_JOBID=1 NCPUS=2 OMP_NUM_THREADS=2 PBS_NODEFILE=" + nodes;
    assertThat(started(job)).contains("--hostfile " + nodes + " -n 4 ");
    assertThat(started(job + " CALVE_SUPERVISED=4 OMPI_COMM_WORLD_LOCAL_SIZE=2"))
        .contains("threads=1", "-Dcalve.nodes=2");
  }

  @Test
  void aQuotaOfCpuTimeLimitsTheCores() throws IOException {
    Path second = Files.createDirectory(folder.resolve("v2"));
    Files.writeString(second.resolve("cpu.max"), "150000 100000\n");
    Path first = Files.createDirectory(folder.resolve("v1"));
    Files.writeString(first.resolve("cpu.cfs_quota_us"), "50000\n");
    Files.writeString(first.resolve("cpu.cfs_period_us"), "100000\n");
    for (Path group : List.of(first, second)) {
      String script =
          "source calve/lib/machine.sh; control_groups() { echo " + group + "; }; physical_cores";
      assertThat(calve.startProgram(List.of("bash", "-c", script)).finish().exits(0).out())
          .isEqualTo("1\n");
    }
  }

  @Test
  void theNextPbsLegAsksForTheSame() throws IOException {
    program("qsub", "echo qsub \"$@\" leg $LEG");
    program(
        "qstat",
        "printf '    queue = long\\n"
            + "    Account_Name = ice\\n"
            + "    Resource_List.walltime = 08:00:00\\n"
            + "    Resource_List.select = 4:ncpus=128:mpi\\n"
            + "\\tprocs=128\\n"
            + "'");
    Path stopped = program("stopped", "echo \"$@\"; exit 75");
    Outcome outcome =
        with("PBS_JOBID=1 JOB=shelf.toml PBS_O_WORKDIR=%s CALVE=%s PATH=%s:/usr/bin:/bin"
                .formatted(folder, stopped, stopped.getParent()))
            .startProgram(List.of("bash", Path.of("jobs/run.pbs").toAbsolutePath().toString()))
            .finish();
    assertThat(outcome.exits(75).out())
        .contains(
            "--walltime 28200 seconds",
            "qsub -q long -A ice -l walltime=08:00:00 -l select=4:ncpus=128:mpiprocs=128 ",
            "leg 2");
  }

  private String started(String variables) {
    return with(variables).run("run", "shelf.toml").exits(0).out();
  }

  private Installation with(String variables) {
    Map<String, String> all = new HashMap<>(Map.of("JAVA_HOME", folder.toString()));
    Pattern.compile("(\\w+)=(\\S+)")
        .matcher(variables)
        .results()
        .forEach(found -> all.put(found.group(1), found.group(2)));
    return calve.with(all);
  }

  private Path program(String name, String text) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    Files.writeString(file, "#!/bin/sh\n" + text + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
