package calve.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import calve.failure.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Reads a user's file whole. Text may be UTF-8, UTF-16 or UTF-32, with or without a byte-order
 * mark, or else Windows-1252, which covers Latin-1. Every line end becomes {@code \n}.
 */
public final class TextFile {
  private TextFile() {}

  /** The file's text; refuses a file that is missing, binary or larger than {@code maxBytes}. */
  public static String read(Path file, long maxBytes) {
    return decode(bytes(file, maxBytes), file);
  }

  /** The file's bytes; refuses a file that is missing or larger than {@code maxBytes}. */
  public static byte[] bytes(Path file, long maxBytes) {
    try {
      if (Files.size(file) > maxBytes && !Files.isDirectory(file)) {
        throw tooLarge(file, maxBytes);
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    // A pipe reports no size, so the limit is applied to what is read as well.
    byte[] bytes = head(file, (int) Math.min(maxBytes, Integer.MAX_VALUE - 16) + 1);
    if (bytes.length > maxBytes) {
      throw tooLarge(file, maxBytes);
    }
    return bytes;
  }

  /** The first {@code count} bytes of a file, or all of a shorter one. */
  public static byte[] head(Path file, int count) {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + " is a folder. Name a file in it.");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      return stream.readNBytes(count);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Decodes bytes that were read from {@code file}. */
  public static String decode(byte[] bytes, Path file) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new BadInput(
          file + " is a spreadsheet, a document or a zip archive. Save it as plain text.");
    }
    if (startsWith(bytes, 0x1F, 0x8B)) {
      throw new BadInput(file + " is compressed. Unpack it with gunzip.");
    }
    String text = characters(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new BadInput(file + " holds binary data where text is expected. Save it as text.");
    }
    if (text.endsWith("\u001a")) { // The end-of-file mark of DOS.
      text = text.substring(0, text.length() - 1);
    }
    return text.replace("\ufeff", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static String characters(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
      return new String(bytes, UTF_16LE);
    }
    if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
      return new String(bytes, UTF_16BE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
    }
  }

  /** In UTF-16, every other byte of Latin text is zero. */
  private static boolean mostlyZero(byte[] bytes, int parity) {
    int pairs = Math.min(bytes.length / 2, 256);
    int zeros = 0;
    for (int i = 0; i < pairs; i++) {
      zeros += bytes[2 * i + parity] == 0 ? 1 : 0;
    }
    return 2 * zeros > pairs;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static BadInput tooLarge(Path file, long maxBytes) {
    return new BadInput(
        String.format(
            Locale.ROOT,
            "%s is larger than the limit of %,d bytes for this kind of file. Check that it is the"
                + " right file, or cut it down.",
            file,
            maxBytes));
  }

  private static BadInput unreadable(Path file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new BadInput(file + " does not exist. Check the path.");
    }
    if (cause instanceof AccessDeniedException) {
      return new BadInput(file + " may not be read. Check its permissions.");
    }
    return new BadInput(file + " cannot be read: " + cause.getMessage());
  }
}
