"""Prints as JSON what GDAL, xarray and h5py find in folders of results. For MappedResultsTest."""

import json
import sys
from pathlib import Path

import h5py
import numpy as np
import xarray
from osgeo import gdal, ogr


def in_degrees(file: Path) -> list[float]:
    """The longitude and latitude of the middle of the last shape, as GDAL reprojects it."""
    moved = gdal.VectorTranslate("", str(file), format="Memory", dstSRS="EPSG:4326")
    shapes: list[ogr.Feature] = list(moved.GetLayer(0))
    return list(shapes[-1].GetGeometryRef().Centroid().GetPoint_2D())


def describe(folder: Path, first: xarray.Dataset) -> dict:
    maps = xarray.open_dataset(folder / "fields.nc")
    last = maps.isel(time=-1)
    raster = gdal.Warp("", f'NETCDF:"{folder / "fields.nc"}":thickness', format="MEM", dstSRS="EPSG:4326")
    west, width, _, north, _, height = raster.GetGeoTransform()
    with h5py.File(max(folder.glob("fields/*.h5"))) as fields:
        tables = [fields["mesh/coordinates"], *fields["fields"].values()]
        units = {table.name.split("/")[-1]: table.attrs["units"].decode() for table in tables}
    return {
        "dates": [str(time)[:10] for time in maps.time.values],
        "map_units": {str(name): maps[name].units for name in maps.variables if "units" in maps[name].attrs},
        "table_units": units,
        "volume": float(last.thickness.sum() * (maps.x[1] - maps.x[0]) ** 2),
        "grounded": [float(last.grounded.sel(x=x, y=0, method="nearest")) for x in (2_200_300, 2_205_000)],
        "crevasse": [float(last.crevasse_depth.sel(x=x).max()) for x in (slice(0, 2_202_000), slice(0, 3e6))],
        "largest_difference": max(
            float(np.abs(maps[name] - first[name]).mean()) for name in ("thickness", "grounded", "mean_damage")
        ),
        "map": [west + width * raster.RasterXSize / 2, north + height * raster.RasterYSize / 2],
        **{name: in_degrees(folder / f"{name}.geojson") for name in ("bergs", "rifts", "fronts")},
    }


if __name__ == "__main__":
    gdal.UseExceptions()
    folders = [Path(name) for name in sys.argv[1:]]
    print(json.dumps([describe(folder, xarray.open_dataset(folders[0] / "fields.nc")) for folder in folders]))
