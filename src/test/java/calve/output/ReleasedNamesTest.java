package calve.output;

import static org.assertj.core.api.Assertions.assertThat;

import calve.hdf5.SerialReader;
import calve.simulation.Status;
import calve.storage.ResultFiles;
import calve.testing.Installation;
import calve.view.Plane;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every name that a release gave to users is still there: job keys with their values and defaults,
 * columns, JSON keys, stored variables and PETSc prefixes. Many are spelt by Java identifiers, so a
 * rename would otherwise break users in silence. At a release, {@code CALVE_REWRITE_DOCS=1} adds
 * the new names to the list.
 */
class ReleasedNamesTest {
  private static final Path KEPT = Path.of("src/test/resources/calve/output");
  private static final Path LIST = KEPT.resolve("released-names.txt");
  private static final Pattern QUOTED = Pattern.compile("\"[a-z-]{2,}\"");

  /** One that every solver reads. */
  private static final String OPTION = "ksp_error_if_not_converged";

  @TempDir Path folder;
  private final Set<String> names = new TreeSet<>();

  @Test
  void everyReleasedNameIsStillOffered() throws IOException {
    addJobKeys();
    addConstants();
    addRuns(Installation.in(folder));

    if (System.getenv("CALVE_REWRITE_DOCS") != null) {
      Set<String> all = new TreeSet<>(names);
      all.addAll(Files.readAllLines(LIST));
      Files.write(LIST, all);
    }
    List<String> released = Files.readAllLines(LIST);
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(name -> !names.contains(name))).isEmpty();
  }

  /** From the reference page, which {@code KeyReferenceTest} holds to the declarations. */
  private void addJobKeys() throws IOException {
    String table = "";
    for (String line : Files.readAllLines(Path.of("docs/job.md"))) {
      String[] cells = line.split(" \\| ", -1);
      if (line.startsWith("## `[")) {
        table = line.replaceAll("[^\\w.]", "");
      } else if (line.startsWith("| `") && cells.length == 6) {
        String key = table + "." + cells[0].replaceAll("\\W", "");
        names.add("key " + key + " [" + cells[3] + "]");
        QUOTED.matcher(cells[2]).results().forEach(word -> add("value " + key, word.group()));
        // Released jobs name no law.
        String usual = cells[4].replaceFirst("cohesive: .*; else ", "");
        if (usual.matches("`[^`]+`")) {
          add("default " + key, usual.replace("`", ""));
        }
      }
    }
  }

  private void addConstants() {
    Stream.of(Status.values()).forEach(status -> add("status", SummaryBuilder.word(status)));
    Stream.of(Plane.Kind.values()).forEach(kind -> add("plane", kind.name()));
  }

  private void addRuns(Installation calve) throws IOException {
    run(
        calve,
        "four-field",
        "outer_ damage_ motion_ outer_fieldsplit_elastic_ outer_fieldsplit_viscous_",
        "time.end=20 days");
    run(
        calve,
        "after-berg",
        "weight_ filling_ ablation_ linear_ fieldsplit_u_ fieldsplit_p_",
        "time.end=1 hour",
        "meltwater.fill=0.1",
        "solver.method=fieldsplit",
        "boundary.surface.accumulation=1");
    Files.writeString(
        folder.resolve("speed.asc"),
        "ncols 3\nnrows 3\nxllcorner -900\nyllcorner -900\ncellsize 1000\n" + "0 0 0\n".repeat(3));
    run(
        calve,
        "rift",
        "coarse_",
        "boundary.upstream.velocity={file='speed.asc',y_file='speed.asc'}",
        "time.end=0 days");
    run(
        calve,
        "rift",
        "",
        "fracture.energy_threshold=0.001",
        "mesh.adapt=false",
        "fracture.region.x=[500,900]");

    String job = KEPT.resolve("small-shelf.toml").toAbsolutePath().toString();
    calve
        .run(
            "sweep",
            job,
            "--out=sweep",
            "--ranks=1",
            "--set=fracture.energy_threshold=0.1",
            "--set=fracture.start=10 days",
            "--vary=geometry.thickness=480,500,520")
        .exits(0);
    addFiles(folder.resolve("sweep"), "sweep ");
    String line =
        calve
            .run("bench", "slab", "--resolution=2", "--case=cut", "--cold", "--ranks=1")
            .exits(0)
            .out();
    addKeys("json bench ", new ObjectMapper().readTree(line));
  }

  /** PETSc's options that nothing reads get a warning, so each prefix is given one. */
  private void run(Installation calve, String job, String prefixes, String... changes)
      throws IOException {
    List<String> command =
        new ArrayList<>(List.of("run", "--ranks=1", "--overwrite", "--out=" + job));
    command.add(KEPT.resolve(job + ".toml").toAbsolutePath().toString());
    Stream.of(changes).forEach(change -> command.add("--set=" + change));
    command.add("--");
    List<String> given = List.of(prefixes.split(" ", -1));
    given.forEach(prefix -> command.addAll(List.of("-" + prefix + OPTION, "false")));

    Installation.Outcome outcome = calve.run(command.toArray(String[]::new)).exits(0);

    given.stream()
        .filter(prefix -> !(outcome.out() + outcome.err()).contains("-" + prefix + OPTION))
        .forEach(prefix -> add("prefix", "-" + prefix));
    addFiles(folder.resolve(job), "");
    ResultFiles files = new ResultFiles(folder.resolve(job));
    addContents(files.checkpoints().written().get(0), "manifest");
    addContents(files.fields().files().get(0), "contents");
  }

  private void addFiles(Path results, String kind) throws IOException {
    try (Stream<Path> files = Files.list(results)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = kind + file.getFileName();
        add("file", name);
        if (name.endsWith(".csv")) {
          Stream.of(Files.readAllLines(file).get(0).split(",", -1))
              .forEach(column -> add("column " + name, column));
        } else if (name.endsWith("json")) {
          addKeys("json " + name + " ", new ObjectMapper().readTree(file.toFile()));
        }
      }
    }
  }

  private void addContents(Path file, String text) throws IOException {
    try (SerialReader reader = new SerialReader(file)) {
      JsonNode contents = new ObjectMapper().readTree(reader.text(text));
      addKeys("json " + text + " ", contents);
      contents.path("tables").forEach(table -> add("stored", table.get("name").asText()));
      contents.path("fields").forEach(field -> add("field in " + text, field.get("name").asText()));
    }
  }

  private void addKeys(String path, JsonNode node) {
    if (node.isArray()) {
      node.forEach(item -> addKeys(path, item));
    }
    node.fieldNames()
        .forEachRemaining(
            key -> {
              names.add(path + "/" + key);
              addKeys(path + "/" + key, node.get(key));
            });
  }

  private void add(String kind, String name) {
    names.add(kind + " " + name);
  }
}
