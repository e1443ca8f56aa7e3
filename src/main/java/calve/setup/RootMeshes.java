package calve.setup;

import calve.fracture.notches.CrackRefinement;
import calve.fracture.notches.Footprint;
import calve.fracture.notches.Notch;
import calve.fracture.notches.PlacedRegion;
import calve.fracture.notches.Region;
import calve.geometry.Geometry;
import calve.geometry.Meshing;
import calve.geometry.flowline.Flowline;
import calve.geometry.grid.ThicknessGrid;
import calve.geometry.slab.Slab;
import calve.job.Fracture;
import calve.job.Job;
import calve.mesh.RootMesh;
import calve.mesh.RootMeshSource;
import calve.spatial.BoundingBox;
import calve.spatial.ConvexHull;
import calve.spatial.Interval;
import calve.spatial.MapPoint;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Makes a job's coarse mesh. It has round cells where it will be refined: flat cells need several
 * times the bisections to reach the same size, and give slivers. That of a slab or a flowline also
 * has vertices on the notches and their ends.
 */
final class RootMeshes {
  /** Refining flat cells adds about this many times the cells that would fill the fine zone. */
  private static final double WASTE = 4.5;

  /**
   * In a grid: metres of cell size for each metre from the fine zone, and the most layers in it.
   */
  private static final double GROWTH = 0.7;

  private static final int MOST_LAYERS = 10;

  private final Job job;
  private final double lengthScale;
  private final BoundingBox ice;
  private final FineAxis x;
  private final FineAxis y;

  private RootMeshes(Job job, Fracture fracture, BoundingBox ice) {
    this.job = job;
    this.ice = ice;
    lengthScale = fracture.lengthScale();
    x = new FineAxis(ice.x());
    y = new FineAxis(ice.y());
    fracture.region().ifPresent(region -> add(region.value()));
    fracture.notches().forEach(notch -> add(notch.value()));
  }

  /** A mesh of more than {@code mostWhole} cells comes in blocks, if the geometry can make them. */
  static RootMeshSource of(Job job, double mostWhole) {
    Geometry shape = job.geometry();
    Function<Meshing, RootMeshSource> mesher =
        meshing ->
            shape
                .blocks(meshing, mostWhole)
                .map(RootMeshSource::of)
                .orElseGet(() -> RootMeshSource.of(shape.mesh(meshing)));
    RootMeshSource plain = mesher.apply(Meshing.of(job.mesh().size(), job.mesh().layers()));
    if (job.fracture().isPresent() && shape instanceof ThicknessGrid) {
      return graded(job, job.fracture().get(), plain.survey()).map(mesher).orElse(plain);
    }
    boolean takesPlanes = shape instanceof Slab || shape instanceof Flowline;
    if (job.fracture().isEmpty() || !takesPlanes) {
      return plain;
    }
    BoundingBox ice = new Footprint(plain.survey()).mapExtent();
    return mesher.apply(new RootMeshes(job, job.fracture().get(), ice).meshing(plain.cellCount()));
  }

  private static Optional<Meshing> graded(Job job, Fracture fracture, RootMesh plain) {
    Footprint footprint = new Footprint(plain);
    InitialCracks flaws = new InitialCracks(job, footprint, footprint);
    PlacedRegion region = job.mesh().adapts() ? footprint.place(Region.EVERYWHERE) : flaws.region();
    if (region.isEverywhere() && flaws.notches().isEmpty()) {
      return Optional.empty();
    }
    double crackSize = job.mesh().crackSize();
    CrackRefinement cracks =
        new CrackRefinement(3, region, flaws.notches(), fracture.lengthScale(), crackSize);
    // Three bisections halve a round cell, so a power of two lands on the crack size.
    double excess = job.geometry().thickness() / MOST_LAYERS / crackSize;
    double side = crackSize * Math.pow(2, Math.max(0, Math.ceil(Math.log(excess) / Math.log(2))));
    Interval z = footprint.mapExtent().z();
    Meshing.Grading grading =
        (x, y) -> {
          double gap =
              cracks.gap(ConvexHull.of(new BoundingBox(new Interval(x, x), new Interval(y, y), z)));
          return side + GROWTH * Math.max(0, gap - side);
        };
    return Optional.of(Meshing.of(job.mesh().size(), job.mesh().layers()).graded(grading));
  }

  private Meshing meshing(double plainCells) {
    double size = job.mesh().size();
    int layers = job.mesh().layers();
    double side = Math.max(job.mesh().crackSize(), job.geometry().thickness() / layers);
    return !job.mesh().adapts() && side < size && cubesSaveCells(side, plainCells)
        ? new Meshing(size, layers, x.planes(side, size), y.planes(side, size))
        : new Meshing(size, layers, x.anchors(), y.anchors());
  }

  /** A plane runs through all the ice, so in 3D it also makes cells where none are needed. */
  private boolean cubesSaveCells(double side, double plainCells) {
    double size = job.mesh().size();
    double cells = 2.0 * job.mesh().layers() * x.cells(side, size);
    double fine = 2 * x.fineLength() * job.geometry().thickness();
    if (job.dimension() == 3) {
      cells *= 3 * y.cells(side, size);
      fine *= 3 * y.fineLength();
    }
    fine /= Math.pow(job.mesh().crackSize(), job.dimension());
    return cells < Math.min(plainCells + WASTE * fine, Meshing.MAX_ROOT_CELLS / 10.0);
  }

  private void add(Region region) {
    double min = Math.max(region.x().min(), ice.x().max() - region.fromFront().max());
    double max = Math.min(region.x().max(), ice.x().max() - region.fromFront().min());
    if (!region.isEverywhere() && min <= max) {
      x.refine(new Interval(min, max), CrackRefinement.REGION_MARGIN * lengthScale);
      y.refine(region.y(), CrackRefinement.REGION_MARGIN * lengthScale);
    }
  }

  private void add(Notch notch) {
    if (notch.line() instanceof Notch.AtX at) {
      add(new Interval(at.x(), at.x()), notch.y());
    } else if (notch.line() instanceof Notch.FromFront from) {
      double at = ice.x().max() - from.distance();
      add(new Interval(at, at), notch.y());
    } else if (notch.line() instanceof Notch.Trace trace) {
      BoundingBox around = around(trace.points());
      if (around.x().length() == 0 || around.y().length() == 0) {
        add(around.x(), around.y());
      }
    }
  }

  /** Adds a notch that runs along an axis. */
  private void add(Interval alongX, Interval alongY) {
    x.anchor(alongX.min());
    x.anchor(alongX.max());
    y.anchor(alongY.min());
    y.anchor(alongY.max());
    x.refine(alongX, CrackRefinement.NOTCH_MARGIN * lengthScale);
    y.refine(alongY, CrackRefinement.NOTCH_MARGIN * lengthScale);
  }

  private static BoundingBox around(List<MapPoint> points) {
    double[] coordinates = new double[3 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      coordinates[3 * i] = points.get(i).x();
      coordinates[3 * i + 1] = points.get(i).y();
    }
    return BoundingBox.around(coordinates, 3);
  }
}
