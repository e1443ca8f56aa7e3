package calve.geometry.grid;

import calve.failure.BadInput;
import calve.geometry.Flotation;
import calve.geometry.IceColumn;
import calve.material.Firn;
import calve.param.Scalars;
import calve.raster.Raster;
import calve.raster.Window;
import calve.text.Format;
import calve.text.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The ice in a window of a map: its thickness and base, from whichever variables the file has. */
final class IceVariables {
  /** In metres. The thickest ice on Earth, in the Astrolabe Basin, is just under this. */
  private static final double THICKEST = 5000;

  /** In metres. Without a mask, ice this near to its bed is grounded. */
  private static final double TOUCHING = 1;

  /** In metres: a smaller difference in firn air does not show in flotation. */
  private static final double SAME_AIR = 0.3;

  private final Path file;
  private final Window window;
  private final List<String> notes;
  private final Map<Quantity, Raster> heights = new EnumMap<>(Quantity.class);
  private final List<String> used = new ArrayList<>();
  private final Raster thickness;
  private final Raster base;
  private final Optional<Cover[]> covers;

  IceVariables(
      IceLayers layers,
      ThicknessGrid.Mask use,
      Window window,
      Flotation flotation,
      List<String> notes) {
    this.file = layers.file();
    this.window = window;
    this.notes = notes;
    layers
        .heights()
        .forEach(
            (height, name) -> {
              heights.put(height, layers.metres(name, window));
              used.add(height.label() + " " + Format.quote(name));
            });
    Raster grid = heights.values().iterator().next();
    thickness = grid.with(new double[grid.values().length]);
    base = grid.with(new double[grid.values().length]);
    heights.values().forEach(this::requireSameGrid);
    if (!flotation.firn().equals(Firn.NONE)) {
      layers
          .find("firn")
          .ifPresent(
              name -> addAir(name, requireSameGrid(layers.metres(name, window)), flotation.firn()));
    }
    for (int cell = 0; cell < grid.values().length; cell++) {
      int at = cell;
      IceColumn ice = IceColumn.from(quantity -> height(quantity, at), flotation);
      thickness.values()[cell] = ice.thickness() > 0 ? ice.thickness() : Double.NaN;
      base.values()[cell] = ice.base();
    }
    covers =
        layers
            .find("mask")
            .filter(name -> use != ThicknessGrid.Mask.NONE)
            .flatMap(name -> masked(layers, name))
            .or(() -> use.namesFaces() ? Optional.of(coversByBed(use)) : Optional.empty());
    covers.ifPresent(found -> keep(found, use));
  }

  /** NaN where there is no ice. */
  Raster thickness() {
    return thickness;
  }

  Raster base() {
    return base;
  }

  Optional<Raster> bed() {
    return Optional.ofNullable(heights.get(Quantity.BED));
  }

  /** What each cell held before any ice was removed, if that is known. */
  Optional<Cover[]> covers() {
    return covers;
  }

  /** Which variable was taken for what. */
  String remark() {
    return "the file gives " + String.join(", ", used);
  }

  private double height(Quantity quantity, int cell) {
    Raster raster = heights.get(quantity);
    return raster == null ? Double.NaN : raster.values()[cell];
  }

  private Raster requireSameGrid(Raster other) {
    if (!thickness.x().equals(other.x()) || !thickness.y().equals(other.y())) {
      throw new BadInput(file + " has its variables on different grids. Put them on one.");
    }
    return other;
  }

  /** BedMachine's heights are those of solid ice, and a job with firn needs the air back. */
  private void addAir(String name, Raster air, Firn firn) {
    used.add("firn air " + Format.quote(name));
    Quantity top = heights.containsKey(Quantity.THICKNESS) ? Quantity.THICKNESS : Quantity.SURFACE;
    int[] cells =
        IntStream.range(0, air.values().length)
            .filter(cell -> height(top, cell) > 0 && air.values()[cell] >= 0)
            .toArray();
    for (Quantity raised : List.of(Quantity.THICKNESS, Quantity.SURFACE)) {
      Raster raster = heights.get(raised);
      for (int i = 0; raster != null && i < cells.length; i++) {
        raster.values()[cells[i]] += air.values()[cells[i]];
      }
    }
    double mean =
        IntStream.of(cells)
            .filter(cell -> window.touches(air, cell))
            .mapToDouble(cell -> air.values()[cell])
            .average()
            .orElse(Double.NaN);
    double deficit = 1 - firn.surfaceDensity();
    if (Math.abs(mean - deficit * firn.depthScale()) > SAME_AIR && mean > 0 && deficit > 0) {
      notes.add(
          Format.format(
              "%s has %.1f m of firn air on average, and [ice.firn] has %.1f m, so the ice does not"
                  + " weigh what the file says. Set ice.firn.depth_scale = %.1f.",
              file, mean, deficit * firn.depthScale(), mean / deficit));
    }
  }

  private Optional<Cover[]> masked(IceLayers layers, String name) {
    Optional<Cover[]> found =
        Cover.of(
            file,
            layers.layer(name),
            requireSameGrid(layers.codes(name, window)),
            thickness,
            notes);
    found.ifPresent(unused -> used.add("mask " + Format.quote(name)));
    return found;
  }

  private Cover[] coversByBed(ThicknessGrid.Mask use) {
    if (bed().isEmpty()) {
      throw new BadInput(
          Format.format(
              "%s has neither a mask nor a bed, which geometry.mask = \"%s\" needs. Name the ice's"
                  + " edges with lines in geometry.faces instead.",
              file, Scalars.word(use)));
    }
    notes.add(file + " has no mask to go by, so grounded ice and rock are told from its bed.");
    Cover[] found = new Cover[thickness.values().length];
    for (int cell = 0; cell < found.length; cell++) {
      double bed = height(Quantity.BED, cell);
      Cover ice = base.values()[cell] < bed + TOUCHING ? Cover.GROUNDED : Cover.FLOATING;
      found[cell] = thickness.values()[cell] > 0 ? ice : bed > 0 ? Cover.ROCK : Cover.OCEAN;
    }
    return found;
  }

  private void keep(Cover[] found, ThicknessGrid.Mask use) {
    for (int cell = 0; cell < found.length; cell++) {
      if (found[cell] == Cover.UNKNOWN && Double.isNaN(thickness.values()[cell])) {
        found[cell] = Cover.OCEAN;
      }
      if (found[cell].isBare()
          || (found[cell] == Cover.GROUNDED && use == ThicknessGrid.Mask.SHELF)) {
        thickness.values()[cell] = Double.NaN;
      }
    }
  }

  /** Refuses what can only be undeclared fill, or a wrong scale. */
  void requirePossible() {
    for (int cell = 0; cell < thickness.values().length; cell++) {
      double size = thickness.values()[cell];
      double top = base.values()[cell] + size;
      if ((size > THICKEST || top < -THICKEST / 10) && window.touches(thickness, cell)) {
        throw new BadInput(
            Format.format(
                "%s has ice %s m thick with its surface at %s m, at %s. No ice is like that:"
                    + " declare the value as fill, or give the map its scale and units.",
                file, Format.measure(size), Format.measure(top), thickness.place(cell)));
      }
    }
  }
}
