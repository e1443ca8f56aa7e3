/** The only user of GDAL: coordinate systems, GeoTIFF to read and CF NetCDF to write. */
package calve.gdal;
