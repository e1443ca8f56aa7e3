"""Writes a map that is too large for a rank to keep whole, in cells of 100 m. For LargeMapTest.

Its thickness and velocity are linear. The mask makes sea of all east of 100 km, and there the velocity is fill.
"""

import sys

import numpy as np

from make_maps import netcdf

if __name__ == "__main__":
    centres = 100 * (np.arange(1100) + 0.5)
    x, y = np.meshgrid(centres, centres)
    flags = {"flag_values": np.array([0, 3], dtype="i1"), "flag_meanings": "ocean floating_ice"}
    speed = {"units": "m/yr", "fill": -9999.0}
    netcdf(
        sys.argv[1],
        {
            "mask": ("i1", np.where(x < 1e5, 3, 0), flags),
            "thickness": ("f8", 400 - x / 1000 + y / 2000, {"units": "m"}),
            "VX": ("f8", np.where(x < 1e5, 100 + x / 500, -9999), speed),
            "VY": ("f8", np.where(x < 1e5, y / 1000, -9999), speed),
        },
        axes={"y": (centres, "meter"), "x": (centres, "meter")},
    )
