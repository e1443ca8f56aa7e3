package calve.raster;

import calve.failure.BadInput;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A GeoTIFF's bands as maps, with the fill, scale and units that GDAL notes in it. */
final class GeoTiff implements MapFile {
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINT = 33922;
  private static final int TRANSFORMATION = 34264;
  private static final int GEO_KEYS = 34735;
  private static final int GDAL_METADATA = 42112;
  private static final int GDAL_NODATA = 42113;

  private static final int MODEL_TYPE_KEY = 1024;
  private static final int GEOGRAPHIC = 2;
  private static final int RASTER_TYPE_KEY = 1025;
  private static final int PIXEL_IS_POINT = 2;
  private static final int LINEAR_UNITS_KEY = 3076;
  private static final int METRE = 9001;

  private final TiffTags tags;
  private final TiffPixels pixels;
  private final GridAxis x;
  private final GridAxis y;

  GeoTiff(Path file) {
    tags = TiffTags.read(file);
    pixels = new TiffPixels(tags);
    if (key(MODEL_TYPE_KEY, 0) == GEOGRAPHIC) {
      throw needsWarping("is in degrees");
    }
    if (key(LINEAR_UNITS_KEY, METRE) != METRE) {
      throw needsWarping("is not in metres");
    }
    double[] matrix = tags.numbers(TRANSFORMATION);
    double[] scale = tags.numbers(PIXEL_SCALE);
    double[] tie = tags.numbers(TIE_POINT);
    double centre = key(RASTER_TYPE_KEY, 0) == PIXEL_IS_POINT ? 0 : 0.5;
    if (scale.length >= 2 && tie.length == 6) {
      x = new GridAxis(tie[3] + (centre - tie[0]) * scale[0], scale[0], pixels.width);
      y = new GridAxis(tie[4] - (centre - tie[1]) * scale[1], -scale[1], pixels.height);
    } else if (matrix.length == 16 && matrix[1] == 0 && matrix[4] == 0) {
      x = new GridAxis(matrix[3] + centre * matrix[0], matrix[0], pixels.width);
      y = new GridAxis(matrix[7] + centre * matrix[5], matrix[5], pixels.height);
    } else {
      throw needsWarping(
          matrix.length > 0 ? "is rotated" : "does not say where on the map it lies");
    }
  }

  @Override
  public Path path() {
    return tags.file();
  }

  @Override
  public List<String> variables() {
    return IntStream.rangeClosed(1, pixels.bands).mapToObj(String::valueOf).toList();
  }

  @Override
  public Layer layer(String variable) {
    int band = Integer.parseInt(variable) - 1;
    double fill = number(tags.text(GDAL_NODATA), Double.NaN);
    double scale = number(item("scale", band), 1);
    double offset = number(item("offset", band), 0);
    return new Layer(
        x,
        y,
        item("unittype", band),
        List.of(),
        (columns, rows) ->
            Arrays.stream(pixels.read(band, columns, rows))
                .map(value -> (float) value == (float) fill ? Double.NaN : scale * value + offset)
                .toArray());
  }

  /** After a header, each key is four numbers: its name, 0 for a plain value, 1, and the value. */
  private int key(int name, int absent) {
    double[] keys = tags.numbers(GEO_KEYS);
    for (int at = 4; at + 3 < keys.length; at += 4) {
      if (keys[at] == name && keys[at + 1] == 0) {
        return (int) keys[at + 3];
      }
    }
    return absent;
  }

  private String item(String role, int band) {
    Matcher item =
        Pattern.compile("sample=\"" + band + "\" role=\"" + role + "\">([^<]*)<")
            .matcher(tags.text(GDAL_METADATA));
    return item.find() ? item.group(1).strip() : "";
  }

  private double number(String text, double absent) {
    try {
      boolean isAbsent = text.isEmpty() || text.toLowerCase(Locale.ROOT).matches("-?(nan|inf)");
      return isAbsent ? absent : Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException notANumber) {
      throw TiffTags.damaged(path());
    }
  }

  private BadInput needsWarping(String cause) {
    return new BadInput(
        path() + " " + cause + ". Put it on a map in metres, for example with gdalwarp -t_srs.");
  }
}
