package calve.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.failure.BadInput;
import calve.output.Opening;
import calve.output.Results;
import calve.output.ScriptedRun;
import calve.output.ScriptedRun.Shape;
import calve.parallel.Ranks;
import calve.storage.ResultFiles;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final Opening NEW = Opening.of(Opening.Mode.NEW);

  /** The first picture's titles and labels, once they hold the given words. */
  private static final String ONCE_DRAWN =
      """
      new Promise(function look(resolve) {
        const words = [...document.querySelectorAll("#pictures figure:first-child text")]
          .map((text) => text.textContent).join("|");
        %s ? resolve(words) : setTimeout(look, 20, resolve);
      })
      """;

  /** Points at a share of a picture's width and height, and reads what the page says there. */
  private static final String POINT_AT =
      """
      ((picture, right, down) => {
        const image = document.querySelectorAll("#pictures image")[picture];
        const box = image.getBoundingClientRect();
        image.dispatchEvent(new PointerEvent("pointermove",
          { clientX: box.left + right * box.width, clientY: box.top + down * box.height }));
        return image.textContent.replaceAll("\\u2212", "-").replaceAll(",", "").match(/-?[\\d.]+/g);
      })(%s, %s, %s)
      """;

  @TempDir Path folder;

  @Test
  void worksInARealBrowser() throws Exception {
    Path run = folder.resolve("<i>a & b");
    ScriptedRun.leg(run, NEW, Shape.SECTION, 99, Ranks.world());
    ScriptedRun.leg(folder.resolve("block"), NEW, Shape.BLOCK, 7, Ranks.world());
    try (Browser browser = new Browser(folder.resolve("profile"), folder)) {
      browser.open(Report.write(run));
      assertThat(drawn(browser, "words")).contains("Damage, day 80", "x (m)", "z (m)");
      assertThat(browser.evaluate("document.body.innerText").asText())
          .contains("A berg 400 m long broke off on day 80.", "<i>a & b", "# </script> & \u00e9")
          .contains(ScriptedRun.PROBE, "800; 200; \u221280", "Area (m\u00b2)");
      assertThat(browser.evaluate("document.querySelectorAll('i, b').length").asInt()).isZero();
      showsTheStoredValues(browser);
      slidesAndZooms(browser);
      savesFigures(browser);

      browser.open(Report.write(folder.resolve("block")));
      assertThat(drawn(browser, "words")).contains("in the section y = ", "day 20", "x (km)");
      assertThat(browser.evaluate("document.querySelector('#pictures').textContent").asText())
          .contains("Stress on the surface", "Damage on the base", "section x = 2,100,");
      assertThat(browser.problems()).isEmpty();
    }
  }

  private static String drawn(Browser browser, String condition) throws IOException {
    return browser.evaluate(ONCE_DRAWN.formatted(condition)).asText();
  }

  private static void showsTheStoredValues(Browser browser) throws IOException {
    JsonNode inCrack = browser.evaluate(POINT_AT.formatted(0, 0.62 / 1.04, 0.7));
    assertThat(inCrack.get(0).asDouble()).isGreaterThan(0.9);
    assertThat(inCrack.get(1).asDouble()).isCloseTo(604.8, within(2.0));
    assertThat(browser.evaluate(POINT_AT.formatted(0, 0.2, 0.5)).get(0).asDouble()).isZero();
    JsonNode stress = browser.evaluate(POINT_AT.formatted(1, 0.62 / 1.04, 0.25));
    assertThat(stress.get(0).asDouble()).isCloseTo(stress.get(2).asDouble() + 100, within(2.0));
  }

  private static void slidesAndZooms(Browser browser) throws IOException {
    browser.evaluate("byId('time').value = 1; byId('time').dispatchEvent(new Event('input'))");
    assertThat(drawn(browser, "words.includes('day 20')")).contains("|1000|");
    assertThat(browser.evaluate(POINT_AT.formatted(0, 0.62 / 1.04, 0.7)).get(0).asDouble())
        .isLessThan(0.1);
    JsonNode box =
        browser.evaluate("document.querySelector('image').getBoundingClientRect().toJSON()");
    double middle = box.get("x").asDouble() + box.get("width").asDouble() / 2;
    double top = box.get("y").asDouble();
    browser.drag(middle, top + 10, middle + 200, top + 80);
    assertThat(drawn(browser, "!words.includes('|1000|')")).contains("|600|", "day 20");
  }

  private void savesFigures(Browser browser) throws Exception {
    for (int button = 0; button < 2; button++) {
      browser.evaluate("document.querySelectorAll('.save button')[" + button + "].click()");
      // Chromium may announce one download twice, so only the file itself tells.
      while (!Files.exists(folder.resolve("damage-day-20." + (button == 0 ? "svg" : "png")))) {
        browser.evaluate("new Promise((resolve) => setTimeout(resolve, 50))");
      }
    }
    var svg = PlotTest.parsed(Files.readString(folder.resolve("damage-day-20.svg")));
    assertThat(svg.getElementsByTagName("image").getLength()).isOne();
    var png = ImageIO.read(folder.resolve("damage-day-20.png").toFile());
    assertThat(png.getWidth()).isEqualTo(4 * 1140);
    int[] row = png.getRGB(0, 4 * 120, png.getWidth(), 1, null, 0, png.getWidth());
    assertThat(Arrays.stream(row).distinct()).as("shades of damage").hasSizeGreaterThan(40);
  }

  @Test
  void aRunningJobHasAReportFromItsStartAndDespiteADamagedFile() throws IOException {
    try (Results results = Results.open(folder, NEW, Ranks.world());
        ScriptedRun run = ScriptedRun.start(Shape.TWO_CELLS, Ranks.world())) {
      var observers = results.begin(ScriptedRun.settings(""));
      run.advance(observers, 1);
      assertThat(Report.write(folder)).content().contains("Running, at day 0", "no fields to show");
      run.advance(observers, 9);
      Files.writeString(new ResultFiles(folder).fields().files().get(2), "lost");
      assertThat(Files.readString(Report.write(folder)))
          .contains("at day 40: so far no berg broke off; a surface crevasse reached 100 m down.")
          .contains("Left out: ", "step-000004.h5", "{\"day\":20.0");
    }
    assertThat(Files.readString(Report.write(folder))).contains("The run failed after day 40.");
  }

  @Test
  void aFolderWithoutARunIsRefused() {
    assertThatThrownBy(() -> Report.write(folder))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("summary.json does not exist");
  }
}
