package calve.spatial;

/** The top or the bottom of the ice. */
public enum IceSide {
  SURFACE,
  BASE
}
