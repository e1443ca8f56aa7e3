package calve.raster;

import calve.failure.BadInput;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** The tags of the first picture in a TIFF or BigTIFF file. Later ones are its overviews. */
record TiffTags(Path file, Directory directory, ByteOrder order) {
  static TiffTags read(Path file) {
    try (ImageInputStream input = new FileImageInputStream(file.toFile())) {
      Directory directory = new TIFFReader().read(input);
      return new TiffTags(file, directory, input.getByteOrder());
    } catch (IOException | RuntimeException | AssertionError | OutOfMemoryError failure) {
      // The reader trusts the counts in the file, so damage shows in any of these ways.
      throw damaged(file);
    }
  }

  static BadInput damaged(Path file) {
    return new BadInput(file + " is a TIFF that is damaged or cut short. Copy it again.");
  }

  /** None if the tag is absent. */
  double[] numbers(int tag) {
    Entry entry = directory.getEntryById(tag);
    Object value = entry == null ? new int[0] : entry.getValue();
    if (value == null || !value.getClass().isArray()) {
      return new double[] {number(value)};
    }
    return IntStream.range(0, Array.getLength(value))
        .mapToDouble(i -> number(Array.get(value, i)))
        .toArray();
  }

  int integer(int tag, int absent) {
    double[] values = numbers(tag);
    return values.length == 0 ? absent : (int) values[0];
  }

  /** Empty if the tag is absent. */
  String text(int tag) {
    Entry entry = directory.getEntryById(tag);
    return entry != null && entry.getValue() instanceof String text ? text.trim() : "";
  }

  private double number(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw damaged(file);
  }
}
