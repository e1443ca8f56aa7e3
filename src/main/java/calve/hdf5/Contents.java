package calve.hdf5;

import java.util.List;
import java.util.Map;

/**
 * Everything in one file. The ranks differ only in the rows that they bring to the tables.
 *
 * @param userBlockBytes bytes at the start of the file that HDF5 leaves alone: 0, or a power of two
 *     from 512
 * @param units for some tables, by their names, the attribute "units"
 */
public record Contents(
    int userBlockBytes,
    List<Attribute> attributes,
    List<Text> texts,
    List<Dataset> tables,
    Map<String, String> units) {
  public Contents(
      int userBlockBytes, List<Attribute> attributes, List<Text> texts, List<Dataset> tables) {
    this(userBlockBytes, attributes, texts, tables, Map.of());
  }

  /** A number attached to the file's root group. */
  public sealed interface Attribute {
    String name();
  }

  /** A whole-number attribute. */
  public record IntegerAttribute(String name, long value) implements Attribute {}

  /** A floating-point attribute. */
  public record RealAttribute(String name, double value) implements Attribute {}

  /** A text of any length, stored as UTF-8. Rank 0's copy is the one that is written. */
  public record Text(String name, String value) {}
}
