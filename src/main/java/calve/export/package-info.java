/** Turns a run's stored fields into maps on a regular grid, for GIS programs and xarray. */
package calve.export;
