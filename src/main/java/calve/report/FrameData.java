package calve.report;

import calve.storage.FieldFolder.Glimpse;
import calve.view.Bounds;
import calve.view.View;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;

/**
 * The views of a report as JSON, for {@code frames.js}. A view's numbers are rounded to what a
 * picture can show, stored as differences in zigzag variable-length form, and deflated.
 */
final class FrameData {
  private static final int PLACES = 1 << 18;
  private static final int DAMAGE_LEVELS = 250;
  private static final int STRESS_LEVELS = 500;
  private static final double CRACKED = 0.5;

  /** The share of points within the colour scale. A crack's tip has no bound on its stress. */
  private static final double IN_SCALE = 0.99;

  private FrameData() {}

  /** Only numbers and our own words, so it is safe inside a script element. */
  static String json(List<Glimpse> times) throws IOException {
    double tension = limit(times, 1);
    double compression = limit(times, -1);
    // Either side must have a scale, and round-off on one side is not worth showing.
    double least = Math.max(1e-3, Math.max(tension, compression) / 100);
    tension = tension < least ? compression : tension;
    compression = compression < least ? tension : compression;
    tension = Math.max(least, tension);
    compression = Math.max(least, compression);
    double stressUnit = Math.min(tension, compression) / STRESS_LEVELS;
    List<String> frames = new ArrayList<>();
    for (Glimpse time : times) {
      List<String> views = new ArrayList<>();
      for (View view : time.views()) {
        if (view.elementCount() > 0) {
          views.add(json(view, time.beds().getOrDefault(view.plane(), new double[0]), stressUnit));
        }
      }
      frames.add("\n{\"day\":%s,\"views\":%s}".formatted(time.frame().day(), views));
    }
    return ("{\"dimension\":%s,\"places\":%s,\"damageLevels\":%s,\"stressUnit\":%s,"
            + "\"tension\":%s,\"compression\":%s,\"damaged\":%s,\"frames\":%s}")
        .formatted(
            times.get(0).frame().dimension(),
            PLACES,
            DAMAGE_LEVELS,
            stressUnit,
            tension,
            compression,
            times.stream().flatMap(time -> time.views().stream()).anyMatch(FrameData::isDamaged),
            frames);
  }

  private static boolean isDamaged(View view) {
    return IntStream.range(0, view.pointCount()).anyMatch(point -> view.value(point) > 0);
  }

  /** A round stress of the given sign that few exceed, from a sample of all times. */
  private static double limit(List<Glimpse> times, int sign) {
    double[] sizes =
        times.stream()
            .flatMap(time -> time.views().stream())
            .mapToDouble(view -> percentile(view, sign))
            .sorted()
            .toArray();
    double size = sizes[(int) (0.9 * (sizes.length - 1) + 0.5)];
    if (!(size > 0)) {
      return 0;
    }
    double decade = Math.pow(10, Math.floor(Math.log10(size)));
    double step = size < 3 * decade ? decade / 2 : decade;
    return Math.ceil(size / step) * step;
  }

  private static double percentile(View view, int sign) {
    double[] sizes =
        IntStream.range(0, view.pointCount())
            .mapToDouble(point -> sign * view.secondValue(point))
            .toArray();
    Arrays.sort(sizes);
    return sizes.length == 0 ? 0 : sizes[(int) (IN_SCALE * (sizes.length - 1))];
  }

  private static String json(View view, double[] bed, double stressUnit) throws IOException {
    Bounds all = view.bounds();
    Bounds cracks = Bounds.NONE;
    for (int point = 0; point < view.pointCount(); point++) {
      cracks =
          view.value(point) > CRACKED ? cracks.with(view.right(point), view.up(point)) : cracks;
    }
    return ("{\"kind\":\"%s\",\"axes\":\"%s%s\",\"at\":%s,\"bounds\":%s,\"cracks\":%s,"
            + "\"points\":%s,\"triangles\":%s,\"bed\":%s,\"data\":\"%s\"}")
        .formatted(
            view.plane().kind().word(),
            view.plane().kind().right(),
            view.plane().kind().up(),
            view.plane().at(),
            json(all),
            json(cracks),
            view.pointCount(),
            view.elementCount(),
            Arrays.stream(bed).mapToObj(Markup::pixels).collect(Collectors.joining(",", "[", "]")),
            packed(view, all, stressUnit));
  }

  private static String json(Bounds b) {
    return b.isEmpty()
        ? "null"
        : "[[%s,%s],[%s,%s]]".formatted(b.left(), b.right(), b.bottom(), b.top());
  }

  private static String packed(View view, Bounds all, double stressUnit) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    int points = view.pointCount();
    put(plain, points, i -> Math.round((view.right(i) - all.left()) / all.width() * PLACES));
    put(plain, points, i -> Math.round((view.up(i) - all.bottom()) / all.height() * PLACES));
    put(plain, points, i -> Math.round(view.value(i) * DAMAGE_LEVELS));
    put(plain, view.corners().length, i -> view.corners()[i]);
    put(plain, points, i -> Math.round(view.secondValue(i) / stressUnit));
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (DeflaterOutputStream output = new DeflaterOutputStream(deflated)) {
      plain.writeTo(output);
    }
    return Base64.getEncoder().encodeToString(deflated.toByteArray());
  }

  private static void put(ByteArrayOutputStream bytes, int count, IntToLongFunction numbers) {
    long previous = 0;
    for (int i = 0; i < count; i++) {
      long number = Math.max(-(1 << 28), Math.min(1 << 28, numbers.applyAsLong(i)));
      long rest = number >= previous ? 2 * (number - previous) : 2 * (previous - number) - 1;
      for (; rest >= 128; rest >>= 7) {
        bytes.write((int) (rest & 127) | 128);
      }
      bytes.write((int) rest);
      previous = number;
    }
  }
}
