package calve.hdf5;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Checks that all that the header of a classic NetCDF file (CDF-1, 2 or 5) announces lies within
 * the file. The NetCDF library does not: it reads the missing part of a file that is cut short as
 * zeros, and a damaged count can crash it.
 */
final class ClassicNetcdfHeader {
  /** The size of a value, by the number of its type. */
  private static final int[] BYTES = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};

  private final DataInputStream in;
  private final long size;
  private final int version;

  private ClassicNetcdfHeader(DataInputStream in, long size) throws IOException {
    this.in = in;
    this.size = size;
    version = in.readByte();
  }

  /** True also of a file that is not classic. */
  static boolean fits(Path file) {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      boolean classic = Arrays.equals(in.readNBytes(3), new byte[] {'C', 'D', 'F'});
      return !classic
          || new ClassicNetcdfHeader(in, Files.size(file)).dataEnd() <= Files.size(file);
    } catch (IOException damaged) {
      return false;
    }
  }

  /** The header lists dimensions, attributes and variables. Each list has a tag and a count. */
  private double dataEnd() throws IOException {
    long records = count(size);
    LongArrayList extents = new LongArrayList();
    for (long left = list(); left > 0; left--) {
      skip(count(256));
      extents.add(count(Long.MAX_VALUE));
    }
    skipAttributes();
    double end = 0;
    double recordBytes = 0;
    double firstRecordEnd = 0;
    for (long left = list(); left > 0; left--) {
      skip(count(256));
      double bytes = 1;
      boolean inRecords = false;
      for (long rank = count(1024); rank > 0; rank--) {
        long extent = extents.getLong((int) count(extents.size() - 1L));
        inRecords |= extent == 0;
        bytes *= (double) Math.max(1, extent);
      }
      skipAttributes();
      bytes *= typeBytes();
      in.skipNBytes(version == 5 ? Long.BYTES : Integer.BYTES);
      double start = (double) (version == 1 ? in.readInt() : in.readLong());
      if (inRecords) {
        recordBytes += bytes;
        firstRecordEnd = Math.max(firstRecordEnd, start + bytes);
      } else {
        end = Math.max(end, start + bytes);
      }
    }
    return records == 0
        ? end
        : Math.max(end, firstRecordEnd + (double) (records - 1) * recordBytes);
  }

  private void skipAttributes() throws IOException {
    for (long left = list(); left > 0; left--) {
      skip(count(256));
      skip(typeBytes() * count(size));
    }
  }

  private long list() throws IOException {
    in.readInt();
    return count(size);
  }

  private int typeBytes() throws IOException {
    return BYTES[(int) within(in.readInt() - 1L, version == 5 ? 10 : 5) + 1];
  }

  private long count(long most) throws IOException {
    return within(version == 5 ? in.readLong() : Integer.toUnsignedLong(in.readInt()), most);
  }

  /** Names and values are padded to four bytes. */
  private void skip(long bytes) throws IOException {
    in.skipNBytes((within(bytes, size) + 3) / 4 * 4);
  }

  private static long within(long value, long most) throws IOException {
    if (value < 0 || value > most) {
      throw new EOFException();
    }
    return value;
  }
}
