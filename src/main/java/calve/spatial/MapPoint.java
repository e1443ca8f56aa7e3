package calve.spatial;

/** A point of the horizontal plane. */
public record MapPoint(double x, double y) {
  public double distance(MapPoint other) {
    return Math.hypot(x - other.x, y - other.y);
  }
}
