package calve.report;

import static calve.report.Markup.text;

import java.util.List;
import java.util.stream.Collectors;

/** The report's building blocks. An argument is plain text unless it is called {@code html}. */
final class Html {
  private Html() {}

  /** A headline figure. */
  record Figure(String label, String value) {}

  static String header(String name, String status, String sentence, String remark) {
    return """
        <header>
        <p class="run">Calve \u00b7 %1$s <span class="status" data-status="%2$s">%2$s</span></p>
        <h1>%3$s</h1>
        %4$s</header>
        """
        .formatted(text(name), text(status), text(sentence), note(remark));
  }

  /** Nothing, if it has no content. */
  static String section(String heading, String html) {
    return html.isEmpty()
        ? ""
        : "<section>\n<h2>" + text(heading) + "</h2>\n" + html + "</section>\n";
  }

  static String note(String words) {
    return words.isEmpty() ? "" : "<p class=\"note\">" + text(words) + "</p>\n";
  }

  static String figures(List<Figure> figures) {
    return figures.stream()
        .map(f -> "<div><dt>" + text(f.label) + "</dt><dd>" + text(f.value) + "</dd></div>\n")
        .collect(Collectors.joining("", "<dl class=\"figures\">\n", "</dl>\n"));
  }

  static String plots(List<Plot> plots) {
    return plots.isEmpty()
        ? ""
        : plots.stream()
            .map(plot -> "<figure>" + plot.svg() + "</figure>\n")
            .collect(Collectors.joining("", "<div class=\"grid\">\n", "</div>\n"));
  }

  static String table(List<String> headings, List<List<String>> rows) {
    return rows.stream()
        .map(cells -> row("td", cells))
        .collect(
            Collectors.joining(
                "", "<div class=\"table\"><table>\n" + row("th", headings), "</table></div>\n"));
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + text(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }
}
