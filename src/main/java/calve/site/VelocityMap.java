package calve.site;

import calve.fem.DirichletCondition;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import calve.param.Place;
import calve.param.Spatial;
import calve.raster.MapTiles;
import calve.raster.Raster;
import calve.text.Format;
import calve.text.Units;
import java.nio.file.Path;
import java.util.List;

/** Measured horizontal velocity, in the mesh's coordinates and in metres a year. */
public final class VelocityMap {
  /** A driven face may drift this many cells into the fill. */
  private static final int DRIFT = 2;

  /**
   * The first of two layers each: as measured, carried into the fill as the job asks, and further
   * for the drift.
   */
  private static final int MEASURED = 0;

  private static final int EXTENDED = 2;
  private static final int SPREAD = 4;

  /**
   * The two components. A variable is empty for a file's only one.
   *
   * @param extend the cells by which the map is carried into its fill
   */
  public record Source(
      Path xFile, String x, Path yFile, String y, Spatial.Labels labels, int extend) {}

  private final Source source;
  private final Site site;
  private final MapTiles tiles;

  VelocityMap(Source source, Site site, MapTiles tiles) {
    this.source = source;
    this.site = site;
    this.tiles = tiles;
  }

  static List<Raster> layers(Source source, Raster[] measured) {
    Raster x = measured[0].spread(source.extend());
    Raster y = measured[1].spread(source.extend());
    return List.of(measured[0], measured[1], x, y, x.spread(DRIFT), y.spread(DRIFT));
  }

  private double at(int layer, int axis, double x, double y) {
    return tiles.at(layer + axis, x + site.originX, y + site.originY);
  }

  /** One component; NaN in the fill. */
  public double measured(int axis, double x, double y) {
    return at(MEASURED, axis, x, y);
  }

  /** The same, but carried a little into the fill. */
  public double driving(int axis, double x, double y) {
    return at(SPREAD, axis, x, y);
  }

  /** A point that has left the map stands still; the run ends when one does. */
  public DirichletCondition support() {
    return new DirichletCondition.Driven(
        new boolean[] {true, true, false},
        (position, step, out) -> {
          for (int axis = 0; axis < 2; axis++) {
            double speed = driving(axis, position[0], position[1]);
            out[axis] = Double.isNaN(speed) ? 0 : speed * step.length() / Units.YEAR;
          }
          out[2] = 0;
        });
  }

  /** Refuses fill at the corners of a tag's faces, and halfway between them. */
  void requireUnder(RootMesh root, int tag, Place place) {
    double[] at = root.coordinates();
    for (int face = 0; face < root.faceTags().length; face++) {
      for (int pair = 0; pair < 9 && root.faceTags()[face] == tag; pair++) {
        int a = 3 * Faces.vertex(root.cells(), 4, face, 1 + pair / 3);
        int b = 3 * Faces.vertex(root.cells(), 4, face, 1 + pair % 3);
        double x = (at[a] + at[b]) / 2;
        double y = (at[a + 1] + at[b + 1]) / 2;
        if (Double.isNaN(at(EXTENDED, 0, x, y) + at(EXTENDED, 1, x, y))) {
          throw place.error(
              "%s, under the face \"%s\". Raise the map's extend, move geometry.window, or make that face \"slip\" or \"ocean\"."
                  .formatted(gap(x, y), root.faceNames().get(tag).get(0)));
        }
      }
    }
  }

  /** Words for a place without a velocity. */
  public String gap(double x, double y) {
    return "%s has no velocity at x = %s, y = %s m"
        .formatted(
            site.maps.describe(source.xFile()),
            Format.number(Math.rint(x + site.originX)),
            Format.number(Math.rint(y + site.originY)));
  }
}
