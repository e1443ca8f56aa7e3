package calve.job;

import calve.param.KeyTable;
import calve.param.Overrides;
import calve.param.Scales;
import calve.param.TableReader;
import calve.param.TomlTree;
import calve.param.Value;
import calve.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads a job file into a {@link Job}, loading its geometry. Any fault is a {@link
 * calve.failure.BadInput} that names the file, the line and the cure.
 */
public final class JobFile {
  private static final long MAX_BYTES = 1 << 20;

  private JobFile() {}

  /** Reads a file, with overrides of the form {@code table.key=value}. */
  public static Job read(Path file, List<String> overrides) {
    String text = TextFile.read(file, MAX_BYTES);
    Path folder = file.toAbsolutePath().resolveSibling("");
    return build(nameOf(file, folder), TomlTree.parse(text, file.toString()), folder, overrides);
  }

  /** Reads a job from text; its paths are relative to the working folder. */
  public static Job parse(String toml, List<String> overrides) {
    return build("job", TomlTree.parse(toml, "job.toml"), Path.of(""), overrides);
  }

  public static Job parse(String toml) {
    return parse(toml, List.of());
  }

  /** The declaration of every table and key. */
  public static KeyTable keys() {
    return JobReader.TABLES;
  }

  private static Job build(String name, Value.Table job, Path folder, List<String> overrides) {
    overrides.forEach(assignment -> Overrides.apply(assignment, job, JobReader.TABLES));
    return new JobReader(TableReader.root(job, JobReader.TABLES, Scales.in(folder))).read(name);
  }

  /** The filled-in copy in a results folder is named after the folder, so that it resumes there. */
  private static String nameOf(Path file, Path folder) {
    String name = String.valueOf(file.getFileName());
    if (name.equals("job.toml") && Files.exists(folder.resolve("summary.json"))) {
      return String.valueOf(folder.normalize().getFileName());
    }
    return name.replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }
}
