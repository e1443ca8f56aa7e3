package calve.study;

import calve.failure.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** The cases of a sweep: every combination of a file's rows and of the values of each key. */
public final class SweepCases {
  /** The most runs of one sweep. */
  static final int MOST = 10_000;

  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})\\s*\\.\\.\\s*(-?\\d{1,9})");

  private SweepCases() {}

  /**
   * The file's rows change slowest, and the last key fastest.
   *
   * @param varied arguments of {@code --vary}
   * @param fixed arguments of {@code --set}, whose keys may not also vary
   */
  public static List<SweepCase> of(Optional<Path> file, List<String> varied, List<String> fixed) {
    if (file.isEmpty() && varied.isEmpty()) {
      throw new BadInput(
          "a sweep needs --vary, as in --vary geometry.thickness=400,500,600, or --cases"
              + " FILE.csv.");
    }
    List<SweepCase> cases = file.map(CasesFile::read).orElse(List.of(new SweepCase(List.of())));
    Set<String> taken = new HashSet<>(keys(cases));
    for (String argument : varied) {
      List<SweepCase> values = values(argument);
      String key = keys(values).get(0);
      if (!taken.add(key)) {
        throw new BadInput(key + " is varied twice. Give all its values in one place.");
      }
      requireFew((long) cases.size() * values.size());
      cases = cases.stream().flatMap(before -> values.stream().map(before::and)).toList();
    }
    for (String assignment : fixed) {
      String key = assignment.split("=", -1)[0].strip();
      if (taken.contains(key)) {
        throw new BadInput(key + " is both varied and given by --set. Leave one of them out.");
      }
    }
    return cases;
  }

  /** Every key that a case changes, in the order given. */
  static List<String> keys(List<SweepCase> cases) {
    return cases.stream()
        .flatMap(one -> one.changes().stream())
        .map(SweepCase.Change::key)
        .distinct()
        .toList();
  }

  static void requireFew(long runs) {
    if (runs > MOST) {
      throw new BadInput(
          "the sweep would have at least %s runs, and the limit is %s. Split it."
              .formatted(runs, MOST));
    }
  }

  private static List<SweepCase> values(String argument) {
    String[] sides = argument.split("=", 2);
    List<String> items = sides.length < 2 ? List.of("") : ValueLists.ofArgument(sides[1]);
    if (sides[0].isBlank() || items.contains("")) {
      throw new BadInput(
          ("--vary %s: write a key and its values, with commas between them and no blanks, as in"
                  + " --vary geometry.thickness=400,500,600.")
              .formatted(argument));
    }
    List<SweepCase> values = new ArrayList<>();
    for (String item : items) {
      for (String value : expand(item)) {
        values.add(new SweepCase(List.of(new SweepCase.Change(sides[0].strip(), value))));
      }
      requireFew(values.size());
    }
    return values;
  }

  /** "1..20" stands for the whole numbers from 1 to 20. */
  private static List<String> expand(String item) {
    Matcher range = RANGE.matcher(item);
    if (!range.matches()) {
      return List.of(item);
    }
    long first = Long.parseLong(range.group(1));
    long last = Long.parseLong(range.group(2));
    if (last < first) {
      throw new BadInput("--vary: the range " + item + " is empty. Put the lesser number first.");
    }
    requireFew(last - first + 1);
    return LongStream.rangeClosed(first, last).mapToObj(Long::toString).toList();
  }
}
