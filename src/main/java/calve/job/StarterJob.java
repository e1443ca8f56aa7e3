package calve.job;

import calve.failure.BadInput;
import calve.param.TomlText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Commented jobs to start from. A line that starts with "#" and no space is an optional key. */
public final class StarterJob {
  private static final String HEADER =
      """
      # A job for Calve, in SI units. x runs along the flow, y across it, z up from sea level.
      # "1.5 H" is 1.5 ice thicknesses. Remove the # before a key to use it; docs/job.md has all keys.
      """;

  private static final String SLAB =
      """

      [geometry]
      kind = "slab"            # afloat; calve new --geometry FILE starts from real ice
      length = "15 H"          # from the wall at x = 0 to the front
      thickness = 200
      %s
      [mesh]                   # it follows the cracks by itself
      size = "0.4 H"           # the largest cell, horizontally
      layers = 10              # cells through the thickness, at least

      [boundary]               # "ocean", "slip", "fixed", or a table such as { velocity = [..] }
      upstream = "slip"
      # Waves cut the cliff back: 300 m a year of ablation, which freezing cancels under water.
      front = { accumulation = -300, melt = -300 }

      [ice]
      density = 917
      temperature = -15        # in degrees Celsius; or give a rate_factor
      #creep = false           # purely elastic ice

      [ocean]
      density = 1027
      #in_cracks = false       # cracks stay dry

      [fracture]               # without this table the ice stays intact
      law = "cohesive"         # cracks start where the stress passes the strength
      strength = 2e5           # in Pa
      toughness = 1.5e5        # in Pa m^0.5
      #length_scale = "0.03 H" # only a resolution; calve converge shows what it changes
      #region = { from_front = ["1 H", "4 H"] }   # cracks start only here

      #[[fracture.notch]]      # a crack that is there from the start
      #from_front = "2 H"
      #from = "base"
      #depth = "0.1 H"

      [time]
      end = "2 years"          # or until a berg breaks off
      step = "5 days"

      [[probe]]                # a point whose displacement goes into series.csv
      name = "front_top"
      at = ["15 H", %s"surface"]
      """;

  private static final String ON_FILE =
      """

      [geometry]
      kind = "%s"
      file = %s   # relative to this job
      %s
      [ice]
      density = 917             # the mean through the thickness; firn makes it less
      rate_factor = 1.2e-25     # A of Glen's law, in Pa^-3/s; warmer ice has more

      [ocean]
      density = 1027

      # The ice stays intact until these two tables are given. Run it so first, to see its stresses.
      #[fracture]
      #law = "cohesive"        # cracks start where the stress passes the strength
      #strength = 2e5          # in Pa
      #toughness = 1.5e5       # in Pa m^0.5
      #length_scale = "0.04 H" # only a resolution; calve converge shows what it changes
      #start = "10 days"        # a spin-up, in which the measured shape settles
      #region = { from_front = ["1.4 H", "1.6 H"] }   # cracks start only here

      #[[fracture.notch]]       # a crack that is there from the start
      #from_front = "1.5 H"     # or x = .., or in 3D trace = [[x, y], [x, y], ..]
      #depth = "0.1 H"          # or "through"

      [time]
      end = "30 days"
      step = "5 days"
      """;

  private static final String GRID =
      """
      #window = { x = [-inf, inf], y = [-inf, inf] }   # the part to use, in the map's metres

      [mesh]
      size = "4 H"              # the largest cell, horizontally
      layers = 3                # cells through the thickness, at least

      [boundary]                # where ice reaches the window's edge, it slips along a wall
      #west = "ocean"           # also east, south, north; "fixed", or { velocity = [x, y, nan] } in m/year
      """;

  private static final String FLOWLINE =
      """
      #window = { x = [-inf, inf] }   # the part to use, in metres

      [mesh]
      size = "0.25 H"           # the largest cell, horizontally
      layers = 10               # cells through the thickness, at least

      [boundary]
      upstream = "slip"         # the end with the least x; or "fixed", or { velocity = [x, nan] } in m/year
      """;

  private static final String MESH =
      """

      [boundary]                # the keys are the mesh's physical names or numbers; other faces are ocean
      #upstream = "slip"        # or "fixed", or a table such as { velocity = [..] } in m/year
      """;

  private static final String FOOTER =
      """

      [output]
      every = "30 days"         # fields for ParaView, in model time

      [checkpoint]
      every = "15 minutes"      # in wall-clock time
      """;

  private StarterJob() {}

  /** A floating slab from which a berg breaks off. */
  public static String slab(boolean solid) {
    String width = "width = \"0.3 H\"          # from y = 0\n";
    return HEADER + SLAB.formatted(solid ? width : "", solid ? "0, " : "") + FOOTER;
  }

  /** Intact ice of the shape in a file, whose kind is told by its name. */
  public static String onFile(Path geometry, Path job) {
    if (!Files.isRegularFile(geometry)) {
      throw new BadInput("--geometry: " + geometry + " is no file. Check the path.");
    }
    Path folder = job.toAbsolutePath().normalize().resolveSibling("");
    Path relative = folder.relativize(geometry.toAbsolutePath().normalize());
    // Through a symbolic link, ".." may lead elsewhere.
    boolean reachable = !geometry.isAbsolute() && Files.isRegularFile(folder.resolve(relative));
    String file = TomlText.string((reachable ? relative : geometry.toAbsolutePath()).toString());
    String name = geometry.toString().toLowerCase(Locale.ROOT);
    if (name.matches("(?s).*\\.(msh\\d*|blocks\\.h5)")) {
      return HEADER + ON_FILE.formatted("mesh", file, MESH) + FOOTER;
    } else if (name.matches("(?s).*\\.(asc|grd|nc4?|tiff?)")) {
      return HEADER + ON_FILE.formatted("grid", file, GRID) + FOOTER;
    }
    return HEADER + ON_FILE.formatted("flowline", file, FLOWLINE) + FOOTER;
  }
}
