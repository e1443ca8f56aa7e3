package calve.param;

import java.util.List;
import java.util.Map;

/** Refuses a key that a table does not declare, saying what was probably meant. */
final class KnownKeys {
  private KnownKeys() {}

  static void require(Value.Table given, KeyTable declaration) {
    if (declaration.isOpen()) {
      return;
    }
    for (Map.Entry<String, Value> entry : given.entries().entrySet()) {
      String key = entry.getKey();
      if (!declaration.keys().contains(key)) {
        String name = KeyTable.join(declaration.path(), TomlText.excerpt(TomlText.key(key)));
        throw entry
            .getValue()
            .place()
            .error("unknown key " + name + ". " + advice(key, declaration));
      }
    }
  }

  private static String advice(String key, KeyTable declaration) {
    List<String> homes =
        declaration
            .root()
            .all()
            .filter(table -> table.keys().contains(key))
            .map(table -> KeyTable.join(table.path(), key))
            .toList();
    if (!homes.isEmpty()) {
      return "It belongs in another table: did you mean " + String.join(" or ", homes) + "?";
    }
    String known =
        declaration.path().isEmpty() ? "The tables of a job" : "The keys of " + declaration.path();
    return Spelling.advice(key, declaration.keys(), known);
  }
}
