package calve.geometry.gmsh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import calve.failure.BadInput;
import calve.text.Format;
import calve.text.TextFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;

/** The words and numbers of a Gmsh file, in text or in binary. */
final class MshScanner {
  private static final int LONGEST_WORD = 200;

  private final Path file;
  private final ByteBuffer bytes;
  private boolean binary;
  private int sizeBytes = Long.BYTES;
  private String section = "";

  MshScanner(Path file, byte[] content) {
    this.file = file;
    String head = new String(content, 0, Math.min(content.length, LONGEST_WORD), ISO_8859_1);
    boolean isBinary = head.matches("(?s).*\\$MeshFormat\\s+\\S+ +1\\s.*");
    bytes = ByteBuffer.wrap(isBinary ? content : TextFile.decode(content, file).getBytes(UTF_8));
  }

  /** Reads the 1 that shows the byte order; from here on, numbers are binary. */
  void startBinary(int sizeBytes) {
    binary = true;
    this.sizeBytes = sizeBytes;
    line();
    require(Integer.BYTES);
    int one = bytes.getInt();
    if (one != 1 && Integer.reverseBytes(one) != 1) {
      throw damaged("the binary data does not start with 1; it may have been copied as text");
    }
    bytes.order(one == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  boolean isBinary() {
    return binary;
  }

  /** Moves into the next section and gives its name, which is empty at the end of the file. */
  String nextSection() {
    while (bytes.hasRemaining()) {
      String line = line();
      if (line.startsWith("$")) {
        section = line.substring(1);
        return section;
      }
    }
    return "";
  }

  void endSection() {
    String word = word();
    if (!word.equalsIgnoreCase("$End" + section)) {
      throw damaged("found " + Format.quote(word) + " where the section should end");
    }
  }

  void skipSection() {
    byte[] end = ("$End" + section).getBytes(UTF_8);
    for (int at = bytes.position(); at + end.length <= bytes.limit(); at++) {
      if (Arrays.equals(bytes.array(), at, at + end.length, end, 0, end.length)) {
        bytes.position(at + end.length);
        return;
      }
    }
    throw damaged("the section never ends");
  }

  /** The rest of the line. */
  String line() {
    int start = bytes.position();
    int end = start;
    while (end < bytes.limit() && bytes.get(end) != '\n') {
      end++;
    }
    bytes.position(Math.min(end + 1, bytes.limit()));
    return new String(bytes.array(), start, Math.min(end - start, LONGEST_WORD), UTF_8).strip();
  }

  String word() {
    int start = bytes.position();
    while (start < bytes.limit() && isBlank(start)) {
      start++;
    }
    bytes.position(start);
    require(1);
    int end = start;
    while (end < bytes.limit() && end - start < LONGEST_WORD && !isBlank(end)) {
      end++;
    }
    bytes.position(end);
    return new String(bytes.array(), start, end - start, ISO_8859_1);
  }

  /** An integer that is text in binary files too. */
  long written() {
    String word = word();
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException notWhole) {
      throw damaged("found " + Format.quote(word) + " where a whole number should be");
    }
  }

  int integer() {
    if (!binary) {
      long value = written();
      if (value != (int) value) {
        throw damaged(value + " is out of range");
      }
      return (int) value;
    }
    require(Integer.BYTES);
    return bytes.getInt();
  }

  long size() {
    if (!binary) {
      return written();
    }
    require(sizeBytes);
    return sizeBytes == Long.BYTES ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
  }

  double real() {
    if (binary) {
      require(Double.BYTES);
      return bytes.getDouble();
    }
    String word = word();
    try {
      return Double.parseDouble(word.replace(',', '.').replace('D', 'e').replace('d', 'e'));
    } catch (NumberFormatException notReal) {
      throw damaged("found " + Format.quote(word) + " where a number should be");
    }
  }

  /** A number of things still to come, of which each takes at least a byte. */
  int count(long count) {
    if (count < 0 || count > bytes.remaining()) {
      throw damaged("it announces " + count + " entries, which the rest of the file cannot hold");
    }
    return (int) count;
  }

  BadInput damaged(String cause) {
    int line = 1;
    for (int at = 0; at < bytes.position(); at++) {
      line += bytes.get(at) == '\n' ? 1 : 0;
    }
    return new BadInput(
        Format.format(
            "%s, %s, in %s: %s. Save the mesh again from Gmsh.",
            file,
            binary ? "byte " + bytes.position() : "line " + line,
            Format.quote("$" + section),
            cause));
  }

  private boolean isBlank(int at) {
    return (bytes.get(at) & 0xFF) <= ' ';
  }

  private void require(int count) {
    if (bytes.remaining() < count) {
      throw damaged("the file is cut short");
    }
  }
}
