"""Draws the figures of docs/paper.md. Needs h5py and matplotlib.

usage: python3 figures.py RESULTS IMAGES, where RESULTS is the folder that run-all filled.
"""

import csv
import json
import sys
from itertools import product
from pathlib import Path

import h5py
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import Collection

FORMULATIONS = {"four-field": "tab:blue", "pointwise": "tab:orange"}
EXPERIMENTS = {"notch": "o", "no-notch": "s", "one-notch": "^", "many-notches": "D"}
FIRST_STEP = 30
FRONT = 8000
VIEW = 520
SEA_WEIGHT = 9810


def draw_section(axes: Axes, file: Path, exaggeration: float) -> Collection:
    """The ice near the front, whose upstream edge is kept in place."""
    with h5py.File(file) as frame:
        cells = frame["mesh/cells"][:]
        moved = frame["fields/displacement"][:][:, [0, 2]]
        now = frame["mesh/coordinates"][:][:, [0, 2]]
        damage = frame["fields/damage"][:, 0]
        xx, xz, zz = frame["fields/stress"][:][:, [0, 2, 8]].T
    start = now - moved
    water = SEA_WEIGHT * np.maximum(0, -now[cells, 1]).mean(axis=1)
    stress = ((xx + zz) / 2 + np.hypot((xx - zz) / 2, xz) + water) / 1e3
    kept = (start[cells, 0] > FRONT - 1.2 * VIEW).all(axis=1) & (damage[cells] < 0.5).all(axis=1)
    sound = cells[kept]
    shown = np.unique(sound)
    moved[:, 0] -= moved[shown[start[shown, 0].argmin()], 0]
    x, z = (start + exaggeration * moved - [FRONT, 0]).T
    colours = axes.tripcolor(x, z, sound, facecolors=stress[kept], cmap="RdBu_r", clim=(-300, 300))
    rim = np.intersect1d(shown, cells[(damage[cells] >= 0.5).any(axis=1)])
    axes.plot(x[rim], z[rim], "k.", markersize=0.6)
    axes.axhline(0, color="grey", linewidth=0.6)
    axes.set(xlim=(-VIEW, 60), ylim=(-370, 70), aspect="equal")
    return colours


def sections(results: Path, image: Path) -> None:
    figure, grid = plt.subplots(2, 3, figsize=(11, 5.6), sharex=True, sharey=True, layout="constrained")
    for row, formulation in zip(grid, FORMULATIONS):
        files = sorted((results / f"fine-{formulation}" / "fields").glob("*.h5"))
        for axes, file, exaggeration in zip(row, [files[0], files[1], files[-1]], [100, 10, 10]):
            colours = draw_section(axes, file, exaggeration)
            with h5py.File(file) as frame:
                day = frame.attrs["day"]
            axes.set_title(f"{formulation}, day {day:.0f}, motion × {exaggeration}", fontsize=10)
        row[0].set_ylabel("height (m)")
    grid[1][1].set_xlabel("distance from the first front (m)")
    figure.colorbar(colours, ax=grid, label="largest stress in the plane + water pressure (kPa)")
    figure.savefig(image, dpi=90)


def draw_tips(axes: Axes, results: Path) -> None:
    for formulation, colour in FORMULATIONS.items():
        with open(results / f"fine-{formulation}" / "series.csv", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        days, tips = ([float(row[key]) for row in rows] for key in ("day", "crevasse_tip_z"))
        axes.plot(days, tips, color=colour, label=formulation)
    axes.plot([0, 260], [30 - 26, 0], "k:", label="the paper: Nye's depth, failure on day 260")
    axes.axhline(0, color="grey", linewidth=0.6)
    axes.set(xlabel="day", ylabel="crevasse tip above sea level (m)", title="300 m thick, l = 0.5 m")
    axes.legend(fontsize=8)


def draw_laws(times: Axes, lengths: Axes, rates: Axes, results: Path) -> None:
    series = product(FORMULATIONS.items(), EXPERIMENTS.items())
    for number, ((formulation, colour), (experiment, marker)) in enumerate(series):
        for thickness in range(100, 700, 100):
            file = results / f"{experiment}-{formulation}-{thickness}" / "summary.json"
            summary = json.loads(file.read_text(encoding="utf-8"))
            x = thickness + 8 * (number - 3.5)
            if not summary["calving"]:
                times.plot(x, summary["day"], marker=r"$\uparrow$", color=colour, ms=9)
            elif (berg := summary["calving"][0])["day"] <= FIRST_STEP:
                times.plot(x, FIRST_STEP, "x", color=colour)
            else:
                values = berg["day"], berg["length"], 365.25 * berg["length"] / berg["day"]
                for axes, value in zip((times, lengths, rates), values):
                    axes.plot(x, value, marker, color=colour)
    times.plot([], [], "k", linestyle="", marker=r"$\uparrow$", ms=9, label="no berg by this day")
    times.plot([], [], "kx", label="broke by the first step")
    for experiment, marker in EXPERIMENTS.items():
        lengths.plot([], [], "k" + marker, label=experiment)
    h = np.linspace(100, 600)
    days = 260 * (h / 300) ** -3
    times.plot(h, days, "k:", label="the paper: 260 days (h / 300 m)⁻³")
    lengths.plot(h, h, "k:", label="the paper: h")
    rates.plot(h, 365.25 * h / days, "k:", label="the paper: as h⁴")
    for axes, label in (times, "days to calving"), (lengths, "berg length (m)"), (rates, "calving rate (m a year)"):
        axes.set(xlabel="thickness (m)", ylabel=label, yscale="linear" if axes is lengths else "log")
        axes.legend(fontsize=8)


def main(results: Path, images: Path) -> None:
    sections(results, images / "paper-sections.png")
    figure, ((tips, times), (lengths, rates)) = plt.subplots(2, 2, figsize=(11, 7.5), layout="constrained")
    draw_tips(tips, results)
    draw_laws(times, lengths, rates, results)
    figure.savefig(images / "paper-timing.png", dpi=90)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
