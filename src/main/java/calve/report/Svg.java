package calve.report;

import static calve.report.Markup.pixels;

import java.util.List;

/** A drawing on white, in pixels from its top left corner. Styles are SVG attributes. */
final class Svg {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  static final String INK = "#222";

  static final double LETTER_WIDTH = 7.2;
  private static final double LINE_HEIGHT = 19;
  private static final double SYMBOL_WIDTH = 30;

  private final StringBuilder body = new StringBuilder();

  /** An entry of a legend. Its symbol is drawn around the origin, 24 pixels wide. */
  record Key(String label, String symbol) {}

  static String path(CharSequence outline, String style) {
    return "<path d=\"" + outline + "\" " + style + "/>\n";
  }

  static String stroke(String colour, double width) {
    return "fill=\"none\" stroke=\"" + colour + "\" stroke-width=\"" + width + "\"";
  }

  static String point(char command, double x, double y) {
    return command + pixels(x) + " " + pixels(y);
  }

  static String at(double x, double y, String elements) {
    return "<g transform=\"translate(" + pixels(x) + " " + pixels(y) + ")\">" + elements + "</g>\n";
  }

  void add(String elements) {
    body.append(elements);
  }

  void line(double x0, double y0, double x1, double y1, String style) {
    add(path(point('M', x0, y0) + point('L', x1, y1), style));
  }

  /** The anchor is "start", "middle" or "end". */
  void text(double x, double y, String anchor, String text, String style) {
    add(
        "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\" %s>%s</text>\n"
            .formatted(pixels(x), pixels(y), anchor, style, Markup.text(text)));
  }

  void title(double x, double y, String text) {
    text(x, y, "start", text, "font-size=\"15\" font-weight=\"600\"");
  }

  /** Sets the keys in rows from {@code top} down, and returns where they end. */
  double legend(List<Key> keys, double left, double right, double top) {
    double x = left;
    double y = keys.isEmpty() ? top - LINE_HEIGHT : top;
    for (Key key : keys) {
      double width = SYMBOL_WIDTH + LETTER_WIDTH * key.label.length();
      if (x > left && x + width > right) {
        x = left;
        y += LINE_HEIGHT;
      }
      add(at(x + 12, y + 8, key.symbol));
      text(x + SYMBOL_WIDTH, y + 12, "start", key.label, "");
      x += width + 14;
    }
    return y + LINE_HEIGHT;
  }

  /** A whole SVG document, which may also stand inside a page. */
  String document(String title, double width, double height) {
    return """
    <svg xmlns="http://www.w3.org/2000/svg" role="img" width="%1$s" height="%2$s" \
    viewBox="0 0 %1$s %2$s" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="%3$s">
    <title>%4$s</title>
    <rect width="100%%" height="100%%" fill="#fff"/>
    %5$s</svg>
    """
        .formatted(Math.round(width), Math.round(height), INK, Markup.text(title), body);
  }
}
