package calve.text;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file, with a decimal point or comma and with or without marks between
 * thousands. "1,234" reads both ways, so the file's other numbers decide: {@link #observe} them all
 * before {@link #parse}.
 */
public final class Numerals {
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<digits>[+-]?(?:\\d+[.,]?\\d*|[.,]\\d+"
              + "|[1-9]\\d{0,2}(?<group>[., '])\\d{3}(?:\\k<group>\\d{3}){0,5}"
              + "(?:(?!\\k<group>)[.,]\\d*)?))"
              + "(?:[eEdD](?<exponent>[+-]?\\d+))?");
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final int LONGEST = 64;

  private final boolean pointIsUsual;
  private boolean seenDecimalPoint;
  private boolean seenDecimalComma;

  /** With {@code pointIsUsual}, "1.234" has a decimal point unless other numbers say otherwise. */
  public Numerals(boolean pointIsUsual) {
    this.pointIsUsual = pointIsUsual;
  }

  /** Whether the text is a number in some convention. */
  public static boolean isNumber(String text) {
    return text.length() <= LONGEST && NUMBER.matcher(plain(text)).matches();
  }

  /** Learns the decimal mark from a number that can be read in one way only. */
  public void observe(String text) {
    String plain = plain(text);
    if (isNumber(plain) && !EITHER_WAY.matcher(plain).matches()) {
      char mark = decimalMark(plain);
      seenDecimalPoint |= mark == '.';
      seenDecimalComma |= mark == ',';
    }
  }

  /** The value; empty if the text is no number, or one that still reads both ways. */
  public OptionalDouble parse(String text) {
    String plain = plain(text);
    Matcher number = NUMBER.matcher(plain);
    if (plain.length() > LONGEST || !number.matches()) {
      return OptionalDouble.empty();
    }
    char mark = decimalMark(plain);
    if (EITHER_WAY.matcher(plain).matches()) {
      if (seenDecimalPoint != seenDecimalComma) {
        mark = seenDecimalPoint ? '.' : ',';
      } else if (mark == ',' || !pointIsUsual || seenDecimalComma) {
        return OptionalDouble.empty();
      }
    }
    StringBuilder digits = new StringBuilder();
    for (int i = 0; i < number.end("digits"); i++) {
      char letter = plain.charAt(i);
      if (letter == mark) {
        digits.append('.');
      } else if (".,' ".indexOf(letter) < 0) {
        digits.append(letter);
      }
    }
    String exponent = number.group("exponent");
    return OptionalDouble.of(Double.parseDouble(digits + (exponent == null ? "" : "e" + exponent)));
  }

  /** The last mark, unless it is repeated and so parts thousands; 0 if there is none. */
  private static char decimalMark(String number) {
    int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    if (last < 0) {
      return 0;
    }
    char mark = number.charAt(last);
    if (number.indexOf(mark) == last) {
      return mark;
    }
    return mark == '.' ? ',' : '.';
  }

  private static String plain(String text) {
    return text.replace('\u2212', '-')
        .replace('\u2013', '-')
        .replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replace('\u2009', ' ')
        .replace('\u2019', '\'')
        .strip();
  }
}
