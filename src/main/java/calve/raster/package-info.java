/** Reads a window of a map from a NetCDF, GeoTIFF or Esri ASCII file. */
package calve.raster;
