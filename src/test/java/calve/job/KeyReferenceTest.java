package calve.job;

import static org.assertj.core.api.Assertions.assertThat;

import calve.param.KeyTable;
import calve.param.Parameter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Keeps the reference half of docs/job.md the same as the declarations in {@link Keys}. */
class KeyReferenceTest {
  private static final Path PAGE = Path.of("docs/job.md");
  private static final String REWRITE = "CALVE_REWRITE_DOCS=1 ./calve test -Dtest=KeyReferenceTest";
  private static final String MARK =
      "<!-- What follows is made from the declarations by: " + REWRITE + " -->\n";

  @Test
  void thePageIsCurrent() throws IOException {
    String page = Files.readString(PAGE);
    assertThat(page).contains(MARK);
    String current = page.substring(0, page.indexOf(MARK)) + MARK + reference();
    if (System.getenv("CALVE_REWRITE_DOCS") != null) {
      Files.writeString(PAGE, current);
    }
    assertThat(Files.readString(PAGE)).as("Rewrite the page with: " + REWRITE).isEqualTo(current);
  }

  private static String reference() {
    StringBuilder text = new StringBuilder();
    JobFile.keys().all().skip(1).forEach(table -> describe(table, text));
    return text.toString();
  }

  private static void describe(KeyTable table, StringBuilder text) {
    String heading = table.isRepeated() ? "[[" + table.path() + "]]" : "[" + table.path() + "]";
    text.append("\n## `%s`\n\n%s\n".formatted(heading, table.meaning()));
    if (table.parameters().isEmpty()) {
      return;
    }
    text.append("\n| key | meaning | value | unit | default | on resuming |\n");
    text.append("| --- | --- | --- | --- | --- | --- |\n");
    for (Parameter<?> key : table.parameters()) {
      text.append(
          "| `%s` | %s | %s | %s | %s | %s |\n"
              .formatted(
                  key.key(),
                  cell(key.meaning()),
                  cell(
                      key.type()
                          .description()
                          .replaceFirst(
                              ", as a number or in thicknesses \\(.*?\\)| such as \"10 days\".*",
                              "")),
                  cell(key.unit()),
                  cell(key.whenAbsent()),
                  key.fixed() ? "fixed" : "may change"));
    }
  }

  private static String cell(String text) {
    return text.replace("|", "\\|").replace('\n', ' ');
  }
}
