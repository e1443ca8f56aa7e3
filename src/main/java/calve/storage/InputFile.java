package calve.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * A file that a job names, as it was when a leg of its run began.
 *
 * @param modified in milliseconds since 1970
 * @param checksum its CRC-32C
 */
public record InputFile(String path, long bytes, long modified, long checksum) {
  /** A map may be a continent's, so a file whose size and time are known is not read again. */
  public static InputFile of(Path file, List<InputFile> known) throws IOException {
    long bytes = Files.size(file);
    long modified = Files.getLastModifiedTime(file).toMillis();
    for (InputFile before : known) {
      if (before.equals(new InputFile(file.toString(), bytes, modified, before.checksum))) {
        return before;
      }
    }
    CRC32C checksum = new CRC32C();
    try (InputStream content = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      content.transferTo(OutputStream.nullOutputStream());
    }
    return new InputFile(file.toString(), bytes, modified, checksum.getValue());
  }

  /** Whether it was among these with other contents, in its own folder or else in another. */
  public boolean differsFrom(List<InputFile> earlier) {
    List<InputFile> same = earlier.stream().filter(file -> file.path.equals(path)).toList();
    if (same.isEmpty()) {
      same = earlier.stream().filter(file -> file.name().equals(name())).toList();
    }
    return !same.isEmpty() && same.stream().noneMatch(file -> file.checksum == checksum);
  }

  private String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
