package calve.output;

import calve.fracture.Depths;
import calve.mesh.Mesh;
import calve.mesh.query.Faces;
import calve.spatial.IceSide;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Set;
import java.util.TreeSet;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** The top edge of the front of 3D ice, on the map. */
final class FrontLine {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private FrontLine() {}

  /** Lines on rank 0, in an order that the ranks do not change; none on the others. Collective. */
  static Geometry of(Mesh mesh, double[] positions) {
    double[][] outgoing = new double[mesh.ranks().size()][0];
    outgoing[0] = segments(mesh, positions);
    LineMerger merger = new LineMerger();
    Set<LineSegment> segments = new TreeSet<>();
    for (double[] ends : mesh.ranks().route(outgoing)) {
      for (int at = 0; at < ends.length; at += 4) {
        LineSegment segment = new LineSegment(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
        segment.normalize();
        segments.add(segment);
      }
    }
    segments.forEach(segment -> merger.add(segment.toGeometry(SHAPES)));
    return SHAPES
        .createMultiLineString(GeometryFactory.toLineStringArray(merger.getMergedLineStrings()))
        .norm();
  }

  /** The x and y of both ends of each, to the millimetre. */
  private static double[] segments(Mesh mesh, double[] positions) {
    boolean[] isFront = Faces.frontTags(mesh.faceNames());
    DoubleArrayList ends = new DoubleArrayList();
    for (int face = 0; face < mesh.faceTags().length; face++) {
      int tag = mesh.faceTags()[face];
      for (int side = 0; side < 3 && tag >= 0 && isFront[tag]; side++) {
        int from = Faces.vertex(mesh.cellVertices(), 4, face, 1 + side);
        int to = Faces.vertex(mesh.cellVertices(), 4, face, 1 + (side + 1) % 3);
        boolean isOnTop =
            Depths.isOn(mesh, from, IceSide.SURFACE) && Depths.isOn(mesh, to, IceSide.SURFACE);
        for (int i = 0; i < 4 && isOnTop; i++) {
          double place = mesh.origin()[i % 2] + positions[3 * (i < 2 ? from : to) + i % 2];
          ends.add(Math.rint(1000 * place) / 1000);
        }
      }
    }
    return ends.toDoubleArray();
  }
}
