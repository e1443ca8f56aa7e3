package calve.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The first bytes of a checkpoint: its format, its length, and a checksum of all that follows.
 *
 * <p>HDF5 can crash on a damaged file, and does not notice damage to most of one. So the header is
 * plain text in the user block, and is checked before HDF5 sees the file. Every later format must
 * keep it as it is, so that this version can tell a newer file from a damaged one.
 */
record CheckpointHeader(int format, long bytes, long checksum) {
  static final int FORMAT = 1;
  static final int BYTES = 512;

  private static final String TITLE = "Calve checkpoint\n";
  private static final int BLOCK_BYTES = 1 << 20;
  private static final Pattern LINES =
      Pattern.compile(TITLE + "format (\\d{1,9})\nbytes (\\d{1,18})\nchecksum ([0-9a-f]{16})\n");

  /** Collective: writes the header of a file that HDF5 has closed. */
  static void apply(Path file, String context, Ranks ranks) {
    long checksum = checksum(file, context, ranks);
    Collectively.onRoot(
        ranks, context, () -> new CheckpointHeader(FORMAT, Files.size(file), checksum).write(file));
  }

  /**
   * Collective: fails unless the file is as it was when its header was written. Each rank reads a
   * share of it.
   */
  static void verify(Path file, Ranks ranks) {
    String context = "cannot read " + file;
    String expected =
        Collectively.askRoot(ranks, context, () -> Long.toString(read(file).checksum));
    requireEqual(file, Long.parseLong(expected), checksum(file, context, ranks));
  }

  /** The same check in one process. */
  static CheckpointHeader verify(Path file) throws IOException {
    CheckpointHeader header = read(file);
    requireEqual(file, header.checksum, share(file, 0, 1));
    return header;
  }

  /** Whether the file starts as a checkpoint does, allowing for a damaged byte or two. */
  static boolean seemsPresent(Path file) throws IOException {
    byte[] head = head(file);
    int different = 0;
    for (int i = 0; i < Math.min(head.length, TITLE.length()); i++) {
      different += head[i] == TITLE.charAt(i) ? 0 : 1;
    }
    return different <= Math.min(2, head.length / 8);
  }

  void write(Path file) throws IOException {
    try (RandomAccessFile output = new RandomAccessFile(file.toFile(), "rw")) {
      output.write(encoded());
    }
  }

  private static CheckpointHeader read(Path file) throws IOException {
    byte[] head = head(file);
    if (head.length < BYTES) {
      throw damaged(file, "it is cut short, at " + head.length + " bytes");
    }
    Matcher lines = LINES.matcher(new String(head, ISO_8859_1));
    if (!lines.lookingAt()) {
      throw damaged(file, "it does not start as a Calve checkpoint does");
    }
    CheckpointHeader header =
        new CheckpointHeader(
            Integer.parseInt(lines.group(1)),
            Long.parseLong(lines.group(2)),
            Long.parseUnsignedLong(lines.group(3), 16));
    if (!Arrays.equals(head, header.encoded())) {
      throw damaged(file, "its header does not match the header's checksum");
    }
    header.requireReadable(file);
    return header;
  }

  private void requireReadable(Path file) throws IOException {
    if (format > FORMAT) {
      throw new BadInput(
          "%s is a checkpoint of format %s, and this Calve reads formats up to %s."
                  .formatted(file, format, FORMAT)
              + " Use the newer Calve that wrote it.");
    }
    long size = Files.size(file);
    if (size != bytes) {
      throw damaged(file, "it has " + size + " bytes, and was written with " + bytes);
    }
  }

  private byte[] encoded() {
    String lines =
        TITLE
            + "format %s\nbytes %s\nchecksum %s\n".formatted(format, bytes, Checksum.hex(checksum));
    String text = lines + "header " + Checksum.hex(Checksum.of(lines)) + "\n";
    return Arrays.copyOf(text.getBytes(ISO_8859_1), BYTES);
  }

  private static byte[] head(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      return input.readNBytes(BYTES);
    }
  }

  private static long checksum(Path file, String context, Ranks ranks) {
    long[] share = new long[1];
    Collectively.onAll(ranks, context, () -> share[0] = share(file, ranks.rank(), ranks.size()));
    return Checksum.total(share[0], ranks);
  }

  private static long share(Path file, int rank, int rankCount) throws IOException {
    try (RandomAccessFile input = new RandomAccessFile(file.toFile(), "r")) {
      long bytes = Math.max(0, input.length() - BYTES);
      long blocks = (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES;
      byte[] buffer = new byte[(int) Math.min(BLOCK_BYTES, bytes)];
      CRC32C crc = new CRC32C();
      long sum = 0;
      for (long block = blocks * rank / rankCount;
          block < blocks * (rank + 1) / rankCount;
          block++) {
        int length = (int) Math.min(BLOCK_BYTES, bytes - block * BLOCK_BYTES);
        input.seek(BYTES + block * BLOCK_BYTES);
        input.readFully(buffer, 0, length);
        crc.reset();
        crc.update(buffer, 0, length);
        sum += Checksum.term(block, crc.getValue());
      }
      return sum;
    }
  }

  private static void requireEqual(Path file, long expected, long found) {
    if (expected != found) {
      throw damaged(file, "its contents do not match their checksum");
    }
  }

  static StorageFailure damaged(Path file, String why) {
    return new StorageFailure(file + " is damaged: " + why);
  }
}
