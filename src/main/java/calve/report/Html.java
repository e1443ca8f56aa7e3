package calve.report;

import static calve.report.Markup.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A page's building blocks. An argument is plain text unless it is called {@code html}. */
public final class Html {
  /** The policy is the page's promise to load nothing. */
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; \
      style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <title>%s \u00b7 Calve</title>
      <style>
      %s</style>
      </head>
      <body>
      <main>
      %s</main>
      <script>
      %s</script>
      </body>
      </html>
      """;

  private Html() {}

  /** A headline figure. */
  record Figure(String label, String value) {}

  /** A whole page, with the scripts of this package that are named. */
  public static String page(String name, String html, List<String> scripts) {
    String script = String.join("\n", scripts.stream().map(Html::resource).toList());
    return PAGE.formatted(text(name), resource("report.css"), html, script);
  }

  public static String header(String name, String status, String sentence, String remark) {
    return """
    <header>
    <p class="run">Calve \u00b7 %1$s <span class="status" data-status="%2$s">%2$s</span></p>
    <h1>%3$s</h1>
    %4$s</header>
    """
        .formatted(text(name), text(status), text(sentence), note(remark));
  }

  /** Nothing, if it has no content. */
  public static String section(String heading, String html) {
    return html.isEmpty()
        ? ""
        : "<section>\n<h2>" + text(heading) + "</h2>\n" + html + "</section>\n";
  }

  public static String note(String words) {
    return words.isEmpty() ? "" : "<p class=\"note\">" + text(words) + "</p>\n";
  }

  static String figures(List<Figure> figures) {
    return figures.stream()
        .map(f -> "<div><dt>" + text(f.label) + "</dt><dd>" + text(f.value) + "</dd></div>\n")
        .collect(Collectors.joining("", "<dl class=\"figures\">\n", "</dl>\n"));
  }

  public static String plots(List<Plot> plots) {
    return plots.isEmpty()
        ? ""
        : plots.stream()
            .map(plot -> "<figure>" + plot.svg() + "</figure>\n")
            .collect(Collectors.joining("", "<div class=\"grid\">\n", "</div>\n"));
  }

  public static String table(List<String> headings, List<List<String>> rows) {
    return rows.stream()
        .map(cells -> row("td", cells))
        .collect(
            Collectors.joining(
                "", "<div class=\"table\"><table>\n" + row("th", headings), "</table></div>\n"));
  }

  /** A list of items. */
  public static String list(List<String> html) {
    return html.isEmpty()
        ? ""
        : html.stream().collect(Collectors.joining("</li>\n<li>", "<ul>\n<li>", "</li>\n</ul>\n"));
  }

  public static String words(String words) {
    return text(words);
  }

  public static String link(String address, String words) {
    return "<a href=\"" + text(address) + "\">" + text(words) + "</a>";
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + text(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String resource(String name) {
    try (InputStream input = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(input.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
