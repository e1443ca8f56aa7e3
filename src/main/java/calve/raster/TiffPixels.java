package calve.raster;

import calve.failure.BadInput;
import calve.text.Format;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.InflaterInputStream;
import mil.nga.tiff.compression.LZWCompression;
import mil.nga.tiff.compression.PackbitsCompression;
import mil.nga.tiff.util.TiffConstants;

/** Reads part of a TIFF's band, from only the strips or tiles that it touches. */
final class TiffPixels {
  private static final int LARGEST_BLOCK = 256 << 20;
  private static final int NONE = TiffConstants.COMPRESSION_NO;
  private static final int LZW = TiffConstants.COMPRESSION_LZW;
  private static final int PACKBITS = TiffConstants.COMPRESSION_PACKBITS;
  private static final int DEFLATE = TiffConstants.COMPRESSION_DEFLATE;
  private static final int OLD_DEFLATE = 32946;

  /**
   * The library logs a damaged block, which is refused anyway. A logger must be held to stay off.
   */
  private static final Logger LZW_LOG = Logger.getLogger(LZWCompression.class.getName());

  static {
    LZW_LOG.setLevel(Level.OFF);
  }

  final int width;
  final int height;
  final int bands;

  private final TiffTags tags;
  private final int blockWidth;
  private final int blockHeight;
  private final int bytes;
  private final int format;
  private final int compression;
  private final int predictor;

  /** The values of a pixel that a block holds: all its bands, or one. */
  private final int stride;

  private final double[] offsets;
  private final double[] lengths;

  TiffPixels(TiffTags tags) {
    this.tags = tags;
    width = tags.integer(TIFF.TAG_IMAGE_WIDTH, 0);
    height = tags.integer(TIFF.TAG_IMAGE_HEIGHT, 0);
    bands = tags.integer(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    boolean tiled = tags.numbers(TIFF.TAG_TILE_WIDTH).length > 0;
    int stripHeight = Math.min(height, tags.integer(TIFF.TAG_ROWS_PER_STRIP, height));
    blockWidth = tags.integer(TIFF.TAG_TILE_WIDTH, width);
    blockHeight = tags.integer(TIFF.TAG_TILE_HEIGTH, stripHeight);
    offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    lengths = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    int bits = tags.integer(TIFF.TAG_BITS_PER_SAMPLE, 1);
    bytes = bits / Byte.SIZE;
    format = tags.integer(TIFF.TAG_SAMPLE_FORMAT, TiffConstants.SAMPLE_FORMAT_UNSIGNED_INT);
    compression = tags.integer(TIFF.TAG_COMPRESSION, NONE);
    predictor =
        compression == NONE || compression == PACKBITS ? 1 : tags.integer(TIFF.TAG_PREDICTOR, 1);
    stride = tags.integer(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 1 ? bands : 1;
    if (Math.min(Math.min(width, height), Math.min(blockWidth, blockHeight)) < 1
        || bands != (short) bands
        || bands < 1
        || offsets.length != lengths.length
        || offsets.length != (double) across() * down() * bands / stride) {
      throw TiffTags.damaged(tags.file());
    }
    boolean isFloat = format == TiffConstants.SAMPLE_FORMAT_FLOAT;
    require(
        (isFloat ? Set.of(32, 64) : Set.of(8, 16, 32, 64)).contains(bits)
            && Set.of(1, 2, 3).contains(format),
        "values of " + bits + " bits in sample format " + format);
    require(
        Set.of(NONE, LZW, PACKBITS, DEFLATE, OLD_DEFLATE).contains(compression),
        "compression number " + compression);
    require(Set.of(1, 2, 3).contains(predictor), "predictor number " + predictor);
    require(
        (double) blockWidth * blockHeight * stride * bytes <= LARGEST_BLOCK,
        "strips or tiles of more than 256 MiB");
    require(
        tags.integer(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1) <= 1,
        "the colours of a picture instead of values");
  }

  /** Row by row, from the top. Blocks that a sparse file leaves out are NaN. */
  double[] read(int band, GridAxis.Run columns, GridAxis.Run rows) {
    double[] values = new double[columns.count() * rows.count()];
    Arrays.fill(values, Double.NaN);
    int lastRow = (rows.start() + rows.count() - 1) / blockHeight;
    int lastColumn = (columns.start() + columns.count() - 1) / blockWidth;
    try (RandomAccessFile input = new RandomAccessFile(tags.file().toFile(), "r")) {
      for (int row = rows.start() / blockHeight; row <= lastRow; row++) {
        for (int column = columns.start() / blockWidth; column <= lastColumn; column++) {
          int block = (band / stride * down() + row) * across() + column;
          if (lengths[block] > 0) {
            byte[] data = decode(input, block);
            int top = row * blockHeight - rows.start();
            int left = column * blockWidth - columns.start();
            copy(data, band % stride, top, left, columns.count(), values);
          }
        }
      }
    } catch (IOException | RuntimeException failure) {
      throw TiffTags.damaged(tags.file());
    }
    return values;
  }

  /** The block's corner is at {@code top} and {@code left} among the values. */
  private void copy(byte[] block, int sample, int top, int left, int columns, double[] values) {
    long[] words = new long[blockWidth];
    for (int row = Math.max(0, top);
        row < Math.min(top + blockHeight, values.length / columns);
        row++) {
      readRow(block, (row - top) * blockWidth * stride * bytes, sample, words);
      for (int column = Math.max(0, left);
          column < Math.min(left + blockWidth, columns);
          column++) {
        values[row * columns + column] = value(words[column - left]);
      }
    }
  }

  /**
   * Undoes the predictor. Number 2 stores differences of values; number 3 stores differences of
   * bytes, with all the values' first bytes ahead of their second.
   */
  private void readRow(byte[] block, int start, int sample, long[] words) {
    int count = blockWidth * stride;
    for (int at = start + stride; predictor == 3 && at < start + count * bytes; at++) {
      block[at] = (byte) (block[at] + block[at - stride]);
    }
    for (int column = 0; column < blockWidth; column++) {
      int index = column * stride + sample;
      long word = 0;
      for (int part = 0; part < bytes; part++) {
        int within = tags.order() == ByteOrder.BIG_ENDIAN ? part : bytes - 1 - part;
        int at = predictor == 3 ? part * count + index : index * bytes + within;
        word = (word << Byte.SIZE) | (block[start + at] & 0xFF);
      }
      words[column] = predictor == 2 && column > 0 ? words[column - 1] + word : word;
    }
  }

  private double value(long word) {
    int spare = Long.SIZE - Byte.SIZE * bytes;
    if (format == TiffConstants.SAMPLE_FORMAT_FLOAT) {
      return spare > 0 ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
    }
    boolean isSigned = format == TiffConstants.SAMPLE_FORMAT_SIGNED_INT;
    return (double) (isSigned ? (word << spare) >> spare : (word << spare) >>> spare);
  }

  private byte[] decode(RandomAccessFile input, int block) throws IOException {
    if (offsets[block] + lengths[block] > input.length() || lengths[block] > 2.0 * LARGEST_BLOCK) {
      throw new IOException("a block beyond the end of the file");
    }
    byte[] stored = new byte[(int) lengths[block]];
    input.seek((long) offsets[block]);
    input.readFully(stored);
    if (compression == DEFLATE || compression == OLD_DEFLATE) {
      try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(stored))) {
        // A byte more than the block holds, so that its checksum is reached.
        return inflated.readNBytes(blockWidth * blockHeight * stride * bytes + 1);
      }
    }
    return switch (compression) {
      case LZW -> new LZWCompression().decode(stored, tags.order());
      case PACKBITS -> new PackbitsCompression().decode(stored, tags.order());
      default -> stored;
    };
  }

  private int across() {
    return (width - 1) / blockWidth + 1;
  }

  private int down() {
    return (height - 1) / blockHeight + 1;
  }

  private void require(boolean supported, String otherwise) {
    if (!supported) {
      throw new BadInput(
          Format.format(
              "%s has %s, which cannot be read. Save the values with gdal_translate -ot Float32 -co"
                  + " COMPRESS=DEFLATE -co TILED=YES.",
              tags.file(), otherwise));
    }
  }
}
