package calve.setup;

import calve.failure.BadInput;
import calve.fracture.notches.Footprint;
import calve.job.Job;
import calve.job.Probe;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import calve.text.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A job's probes: material points, each in one cell of one rank. */
public final class Probes {
  /** As shares of the mean thickness: what counts as on the boundary, and as a near miss. */
  private static final double ON_BOUNDARY = 1e-5;

  private static final double SNAP = 0.1;

  private final Mesh mesh;
  private final List<String> names = new ArrayList<>();
  private final List<ProbeSite> sites = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Collective. The outline of real ice is known only roughly, so probes may snap to it. */
  Probes(Job job, Mesh mesh) {
    this.mesh = mesh;
    double thickness = job.geometry().thickness();
    double reach = (job.geometry().isReal() ? SNAP : ON_BOUNDARY) * thickness;
    for (Probe probe : job.probes()) {
      ProbeSite site = ProbeSite.find(mesh, probe, reach, 1e-9 * thickness).orElse(ProbeSite.GONE);
      names.add(probe.name());
      sites.add(site);
      if (site.isGone()) {
        warnings.add(
            "Probe \"%s\" is not on the ice that is left, and has no values."
                .formatted(probe.name()));
      } else if (site.moved() > ON_BOUNDARY * thickness) {
        warnings.add(
            "Probe \"%s\" lies %s m outside the ice, and was moved to the nearest point of it."
                .formatted(probe.name(), Format.rough(site.moved())));
      }
    }
  }

  /** The probes at the start of a run, when each must be on the ice. Collective. */
  static Probes place(Job job, Mesh mesh, Footprint footprint) {
    Probes probes = new Probes(job, mesh);
    for (int probe = 0; probe < probes.sites.size(); probe++) {
      if (probes.sites.get(probe).isGone()) {
        throw probes.miss(job.probes().get(probe), footprint);
      }
    }
    return probes;
  }

  /** The probes' names, in the job's order. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /**
   * The values of a quadratic field at each probe, on every rank; NaN for one that has left on a
   * berg. Collective.
   *
   * @param nodeField {@code width} values for each local node, with current ghosts
   */
  public double[][] sample(double[] nodeField, int width) {
    double[] all = new double[sites.size() * width];
    int nodes = Simplex.nodeCount(mesh.dimension());
    for (int probe = 0; probe < sites.size(); probe++) {
      ProbeSite site = sites.get(probe);
      for (int local = 0; local < nodes && site.cell() >= 0; local++) {
        int node = mesh.cellNodes()[site.cell() * nodes + local];
        for (int i = 0; i < width; i++) {
          all[probe * width + i] += shape(site.weights(), local) * nodeField[node * width + i];
        }
      }
    }
    mesh.ranks().sum(all);
    double[][] values = new double[sites.size()][];
    Arrays.setAll(values, probe -> Arrays.copyOfRange(all, probe * width, (probe + 1) * width));
    for (int probe = 0; probe < values.length; probe++) {
      if (sites.get(probe).isGone()) {
        Arrays.fill(values[probe], Double.NaN);
      }
    }
    return values;
  }

  List<String> warnings() {
    return warnings;
  }

  private double shape(double[] weights, int node) {
    if (node < weights.length) {
      return weights[node] * (2 * weights[node] - 1);
    }
    int[] edge = Simplex.edges(mesh.dimension())[node - weights.length];
    return 4 * weights[edge[0]] * weights[edge[1]];
  }

  private BadInput miss(Probe probe, Footprint footprint) {
    StringJoiner at = new StringJoiner(", ", "[", "]");
    String level = probe.level().name().toLowerCase(Locale.ROOT);
    for (double coordinate : probe.at()) {
      at.add(Double.isNaN(coordinate) ? "\"" + level + "\"" : Format.number(coordinate));
    }
    String cure =
        probe.level() == Probe.Level.GIVEN ? "; its z may be \"surface\" or \"base\"." : ".";
    return probe
        .place()
        .error(
            "probe \"%s\" at %s touches no ice, which lies within %s. Move it into the ice%s"
                .formatted(
                    probe.name(), at, footprint.mapExtent().describe(mesh.dimension()), cure));
  }
}
