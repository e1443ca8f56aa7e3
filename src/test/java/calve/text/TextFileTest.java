package calve.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calve.failure.BadInput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFileTest {
  private static final String TEXT = "# Ekström\nx = 1\n";

  @Test
  void everyEncodingAndLineEndGivesTheSameText(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("saved.txt");
    for (String end : List.of("\n", "\r\n", "\r")) {
      String saved = TEXT.replace("\n", end);
      for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1")) {
        Files.write(file, saved.getBytes(Charset.forName(encoding)));
        assertEquals(TEXT, TextFile.read(file, 1000), encoding);
      }
      for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        Files.write(file, ("\ufeff" + saved).getBytes(Charset.forName(encoding)));
        assertEquals(TEXT, TextFile.read(file, 1000), encoding + " with a mark");
      }
    }
  }

  /** A detector that goes by letter frequencies misreads some of these. */
  @Test
  void oneAccentAmongEnglishOrNumbersIsReadRightly() throws IOException {
    String job = Files.readString(Path.of("jobs/calving-3d.toml"));
    for (String body : List.of(job, "0 1\n", "0,400.5\n".repeat(5000))) {
      for (String note : List.of("Ö\n", "# 5 °C ± 1\n", "“x”\n", "1\u00a0500\n")) {
        for (String text : List.of(note + body, body + note)) {
          for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
            byte[] bytes = text.getBytes(Charset.forName(encoding));
            assertEquals(text, TextFile.decode(bytes, Path.of("saved.txt")), encoding);
          }
        }
      }
    }
    byte[] mixed = "\u00ef\u00bb\u00bfEkström".getBytes(StandardCharsets.ISO_8859_1);
    assertEquals("Ekström", TextFile.decode(mixed, Path.of("saved.txt")));
  }

  @Test
  void refusalsNameTheCause(@TempDir Path folder) throws IOException {
    assertRefused(folder.resolve("absent"), "does not exist");
    assertRefused(folder, "is a folder");
    assertRefused(Files.write(folder.resolve("big"), new byte[11]), "limit of 10 bytes");
    assertRefused(Files.write(folder.resolve("zip"), new byte[] {'P', 'K', 3, 4}), "spreadsheet");
    assertRefused(Files.write(folder.resolve("raw"), new byte[] {1, 2, 0, 0, 5, 6}), "binary");
  }

  private static void assertRefused(Path file, String cause) {
    String message = assertThrows(BadInput.class, () -> TextFile.read(file, 10)).toString();
    assertTrue(message.contains(cause) && message.contains(file.toString()), message);
  }
}
