"""Writes small maps with GDAL and netCDF4, in the layouts of published products. For PublishedMapsTest.

The shelf is 16 by 16 cells of 500 m at 90 E, with 300 m of ice in its 12 western columns.
"""

import os
import sys
from typing import Any

import netCDF4
import numpy as np
from osgeo import gdal, osr

WEST, NORTH, CELL = 2_200_000, 4000, 500
X = WEST + CELL * (np.arange(16) + 0.5)
Y = NORTH - CELL * (np.arange(16) + 0.5)
COLUMN, ROW = np.meshgrid(np.arange(16), np.arange(16))
ICE = COLUMN < 12
SOUTH_POLAR = {
    "grid_mapping_name": "polar_stereographic",
    "latitude_of_projection_origin": -90.0,
    "standard_parallel": -71.0,
    "straight_vertical_longitude_from_pole": 0.0,
    "false_easting": 0.0,
    "false_northing": 0.0,
}


def on_ice(value: Any, elsewhere: Any = 0) -> np.ndarray:
    return np.where(ICE, value, elsewhere)


def tiff(name: str, values: np.ndarray, epsg: int = 3031, fill: Any = None, options: Any = ()) -> Any:
    file = gdal.GetDriverByName("GTiff").Create(name, 16, 16, 1, gdal.GDT_Float32, list(options))
    file.SetGeoTransform([WEST, CELL, 0, NORTH, 0, -CELL])
    if epsg:
        file.SetProjection(f"EPSG:{epsg}")
    if fill is not None:
        file.GetRasterBand(1).SetNoDataValue(fill)
    file.GetRasterBand(1).WriteArray(values + np.zeros((16, 16)))
    return file


def netcdf(name: str, maps: dict, mapping: Any = None, axes: Any = None, **attributes: Any) -> None:
    """Each map is its type, its values as they are stored, and its attributes."""
    axes = axes or {"y": (Y, "meter"), "x": (X, "meter")}
    with netCDF4.Dataset(name, "w") as file:
        file.setncatts(attributes)
        for axis, (centres, units) in axes.items():
            file.createDimension(axis, len(centres))
            file.createVariable(axis, "f8", (axis,))[:] = centres
            file[axis].units = units
        if mapping:
            file.createVariable("mapping", "c").setncatts(mapping)
        for key, (kind, values, own) in maps.items():
            variable = file.createVariable(key, kind, tuple(axes), zlib=True, fill_value=own.get("fill"))
            variable.set_auto_maskandscale(False)
            variable[:] = values + np.zeros(variable.shape)
            variable.setncatts({k: v for k, v in own.items() if k != "fill"})
            if mapping:
                variable.grid_mapping = "mapping"


def bedmachine(name: str, mask: np.ndarray, mapping: dict, epsg: int, firn: bool, axes: Any = None) -> None:
    metres = {"units": "meters"}
    flags = {"flag_values": np.arange(4, dtype="i1"), "flag_meanings": "ocean ice_free_land grounded_ice floating_ice"}
    draft = 300 * 917 / 1027
    maps = {
        "mask": ("i1", mask, flags),
        "thickness": ("f4", np.where(mask > 1, 300, 0), metres),
        "surface": ("f4", np.choose(mask, [0, 90, 300 - draft, 300 - draft]), metres),
        "bed": ("f4", np.choose(mask, [-800, 90, -draft, -800]), metres),
        "errbed": ("i2", 30, metres),
    }
    air = {"firn": ("f4", np.where(mask > 1, 20, 0), metres)} if firn else {}
    netcdf(name, maps | air, mapping, axes, proj4=f"+init=EPSG:{epsg}")


def products() -> None:
    hughes = SOUTH_POLAR | {"semi_major_axis": 6378273.0, "inverse_flattening": 298.27940504282}
    bedmachine("bedmachine.nc", on_ice(3), hughes, 3031, True)
    # A bay: grounded ice to the west, rock to the north and south, and the sea to the east.
    bay = np.where((ROW < 3) | (ROW > 12), 1, np.where(COLUMN < 3, 2, on_ice(3)))
    bedmachine("bay.nc", bay, hughes, 3031, True)
    north = SOUTH_POLAR | {"latitude_of_projection_origin": 90.0, "standard_parallel": 70.0}
    north["straight_vertical_longitude_from_pole"] = -45.0
    bedmachine("greenland.nc", on_ice(3), north, 3413, False, {"y": (Y - 1e6, "meter"), "x": (X - WEST, "meter")})

    metres = {"units": "m", "fill": -9999}
    meanings = "grounded_ice transiently_grounded_ice_shelf floating_ice_shelf rock"
    bedmap = {
        "ice_thickness": ("i2", on_ice(300, -9999), metres),
        "surface_topography": ("i2", on_ice(50, -9999), metres),
        "bed_topography": ("i2", -700, metres),
        "mask": ("i2", on_ice(3, -9999), {"fill": -9999, "flag_values": [1, 2, 3, 4], "flag_meanings": meanings}),
    }
    netcdf("bedmap3.nc", bedmap, SOUTH_POLAR)
    netcdf("flagless.nc", bedmap | {"mask": ("i2", on_ice(np.where(COLUMN < 5, 1, 3), -9999), {"fill": -9999})})

    speed = {"units": "meter/year", "fill": 0}
    measures = {"VX": ("f4", 500, speed), "VY": ("f4", -100, speed), "lat": ("f8", -70, {}), "lon": ("f8", 90, {})}
    netcdf("measures.nc", measures, SOUTH_POLAR | {"ellipsoid": "WGS84"})
    speed = {"units": "m/y", "missing_value": -32767.0}
    its_live = {"vx": ("f4", on_ice(500, -32767), speed), "vy": ("f4", on_ice(-100, -32767), speed)}
    netcdf("its-live.nc", its_live, SOUTH_POLAR | {"spatial_epsg": 3031.0})


def systems() -> None:
    tiff("ice.tif", on_ice(300, -9999), fill=-9999)
    tiff("unnamed.tif", on_ice(300), epsg=0)
    tiff("feet.tif", on_ice(300), epsg=2227)
    for name, epsg in ("mercator", 3857), ("degrees", 4326):
        gdal.Warp(f"{name}.tif", "ice.tif", dstSRS=f"EPSG:{epsg}", width=64, height=64)
    gdal.Translate("esri.asc", "mercator.tif", format="AAIGrid")
    gdal.Translate("band1.nc", "ice.tif", format="netCDF")
    netcdf("cf-mercator.nc", {"h": ("f4", 300, {})}, {"grid_mapping_name": "mercator", "standard_parallel": 70.0})

    # At 90 E, north is the ice's x and east is against its y.
    degrees = {"lat": (np.arange(-72, -68, 0.02), "degrees_north"), "lon": (np.arange(88, 92, 0.05), "degrees_east")}
    netcdf(
        "east-north.nc", {"VX": ("f4", 100, {"units": "m a-1"}), "VY": ("f4", 500, {"units": "m a-1"})}, None, degrees
    )
    # The Australian polar map is turned by 70 degrees. PROJ says where a year's motion leads.
    ice, turned = osr.SpatialReference(), osr.SpatialReference()
    ice.ImportFromEPSG(3031)
    turned.ImportFromEPSG(3032)
    way = osr.CoordinateTransformation(ice, turned)
    start, end = np.array(way.TransformPoints([(WEST, 0), (WEST + 500, -100)]))[:, :2]
    for name, speed in zip(("turned-x.tif", "turned-y.tif"), (end - start) / 365.25):
        file = tiff(name, speed, epsg=3032)
        file.SetGeoTransform([start[0] - 16000, 2000, 0, start[1] + 16000, 0, -2000])
    tiff("elsewhere.tif", np.array(500), epsg=3976)


def fill() -> None:
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
    masked = tiff("masked.tif", np.array(300))
    masked.CreateMaskBand(gdal.GMF_PER_DATASET)
    masked.GetRasterBand(1).GetMaskBand().WriteArray(on_ice(255))
    sidecar = tiff("sidecar.tif", on_ice(3000, 7), fill=7, options=["PROFILE=GeoTIFF"])
    sidecar.GetRasterBand(1).SetScale(0.1)
    gdal.Translate("sidecar.asc", sidecar, format="AAIGrid")
    tiff("rounded.tif", on_ice(300, 999.99878), fill=999.999)
    tiff("zstd.tif", on_ice(300), options=["COMPRESS=ZSTD"])
    netcdf("unsigned.nc", {"thickness": ("u2", on_ice(3000, 65535), {"units": "m", "scale_factor": 0.1})})
    tiff("too-thick.tif", np.where((ROW == 2) & (COLUMN == 3), 6553.5, on_ice(300)))
    tiff("vx-fill.tif", np.where(COLUMN < 2, -2e9, 500))


def units() -> None:
    maps = {
        "friction": (6330, "Pa m^-1/3 yr^1/3"),
        "melt": (3.6525, "m of ice per year"),
        "mass": (917 * 3.6525, "kg m-2 yr-1"),
        "bed": (-0.3, "km"),
        "volts": (1, "V"),
    }
    netcdf("units.nc", {name: ("f8", value, {"units": unit}) for name, (value, unit) in maps.items()})


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    gdal.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    for write in products, systems, fill, units:
        write()
