package calve.report;

import calve.job.Probe;
import calve.mechanics.BoundaryCondition;
import calve.mesh.Mesh;
import calve.parallel.Collectively;
import calve.setup.Problem;
import calve.storage.AtomicFiles;
import calve.text.Format;
import calve.view.Bounds;
import calve.view.Plane;
import calve.view.Sections;
import calve.view.View;
import calve.view.Viewer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The picture of a job before it runs: its mesh, boundaries, notches, region and probes. */
public final class Layout {
  private static final int TRIANGLES_A_PANEL = 14_000;

  /** Cracks that span less than this share of a picture get a closer one. */
  private static final double SMALL = 0.2;

  private final Problem problem;
  private final Mesh mesh;
  private final boolean[] notched;
  private final boolean[] driven;

  private Layout(Problem problem) {
    this.problem = problem;
    this.mesh = problem.mesh();
    this.notched = problem.notchCells();
    this.driven = drivenCells(problem);
  }

  /** Collective: writes an SVG file, and the folder for it. */
  public static void write(Problem problem, Path file) {
    write(problem, true, file);
  }

  /** The same for a problem that may be on a coarser mesh than the job's own. */
  public static void write(Problem problem, boolean hasOwnCells, Path file) {
    Layout layout = new Layout(problem);
    List<LayoutPanel> panels = new ArrayList<>();
    if (layout.mesh.dimension() == 3) {
      layout.addPanels(panels, "From above", Plane.SURFACE);
    }
    Plane along = layout.section();
    String cut = " at y = " + Markup.number(Math.rint(along.at())) + " m";
    layout.addPanels(panels, "Section" + (layout.mesh.dimension() == 3 ? cut : ""), along);
    Collectively.onRoot(
        layout.mesh.ranks(),
        "cannot write " + file,
        () -> {
          Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
          AtomicFiles.write(file, layout.svg(panels, hasOwnCells));
        });
  }

  private static boolean[] drivenCells(Problem problem) {
    Mesh mesh = problem.mesh();
    int dimension = mesh.dimension();
    boolean[] driven = new boolean[mesh.cellCount()];
    double[] centre = new double[dimension];
    for (int cell = 0; cell < driven.length && !problem.region().isEverywhere(); cell++) {
      Arrays.fill(centre, 0);
      for (int at = 0; at < (dimension + 1) * dimension; at++) {
        int vertex = mesh.cellVertices()[cell * (dimension + 1) + at / dimension];
        centre[at % dimension] +=
            mesh.initial()[vertex * dimension + at % dimension] / (dimension + 1);
      }
      driven[cell] = problem.region().contains(centre);
    }
    return driven;
  }

  private Plane section() {
    double[] weights = new double[notched.length];
    Arrays.setAll(weights, cell -> notched[cell] ? 1 : driven[cell] ? 1e-6 : 0);
    return Sections.through(mesh, Plane.Kind.ALONG, weights);
  }

  private void addPanels(List<LayoutPanel> panels, String title, Plane plane) {
    LayoutPanel whole = panel(title, plane, Bounds.ALL);
    panels.add(whole);
    Bounds ice = shared(whole.ice().bounds());
    Bounds cracks = shared(whole.notches().bounds().with(whole.region().bounds()));
    boolean narrow = cracks.width() < SMALL * ice.width();
    boolean low = plane.kind().isSection() || cracks.height() < SMALL * ice.height();
    if (!cracks.isEmpty() && narrow && low) {
      double margin =
          Math.max(problem.thickness(), 0.2 * Math.max(cracks.width(), cracks.height()));
      Bounds near = cracks.widened(margin, plane.kind().isSection() ? ice.height() : margin);
      if (near.width() < 2 * SMALL * ice.width()) {
        panels.add(panel(title + ", near the cracks", plane, near.within(ice)));
      }
    }
  }

  /** Rank 0's bounds, on every rank. */
  private Bounds shared(Bounds b) {
    double[] most = mesh.ranks().max(new double[] {-b.left(), b.right(), -b.bottom(), b.top()});
    return new Bounds(-most[0], most[1], -most[2], most[3]);
  }

  private LayoutPanel panel(String title, Plane plane, Bounds window) {
    double[] none = new double[mesh.vertices().size()];
    Bounds withMargin = window.widened(0.1 * window.width(), 0.1 * window.height());
    Viewer viewer = new Viewer(mesh, mesh.initial(), none, none, TRIANGLES_A_PANEL, withMargin);
    View ice = viewer.ice(plane);
    return new LayoutPanel(
        ice.thinned() ? title + " (the smallest cells are merged)" : title,
        window,
        ice,
        viewer.shadow(plane, cell -> driven[cell]),
        viewer.shadow(plane, cell -> notched[cell]),
        viewer.outline(plane));
  }

  private String svg(List<LayoutPanel> panels, boolean hasOwnCells) {
    List<String> conditions = problem.boundaries().stream().map(BoundaryCondition::word).toList();
    List<String> kinds = new ArrayList<>(List.of("ocean", "slip", "fixed"));
    conditions.stream()
        .distinct()
        .filter(kind -> !kinds.contains(kind))
        .toList()
        .forEach(kinds::add);
    List<String> pens = conditions.stream().map(c -> LayoutPanel.pen(kinds.indexOf(c))).toList();
    Svg svg = new Svg();
    String title =
        (hasOwnCells ? "%s: %s cells, %s unknowns" : "%s: a sketch, without the job's own cells")
            .formatted(
                problem.job().name(),
                Format.count(mesh.globalCellCount()),
                Format.count(problem.unknowns()));
    svg.title(LayoutPanel.LEFT, 26, title);
    double y = svg.legend(keys(conditions, pens, panels), LayoutPanel.LEFT, LayoutPanel.RIGHT, 38);
    List<Probe> probes = problem.job().probes();
    for (LayoutPanel panel : panels) {
      y = panel.draw(svg, y, pens, probes);
    }
    return svg.document(title, LayoutPanel.RIGHT + 30, y);
  }

  private List<Svg.Key> keys(List<String> conditions, List<String> pens, List<LayoutPanel> panels) {
    List<Svg.Key> keys = new ArrayList<>();
    for (String condition : conditions.stream().distinct().toList()) {
      List<String> names =
          IntStream.range(0, conditions.size())
              .filter(tag -> conditions.get(tag).equals(condition))
              .mapToObj(tag -> mesh.faceNames().get(tag).stream().findFirst().orElse("unnamed"))
              .toList();
      String label = String.join(", ", names.subList(0, Math.min(8, names.size())));
      keys.add(
          new Svg.Key(
              condition + ": " + label + (names.size() > 8 ? ", \u2026" : ""),
              Svg.path("M-12 0H12", pens.get(conditions.indexOf(condition)))));
    }
    keys.addAll(LayoutPanel.keys(panels));
    return keys;
  }
}
