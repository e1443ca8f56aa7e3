package calve.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlotTest {
  static Document parsed(String svg) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(svg)));
  }

  @Test
  void aLogScaleHasEvenDecadesAndRoundTicks() {
    Scale scale = Scale.around(Axis.log("h"), DoubleStream.of(1, 1e4, 0, -3), 0, 540);
    assertThat(scale.place(1)).isCloseTo(20, within(1e-9));
    assertThat(scale.place(100)).isCloseTo(270, within(1e-9));
    assertThat(scale.ticks(80)).containsExactly(1, 10, 100, 1000, 10_000);
  }

  @Test
  void numbersAreShortAndExactWhereTheyMustBe() {
    assertThat(
            DoubleStream.of(0, 0.1 + 0.2, -1234.5, 2_882_000, 1e10, 2.5e-7)
                .mapToObj(Markup::number))
        .containsExactly("0", "0.3", "\u22121235", "2,882,000", "1e10", "2.5e\u22127");
  }

  @Test
  void labelsStayText() throws Exception {
    String label = "</text><script>&\"";
    double[] x = {1, 2};
    Document svg =
        parsed(new Plot(label, Axis.linear(label), Axis.log("\0")).line(label, x, x).svg());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).isEqualTo(label);
  }

  @Test
  void anyDataGivesASoundDrawing() throws Exception {
    double[] odd = {0, 1, 1, 1 + 1e-15, -5, 1e-30, 3e20, Double.NaN, Double.POSITIVE_INFINITY};
    Random random = new Random(3);
    for (int trial = 0; trial < 300; trial++) {
      int count = random.nextInt(4);
      double[] x = random.ints(count, 0, odd.length).mapToDouble(i -> odd[i]).toArray();
      double[] y = random.ints(count, 0, odd.length).mapToDouble(i -> odd[i]).toArray();
      Axis axis = new Axis("v", Axis.Kind.values()[trial % 3]);
      Plot plot = new Plot("t", axis, axis).line("a", x, y).points("a", y, x).band("", x, x, y);
      String svg = plot.lowerBounds("b", x, y).dashed("c", x, y).events("d", x).svg();
      assertThat(svg).doesNotContain("NaN", "Infinity").hasSizeLessThan(20_000);
      assertThat(parsed(svg).getElementsByTagName("text").getLength()).isGreaterThan(4);
    }
  }

  @Test
  void aLongCurveIsThinnedAndKeepsItsSpike() {
    double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[123_457] = 1;
    String svg = new Plot("t", Axis.linear("x"), Axis.fromZero("y")).line("", x, y).svg();
    assertThat(svg).hasSizeLessThan(30_000).contains(" 43.8L");
  }
}
