package calve.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.testing.Installation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class LayoutTest {
  @TempDir Path folder;

  @Test
  void checkDrawsBoundariesNotchesAndProbes() throws Exception {
    Files.writeString(
        folder.resolve("a&b.toml"),
        """
        geometry = { kind = "slab", length = 4000, thickness = 200, width = 400 }
        mesh = { size = 400, layers = 2, crack_size = 50 }
        boundary = { right = "fixed" }
        time = { end = "0 days" }
        probe = [{ name = "tip", at = [4000, 0, "surface"] }]
        [fracture]
        length_scale = 100
        region = { x = [2900, 3100] }
        notch = [{ x = 3000, y = [0, 150], depth = 50, from = "base" }]
        """);
    Installation calve = Installation.in(folder);
    assertThat(calve.run("check", "a&b.toml", "--ranks", "2").exits(0).out())
        .contains("results/a&b-layout.svg");
    Element svg =
        PlotTest.parsed(Files.readString(folder.resolve("results/a&b-layout.svg")))
            .getDocumentElement();
    assertThat(svg.getTextContent())
        .contains("a&b: ", "From above", "near the cracks", "tip", "fracture.region", "notches")
        .contains("slip: upstream, left", "fixed: right", "ocean: front");
    Element plan = (Element) svg.getElementsByTagName("svg").item(0);
    NodeList paths = plan.getElementsByTagName("path");
    double[] ice = spanInPixels((Element) paths.item(0));
    double[] notch = spanInPixels((Element) paths.item(paths.getLength() - 1));
    for (double edge : notch) {
      assertThat(4000 * (edge - ice[0]) / (ice[1] - ice[0])).isCloseTo(3000, within(101.0));
    }
    assertThat(calve.run("check", "a&b.toml", "--picture", "a&b.toml").exits(2).err())
        .contains(".svg");
    assertThat(calve.run("report", "results").exits(2).err()).contains("does not exist");
  }

  private static double[] spanInPixels(Element path) {
    String[] numbers = path.getAttribute("d").substring(1).split("[ Mz]+", 0);
    double[] x =
        IntStream.range(0, numbers.length / 2)
            .mapToDouble(i -> Double.parseDouble(numbers[2 * i]))
            .toArray();
    Arrays.sort(x);
    return new double[] {x[0], x[x.length - 1]};
  }
}
