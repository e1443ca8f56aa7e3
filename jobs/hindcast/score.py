"""Compares the rift of a hindcast with the real one, and draws both.

Usage: score.py RESULTS [--path OBSERVED_PATH.geojson --berg OBSERVED_BERG.geojson] [--picture FILE.png]
The score is the mean distance of the observed path from the nearest point of a prediction, so a rift that stops
short is charged for what it left out.
"""

import argparse
import json
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

Line = NDArray[np.float64]
SPACING = 0.25


def lines(geometry: dict[str, Any]) -> list[Line]:
    """In kilometres; of a polygon, the outer ring."""
    parts = geometry["coordinates"] if geometry["type"].startswith("Multi") else [geometry["coordinates"]]
    return [np.array(part[0] if "Polygon" in geometry["type"] else part)[:, :2] / 1e3 for part in parts]


def features(file: Path) -> list[dict[str, Any]]:
    return json.loads(file.read_text())["features"] if file.exists() else []


def length(line: Line) -> float:
    return float(np.hypot(*np.diff(line, axis=0).T).sum())


def resampled(line: Line) -> Line:
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
    steps = np.arange(0, along[-1] + SPACING, SPACING)
    return np.column_stack([np.interp(steps, along, column) for column in line.T])


def mean_distance(start: Line, to: Line) -> float:
    return float(np.linalg.norm(resampled(start)[:, None] - resampled(to)[None], axis=2).min(axis=1).mean())


def area(file: Path) -> float:
    """Of the largest berg in a file, in square kilometres."""
    rings = [ring - ring[0] for feature in features(file) for ring in lines(feature["geometry"])]
    return max((abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2 for x, y in (ring.T for ring in rings)), default=0.0)


def rifts(results: Path, step: int) -> list[Line]:
    """The longest first."""
    found = [feature for feature in features(results / "rifts.geojson") if feature["properties"]["step"] == step]
    return sorted((lines(feature["geometry"])[0] for feature in found), key=length, reverse=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    for name in "--path", "--berg", "--picture":
        parser.add_argument(name, type=Path)
    given = parser.parse_args()
    summary = json.loads((given.results / "summary.json").read_text())
    steps = [feature["properties"]["step"] for feature in features(given.results / "rifts.geojson")]
    at_start, at_end = rifts(given.results, min(steps)), rifts(given.results, max(steps))
    first, last = at_start[0], at_end[0]
    print(
        f"By day {summary['day']:g} the rift has grown by {sum(map(length, at_end)) - sum(map(length, at_start)):.0f} km."
    )
    print(f"Berg: {area(given.results / 'bergs.geojson'):.0f} km^2")
    _, axes = plt.subplots(figsize=(7, 5.5), layout="constrained")
    for front in features(given.results / "fronts.geojson")[:1]:
        for index, part in enumerate(lines(front["geometry"])):
            axes.plot(*part.T, color="0.6", label=None if index else "front")
    axes.plot(*last.T, color="#d55e00", label="predicted")
    for index, part in enumerate(at_start):
        axes.plot(*part.T, color="black", label=None if index else "rift at the start")
    if given.path:
        observed = lines(features(given.path)[0]["geometry"])[0]
        observed = min(observed, observed[::-1], key=lambda line: mean_distance(line[:2], first))
        behind, tip = sorted([first[0], first[-1]], key=lambda end: -np.hypot(*(end - observed[0])))
        straight = np.array([tip, tip + (tip - behind) / np.hypot(*(tip - behind)) * length(observed)])
        print(f"Mean distance of the observed path: {mean_distance(observed, last):.1f} km from the prediction,")
        print(f"and {mean_distance(observed, straight):.1f} km from a straight line.")
        axes.plot(*observed.T, color="#0072b2", label="observed")
        axes.plot(*straight.T, color="0.3", linestyle=":", label="straight on")
    if given.berg:
        print(f"Observed berg: {area(given.berg):.0f} km^2")
    axes.set(aspect=1, xlabel="x (km)", ylabel="y (km)")
    axes.legend()
    plt.savefig(given.picture or given.results / "paths.png", dpi=100)


if __name__ == "__main__":
    main()
