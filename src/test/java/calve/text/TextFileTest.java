package calve.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calve.failure.BadInput;
import java.io.IOException;
import java.nio.charset.Charset;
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
