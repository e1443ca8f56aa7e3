package calve.fracture.cracks;

import calve.fracture.Depths;
import calve.mesh.Mesh;
import calve.mesh.query.ConnectedComponents;
import calve.spatial.IceSide;
import java.util.OptionalDouble;

/**
 * How far open cracks reach into the ice. A crack is open where damage is above a level that the
 * law sets; that level is interpolated along edges.
 *
 * @param depth the greatest depth of a crack that is connected to the surface, in the initial
 *     shape; 0 if there is none
 * @param tipZ the height of that deepest point above sea level, in the current shape; the lowest,
 *     if several are as deep
 * @param basalHeight the greatest height above the base of a crack that is connected to the base
 */
public record Crevasses(double depth, OptionalDouble tipZ, double basalHeight) {
  public static final Crevasses NONE = new Crevasses(0, OptionalDouble.empty(), 0);

  /** Collective. {@code current} holds the local vertices' present coordinates. */
  public static Crevasses measure(Mesh mesh, double[] damage, double open, double[] current) {
    ConnectedComponents cracks = openCracks(mesh, damage, open);
    if (cracks.count() == 0) {
      return NONE;
    }
    Reach down = new Reach(mesh, damage, open, cracks, IceSide.SURFACE);
    double depth = down.greatest();
    double height = new Reach(mesh, damage, open, cracks, IceSide.BASE).greatest();
    OptionalDouble tipZ =
        depth > 0 ? OptionalDouble.of(down.lowestZ(depth, current)) : OptionalDouble.empty();
    return new Crevasses(depth, tipZ, height);
  }

  /**
   * For each vertex in a crack that opens at a side, how far from that side the crack reaches along
   * the vertex's edges; 0 for the others. Collective.
   */
  public static double[] reaches(Mesh mesh, double[] damage, double open, IceSide side) {
    ConnectedComponents cracks = openCracks(mesh, damage, open);
    return cracks.count() == 0
        ? new double[mesh.vertices().size()]
        : new Reach(mesh, damage, open, cracks, side).atVertices();
  }

  /** Collective. */
  static ConnectedComponents openCracks(Mesh mesh, double[] damage, double open) {
    return ConnectedComponents.of(mesh, mesh.vertices().where(vertex -> damage[vertex] > open));
  }

  /** The cracks that open at one side. An edge is numbered like its first end in nodeEnds. */
  private static final class Reach {
    private final Mesh mesh;
    private final double[] damage;
    private final double open;
    private final IceSide side;
    private final int[] ends;
    private final int[] crackOf;
    private final boolean[] opensHere;

    Reach(Mesh mesh, double[] damage, double open, ConnectedComponents cracks, IceSide side) {
      this.open = open;
      this.mesh = mesh;
      this.damage = damage;
      this.side = side;
      ends = mesh.nodeEnds();
      crackOf = cracks.ofVertex();
      opensHere = cracks.having(Depths.on(mesh, side), mesh.ranks());
    }

    double greatest() {
      double greatest = 0;
      for (int edge = 0; edge < ends.length; edge++) {
        if (startsInCrack(edge)) {
          greatest = Math.max(greatest, depthAtEnd(edge));
        }
      }
      return mesh.ranks().max(greatest);
    }

    double[] atVertices() {
      double[] reaches = new double[mesh.vertices().size()];
      for (int edge = 0; edge < ends.length; edge++) {
        if (startsInCrack(edge)) {
          reaches[ends[edge]] = Math.max(reaches[ends[edge]], depthAtEnd(edge));
        }
      }
      mesh.vertices().halo().max(reaches, 1);
      return reaches;
    }

    double lowestZ(double depth, double[] current) {
      int dimension = mesh.dimension();
      double lowest = Double.MAX_VALUE;
      for (int edge = 0; edge < ends.length; edge++) {
        if (startsInCrack(edge) && depthAtEnd(edge) >= (1 - 1e-9) * depth) {
          double inner = current[(ends[edge] + 1) * dimension - 1];
          double outer = current[(ends[edge ^ 1] + 1) * dimension - 1];
          lowest = Math.min(lowest, inner + openShare(edge) * (outer - inner));
        }
      }
      return mesh.ranks().min(lowest);
    }

    private boolean startsInCrack(int edge) {
      return crackOf[ends[edge]] >= 0 && opensHere[crackOf[ends[edge]]];
    }

    /** The depth at which the crack ends along an edge. */
    private double depthAtEnd(int edge) {
      double inner = Depths.of(mesh, ends[edge], side);
      return inner + openShare(edge) * (Depths.of(mesh, ends[edge ^ 1], side) - inner);
    }

    private double openShare(int edge) {
      double inner = damage[ends[edge]];
      double outer = damage[ends[edge ^ 1]];
      return outer > open ? 1 : (inner - open) / (inner - outer);
    }
  }
}
