package calve.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import calve.job.JobFile;
import calve.testing.Installation;
import calve.testing.Installation.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The commands that solve nothing, through the real launcher. */
class CommandLineTest {
  @TempDir Path folder;

  @Test
  void helpsAndCorrectsMistakes() throws IOException {
    Installation calve = Installation.in(folder);
    Outcome help = calve.run("check", "--ranks", "2", "--help").exits(0);
    assertThat(help.out()).containsOnlyOnce("Usage: calve check").contains("--set");
    assertThat(help.err()).isEmpty();
    assertThat(calve.run("chekc", "a.toml").exits(2).err()).contains("Did you mean check?");
    assertThat(calve.run("check", "a.toml", "--ranks=0").exits(2).err()).contains("from 1 to");
    assertThat(calve.run("inspect", "a.h5").exits(2).err()).contains("a.h5 does not exist");
  }

  @Test
  void writesAJobAndChecksIt() throws IOException {
    Installation calve = Installation.in(folder).with(Map.of("LC_ALL", "C"));
    calve.run("new", "my shelf").exits(0);
    assertThat(calve.run("new", "my shelf.toml").exits(2).err()).contains("exists already");
    Outcome check =
        calve.run("check", "my shelf.toml", "--ranks", "512", "--set", "ice.density=917").exits(0);
    assertThat(check.out())
        .containsOnlyOnce("density = 917")
        .contains("my shelf: 2D, ", "on 512 ranks");
    assertThat(check.err()).isEmpty();
    assertThat(folder.resolve("results/my shelf")).doesNotExist();
  }

  @Test
  void aBadJobGetsOneMessageFromManyRanks() throws IOException {
    Files.writeString(folder.resolve("bad.toml"), "[geometry]\nkind = 'slab'\nthikness = 5\n");
    Outcome outcome =
        Installation.in(folder).with(Map.of("SLURM_NTASKS", "3")).run("run", "bad.toml").exits(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err().lines())
        .singleElement()
        .asString()
        .startsWith("calve: bad.toml, line 3: unknown key");
  }

  @Test
  void ranksThatMpiDoesNotJoinAreRefused() throws IOException {
    // MPICH's mpiexec sets this, and under it each process of Open MPI believes itself alone.
    Outcome outcome = Installation.in(folder).with(Map.of("PMI_SIZE", "4")).run("check", "a.toml");
    assertThat(outcome.exits(2).err()).contains("4 ranks were started, but MPI has joined 1");
  }

  @Test
  void theManualNamesEveryCommandAndOption() throws IOException, ReflectiveOperationException {
    String manual = Files.readString(Path.of("docs/commands.md"));
    for (Class<?> type : Calve.class.getAnnotation(CommandLine.Command.class).subcommands()) {
      CommandLine command = new CommandLine(type.getDeclaredConstructor().newInstance());
      assertThat(manual).contains("calve " + command.getCommandName());
      command
          .getCommandSpec()
          .options()
          .forEach(option -> assertThat(manual).contains(option.longestName()));
    }
  }

  @Test
  void refusesAKeyOfEndlessDots() {
    assertThatThrownBy(() -> JobFile.parse("a" + ".a".repeat(50_000) + " = 1"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("too deeply");
  }

  @Test
  void readsWallTimesAsQueuesWriteThem() {
    assertThat(WallTime.parse("1-02:03:04")).isEqualTo(93_784);
    assertThat(WallTime.parse("48:00:00")).isEqualTo(172_800);
    assertThat(WallTime.parse("90min")).isEqualTo(5400);
    for (String ambiguous : List.of("1:30", "90", "1:75:00", "-1 h")) {
      assertThatThrownBy(() -> WallTime.parse(ambiguous)).isInstanceOf(BadInput.class);
    }
  }
}
