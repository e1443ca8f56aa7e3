package calve.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.param.Spatial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapUnitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m/yr | 1
          meter/year | 1
          m a-1 | 1
          m.a-1 | 1
          m yr^-1 | 1
          m yr**-1 | 1
          m a\u207b\u00b9 | 1
          myr-1 | 1
          MetersPerYear | 1
          m_per_year | 1
          m of ice per year | 1
          m/yr (ice equivalent) | 1
          m i.e. a-1 | 1
          km/a | 1000
          mm/yr | 0.001
          m/d | 365.25
          m s-1 | 31557600
          m w.e./yr | 1.25
          mm w.e. a-1 | 0.00125
          meters of water equivalent per year | 1.25
          kg m-2 yr-1 | 0.00125
          kg/m2/s | 39447
          kg/(m^2 s) | 39447
          """)
  void ratesBecomeMetresOfIceAYear(String units, double factor) {
    assertThat(convert(units, Spatial.Measure.iceRate(800), 1))
        .isCloseTo(factor, withinPercentage(1e-9));
  }

  /** A year is 316.01 cubed seconds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Pa (s/m)^(1/3) | 1
          Pa (s/m)^(1/m) | 1
          SI | 1
          Pa m^-1/3 yr^1/3 | 316.01
          Pa (m/a)^(-1/3) | 316.01
          MPa m^{-1/3} a^{1/3} | 316.01e6
          kPa m-1/3 s1/3 | 1000
          """)
  void weertmansCoefficientBecomesSi(String units, double factor) {
    assertThat(convert(units, Spatial.Measure.of("Pa (s/m)^(1/3)"), 1))
        .isCloseTo(factor, withinPercentage(0.002));
  }

  @ParameterizedTest
  @CsvSource({"K, 253.15", "degC, -20", "degrees_Celsius, -20", "degF, -4", "'', 253.15"})
  void temperaturesBecomeCelsius(String units, double value) {
    assertThat(convert(units, Spatial.Measure.CELSIUS, value))
        .isCloseTo(-20, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"m", "Pa yr/m", "kg m-2 s-1", "m w.e./yr", "knots", "m/", "(m/s2", "m/s^1/0"})
  void whatIsNoSpeedIsNotConverted(String units) {
    assertThat(MapUnits.conversion(units, Spatial.Measure.METRES_A_YEAR)).isEmpty();
  }

  private static double convert(String units, Spatial.Measure measure, double value) {
    return MapUnits.conversion(units, measure).orElseThrow().applyAsDouble(value);
  }
}
