package calve.param;

/** A value and the place where the job gave it, for checks that have to wait for the mesh. */
public record Located<T>(T value, Place place) {}
