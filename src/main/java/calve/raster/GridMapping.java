package calve.raster;

import calve.gdal.Crs;
import calve.hdf5.NetcdfFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the coordinate system of a NetCDF variable, in the places where data products put it. */
final class GridMapping {
  /**
   * A stated code goes before the CF parameters, which some products give with another ellipsoid
   * than that of their code.
   */
  private static final List<String> ATTRIBUTES =
      List.of(
          "crs_wkt",
          "spatial_ref",
          "spatial_epsg",
          "epsg_code",
          "epsg",
          "EPSG",
          "crs",
          "proj4",
          "proj4text",
          "proj4string",
          "spatial_proj4",
          "proj");

  private GridMapping() {}

  static Optional<Crs> of(Path file, NetcdfFile netcdf, NetcdfFile.Variable map) {
    // The long form is "name: x y".
    String name = netcdf.text(map, "grid_mapping").replaceFirst(":.*", "");
    Optional<NetcdfFile.Variable> mapping = netcdf.holder(name);
    return Stream.concat(mapping.stream(), Stream.of(map, NetcdfFile.GLOBAL))
        .map(holder -> stated(netcdf, holder))
        .filter(Optional::isPresent)
        .findFirst()
        .orElseGet(() -> mapping.flatMap(unused -> Crs.ofGridMapping(file, map.name())))
        .filter(crs -> crs.isProjected() || crs.isGeographic());
  }

  private static Optional<Crs> stated(NetcdfFile netcdf, NetcdfFile.Variable holder) {
    for (String attribute : ATTRIBUTES) {
      double[] code = netcdf.numbers(holder, attribute);
      Optional<Crs> crs =
          Crs.parse(code.length == 1 ? "EPSG:" + (long) code[0] : netcdf.text(holder, attribute));
      if (crs.isPresent()) {
        return crs;
      }
    }
    return Optional.empty();
  }
}
