package calve.text;

import calve.failure.BadInput;
import com.ibm.icu.text.CharsetDetector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.lang3.Strings;

/**
 * Reads a user's file whole. Text may be UTF-8, UTF-16 or UTF-32, with or without a byte-order
 * mark, or else Windows-1252, which covers Latin-1. Every line end becomes {@code \n}.
 */
public final class TextFile {
  /** The confidence, of 100, that ICU gives UTF-16 when nothing speaks for or against it. */
  private static final int NO_EVIDENCE = 10;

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
    String magic = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
    if (magic.equals("PK\3\4") || magic.equals("\320\317\21\340")) {
      throw new BadInput(
          file + " is a spreadsheet, a document or a zip archive. Save it as plain text.");
    }
    if (magic.startsWith("\37\213")) {
      throw new BadInput(file + " is compressed. Unpack it with gunzip.");
    }
    String text = new String(bytes, charset(bytes));
    // Some binary data is valid UTF-32, but then it has no ASCII.
    if (text.indexOf('\0') >= 0 || (text.length() > 1 && text.chars().allMatch(c -> c > 127))) {
      throw new BadInput(file + " holds binary data where text is expected. Save it as text.");
    }
    // Drops the end-of-file mark of DOS, and byte-order marks, also that of UTF-8 on Windows-1252.
    return Strings.CS
        .removeEnd(Strings.CS.removeStart(text, "\u00ef\u00bb\u00bf"), "\u001a")
        .replace("\ufeff", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** ICU's guesses among legacy encodings are passed over: on tables of numbers they are noise. */
  private static Charset charset(byte[] bytes) {
    return Arrays.stream(new CharsetDetector().setText(bytes).detectAll())
        .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() > NO_EVIDENCE)
        .map(match -> Charset.forName(match.getName()))
        .findFirst()
        .orElse(Charset.forName("windows-1252"));
  }

  private static BadInput tooLarge(Path file, long maxBytes) {
    return new BadInput(
        Format.format(
            "%s is larger than the limit of %,d bytes for this kind of file. Check that it is the"
                + " right file, or cut it down.",
            file, maxBytes));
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
