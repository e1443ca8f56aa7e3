package calve.cli;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import calve.petsc.Petsc;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The program: reads the arguments, runs one command, and ends every rank with its exit code. */
@Command(
    name = "calve",
    description = "Predicts where and when icebergs break off an ice shelf.",
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      SweepCommand.class,
      ConvergeCommand.class,
      NewCommand.class,
      SplitCommand.class,
      ReportCommand.class,
      MapsCommand.class,
      InspectCommand.class,
      VerifyCommand.class,
      BenchCommand.class,
      DoctorCommand.class,
    },
    versionProvider = Calve.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "calve COMMAND --help lists a command's options.",
      "In a checkout, ./calve test runs all checks and ./calve package makes an archive."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      " 0:finished",
      " 2:bad input",
      " 3:the solver failed",
      "75:stopped early at a checkpoint; resume it",
      " 1:anything else"
    })
public final class Calve {
  private final List<String> petscOptions;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Calve(List<String> petscOptions) {
    this.petscOptions = petscOptions;
  }

  public static void main(String[] arguments) {
    int code;
    try {
      List<String> words = List.of(arguments);
      int dashes = words.contains("--") ? words.indexOf("--") : words.size();
      List<String> petscOptions = words.subList(Math.min(dashes + 1, words.size()), words.size());
      Petsc.foresee(petscOptions);
      World.joinIfLaunched();
      code = execute(words.subList(0, dashes), petscOptions);
    } catch (RuntimeException | Error failure) {
      code = Exit.after(failure);
    }
    Ranks.stop();
    System.exit(code);
  }

  /** The words after {@code --}. */
  List<String> petscOptions() {
    return petscOptions;
  }

  static String version() {
    return Objects.requireNonNullElse(
        Calve.class.getPackage().getImplementationVersion(), "unknown");
  }

  private static int execute(List<String> words, List<String> petscOptions) {
    Calve calve = new Calve(petscOptions);
    CommandLine line =
        new CommandLine(calve)
            .setOut(new PrintWriter(World.output(), true))
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpLongOptionsMaxWidth(24)
            .setUsageHelpWidth(100);
    try {
      ParseResult parsed = line.parseArgs(words.toArray(String[]::new));
      if (CommandLine.printHelpIfRequested(parsed)) {
        return Exit.FINISHED;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(line.getOut());
        return Exit.BAD_INPUT;
      }
      return calve.run(parsed.subcommand().commandSpec());
    } catch (ParameterException misuse) {
      throw new BadInput(explain(misuse));
    }
  }

  private int run(CommandLine.Model.CommandSpec command) {
    if (!petscOptions.isEmpty() && command.findOption("--ranks") == null) {
      throw new BadInput(
          command.qualifiedName() + " takes no PETSc options. Remove what follows --.");
    }
    return ((Subcommand) command.userObject()).run();
  }

  private static String explain(ParameterException misuse) {
    String advice = "";
    if (misuse instanceof UnmatchedArgumentException unknown) {
      if (unknown.getUnmatched().stream().anyMatch(word -> word.matches("-[a-z]+_.*"))) {
        advice = " PETSc's options go last, after --.";
      } else if (!unknown.getSuggestions().isEmpty()) {
        advice = " Did you mean " + unknown.getSuggestions().get(0) + "?";
      }
    }
    String problem = String.valueOf(misuse.getMessage()).replaceFirst("( at| from) index \\d+", "");
    return "%s.%s See %s --help."
        .formatted(
            problem.replaceFirst("\\.$", ""),
            advice,
            misuse.getCommandLine().getCommandSpec().qualifiedName());
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"calve " + version()};
    }
  }
}
