package calve.fracture.calving;

import calve.mesh.Mesh;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** The outline of a set of cells. Each rank joins its own triangles, and only outlines travel. */
final class Outlines {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  /** A vertex this near to the line through its neighbours, as a share of the whole, is dropped. */
  private static final double STRAIGHT = 1e-9;

  private Outlines() {}

  /** As {@link CalvingEvent.Outlined#outline} describes it. Collective. */
  static Geometry of(Mesh mesh, IntPredicate cells) {
    List<Geometry> parts = unpack(mesh.ranks().gatherAll(pack(union(triangles(mesh, cells)))));
    Geometry whole = union(parts).norm();
    double tolerance = STRAIGHT * whole.getEnvelopeInternal().getDiameter();
    Geometry outline = TopologyPreservingSimplifier.simplify(whole, tolerance).norm().reverse();
    return AffineTransformation.translationInstance(mesh.origin()[0], mesh.origin()[1])
        .transform(outline);
  }

  /** In 2D the cells; in 3D their faces on the top and the bottom of the ice, seen from above. */
  private static List<Geometry> triangles(Mesh mesh, IntPredicate cells) {
    int dimension = mesh.dimension();
    int[] vertices = mesh.cellVertices();
    List<Geometry> triangles = new ArrayList<>();
    double[] normal = new double[3];
    for (int face = 0; face < vertices.length; face++) {
      if (!cells.test(face / (dimension + 1))) {
        continue;
      }
      boolean counts = dimension == 2 && face % 3 == 0;
      if (dimension == 3 && mesh.faceTags()[face] != RootMesh.INTERIOR) {
        Faces.areaVector(dimension, mesh.initial(), vertices, face, normal);
        counts = Math.abs(normal[2]) > 1e-6 * Math.hypot(normal[0], normal[1]);
      }
      if (counts) {
        triangles.add(triangle(mesh, face));
      }
    }
    return triangles;
  }

  private static Polygon triangle(Mesh mesh, int face) {
    int dimension = mesh.dimension();
    Coordinate[] ring = new Coordinate[4];
    for (int i = 0; i < ring.length; i++) {
      int at = dimension * Faces.vertex(mesh.cellVertices(), dimension + 1, face, 1 + i % 3);
      ring[i] = new Coordinate(mesh.initial()[at], mesh.initial()[at + 1]);
    }
    return SHAPES.createPolygon(ring);
  }

  private static Geometry union(List<Geometry> shapes) {
    return shapes.isEmpty() ? SHAPES.createPolygon() : OverlayNGRobust.union(shapes);
  }

  /** The number of bytes, and the bytes. */
  private static long[] pack(Geometry shape) {
    byte[] bytes = new WKBWriter().write(shape);
    long[] words = new long[1 + wordsFor(bytes.length)];
    ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * words.length);
    buffer.putLong(bytes.length).put(bytes).rewind().asLongBuffer().get(words);
    return words;
  }

  private static List<Geometry> unpack(long[] words) {
    ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * words.length);
    buffer.asLongBuffer().put(words);
    List<Geometry> shapes = new ArrayList<>();
    while (buffer.hasRemaining()) {
      byte[] bytes = new byte[Long.BYTES * wordsFor((int) buffer.getLong())];
      buffer.get(bytes);
      try {
        shapes.add(new WKBReader(SHAPES).read(bytes));
      } catch (ParseException failure) {
        throw new IllegalStateException("an outline was damaged between ranks", failure);
      }
    }
    return shapes;
  }

  private static int wordsFor(int bytes) {
    return (bytes + Long.BYTES - 1) / Long.BYTES;
  }
}
