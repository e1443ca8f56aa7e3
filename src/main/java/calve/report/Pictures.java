package calve.report;

import calve.failure.StorageFailure;
import calve.storage.FieldFolder;
import calve.storage.FieldFolder.Glimpse;
import calve.storage.SeriesFile;
import calve.view.View;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The report's sections and plans in time: as many output times as fit a page. */
final class Pictures {
  private static final int MOST_TIMES = 60;
  private static final int MOST_TRIANGLES = 900_000;

  private static final String VIEWER =
      """
      <div id="controls" hidden>
      <button id="play" type="button">Play</button>
      <input id="time" type="range" min="0" aria-label="Output time">
      <output id="day" for="time"></output>
      <button id="cracks" type="button">Near the cracks</button>
      <button id="whole" type="button">Whole ice</button>
      <label><input id="mesh" type="checkbox"> Mesh</label>
      </div>
      <noscript><p class="note">The pictures need JavaScript.</p></noscript>
      <div id="pictures" class="grid"></div>
      <script id="frames" type="application/json">%s</script>
      """;

  private final FieldFolder folder;
  private final Set<Long> calvingSteps = new HashSet<>();
  private final List<String> problems = new ArrayList<>();

  Pictures(FieldFolder folder, SeriesFile.Series series) {
    this.folder = folder;
    double[] steps = series.column("step");
    double[] calved = series.column("calved_volume");
    IntStream.range(0, steps.length)
        .filter(row -> calved[row] > 0)
        .forEach(row -> calvingSteps.add((long) steps[row]));
  }

  String html() throws IOException {
    List<Path> files = folder.files();
    List<Glimpse> shown = new ArrayList<>();
    // A mesh is seldom larger than at the end, so the last time tells how many fit.
    Optional<Glimpse> last = files.isEmpty() ? Optional.empty() : read(files.get(files.size() - 1));
    int fitting = MOST_TRIANGLES / Math.max(1, last.map(Pictures::triangles).orElse(0));
    long room = 2L * MOST_TRIANGLES;
    for (int index : choose(files, Math.min(MOST_TIMES, fitting))) {
      Optional<Glimpse> glimpse = index == files.size() - 1 ? last : read(files.get(index));
      room -= glimpse.map(Pictures::triangles).orElse(0);
      if (room > 0 || index == files.size() - 1) {
        glimpse.ifPresent(shown::add);
      }
    }
    String trouble = Html.note(String.join(" ", problems.stream().limit(3).toList()));
    if (shown.isEmpty()) {
      return Html.note("There are no fields to show yet.") + trouble;
    }
    return VIEWER.formatted(FrameData.json(shown)) + Html.note(caption(shown, files)) + trouble;
  }

  private static String caption(List<Glimpse> shown, List<Path> files) {
    String caption =
        "The ice is drawn in its shape at each time, on blue below sea level."
            + (shown.get(0).beds().isEmpty() ? "" : " The bed under it is brown.")
            + " Damage runs from 0, intact, to 1, broken."
            + " The effective stress is the largest principal stress plus the pressure of water in"
            + " cracks: where it is positive, a crack can open. Drag over a picture to zoom in.";
    if (shown.get(0).frame().dimension() == 3) {
      caption += " Sections are cut where they meet the most broken ice.";
    }
    if (shown.size() < files.size()) {
      caption += " " + shown.size() + " of the " + files.size() + " output times are shown.";
    }
    if (shown.stream().flatMap(glimpse -> glimpse.views().stream()).anyMatch(View::thinned)) {
      caption +=
          " The smallest cells are merged here, and show their greatest value;"
              + " fields.xdmf has them all.";
    }
    return caption;
  }

  /** The first and last, the early calvings with the time before each, and others evenly. */
  private SortedSet<Integer> choose(List<Path> files, int count) {
    SortedSet<Integer> chosen = new TreeSet<>();
    for (int i = 1; i < files.size() && chosen.size() < count / 2; i++) {
      if (calvingSteps.contains(FieldFolder.stepOf(files.get(i)))) {
        chosen.addAll(List.of(i - 1, i));
      }
    }
    int even = files.size() <= count ? files.size() : count - chosen.size();
    for (long i = 0; i < even; i++) {
      chosen.add((int) (i * (files.size() - 1) / Math.max(1, even - 1)));
    }
    return chosen;
  }

  private Optional<Glimpse> read(Path file) {
    try {
      return Optional.of(FieldFolder.glimpse(file)).filter(glimpse -> triangles(glimpse) > 0);
    } catch (StorageFailure failure) {
      problems.add("Left out: " + failure.getMessage() + ".");
      return Optional.empty();
    }
  }

  private static int triangles(Glimpse glimpse) {
    return glimpse.views().stream().mapToInt(View::elementCount).sum();
  }
}
