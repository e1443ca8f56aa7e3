package calve.export;

import java.util.Locale;

/** A map that is written, with its attributes under the CF conventions. */
enum MapVariable {
  THICKNESS("m", "land_ice_thickness", "ice thickness"),
  SURFACE("m", "surface_altitude", "height of the ice's surface above sea level"),
  BASE("m", "", "height of the ice's base above sea level"),
  VELOCITY_X("m year-1", "land_ice_surface_x_velocity", "surface velocity along x"),
  VELOCITY_Y("m year-1", "land_ice_surface_y_velocity", "surface velocity along y"),
  STRAIN_RATE_XX("year-1", "", "surface strain rate, xx"),
  STRAIN_RATE_YY("year-1", "", "surface strain rate, yy"),
  STRAIN_RATE_XY("year-1", "", "surface strain rate, xy"),
  STRAIN_RATE("year-1", "", "largest principal strain rate along the surface"),
  DAMAGE("1", "", "greatest damage at any depth"),
  MEAN_DAMAGE("1", "", "damage averaged over the thickness"),
  CREVASSE_DEPTH("m", "", "depth of cracks that open at the surface"),
  BASAL_CREVASSE_HEIGHT("m", "", "height of cracks that open at the base"),
  GROUNDED(
      "1",
      "grounded_ice_sheet_area_fraction",
      "1 where the ice lies on its bed, and 0 where it floats");

  final String units;

  /** Empty if CF has none. */
  final String standardName;

  final String longName;

  MapVariable(String units, String standardName, String longName) {
    this.units = units;
    this.standardName = standardName;
    this.longName = longName;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a section has it. */
  boolean isInSections() {
    return this != VELOCITY_Y && this != STRAIN_RATE_YY && this != STRAIN_RATE_XY;
  }
}
