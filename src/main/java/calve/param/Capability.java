package calve.param;

/** What a key may need of the rest of its job. See {@link TableReader#require}. */
public enum Capability {
  POINTWISE("needs model.formulation = \"pointwise\""),
  FRACTURE("fills crevasses, and this job has no [fracture]");

  /** Follows the key's name in the error. */
  final String refusal;

  Capability(String refusal) {
    this.refusal = refusal;
  }
}
