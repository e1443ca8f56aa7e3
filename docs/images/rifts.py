"""Draws a run's last surface from above: python3 rifts.py results/tongue tongue.png [X0 X1]"""

import sys
from pathlib import Path

import h5py
from matplotlib import pyplot
from matplotlib.colors import LinearSegmentedColormap

# The report's scale of damage.
COLOURS = ["#f1f6fa", "#fde3a0", "#f7a053", "#d9503f", "#86216b", "#1f0c48"]


def main(folder: str, picture: str, *window: str) -> None:
    with h5py.File(max(Path(folder, "fields").glob("*.h5"))) as frame:
        moved = frame["fields/displacement"][:]
        points = frame["mesh/coordinates"][:] - moved
        cells = frame["mesh/cells"][:]
        damage = frame["fields/damage"][:, 0]
    on_top = points[:, 2] > 0.8 * points[:, 2].max()
    faces = [cell[on_top[cell]] for cell in cells if on_top[cell].sum() == 3]
    x, y = points[:, 0] / 1e3, points[:, 1] / 1e3
    figure, panels = pyplot.subplots(1, 2, figsize=(10, 3.6), layout="constrained")
    scale = LinearSegmentedColormap.from_list("damage", COLOURS)
    shown = [
        panels[0].tripcolor(x, y, faces, damage, shading="gouraud", cmap=scale, vmin=0, vmax=1),
        panels[1].tripcolor(x, y, faces, moved[:, 0], shading="gouraud"),
    ]
    panels[0].triplot(x, y, faces, linewidth=0.3, color="#607080")
    for panel, values, label in zip(panels, shown, ["damage", "displacement along x (m)"]):
        panel.set(xlabel="x (km)", ylabel="y (km)", aspect="equal")
        if window:
            panel.set_xlim(*(float(end) / 1e3 for end in window))
        figure.colorbar(values, label=label)
    figure.savefig(picture, dpi=80)


if __name__ == "__main__":
    main(*sys.argv[1:])
