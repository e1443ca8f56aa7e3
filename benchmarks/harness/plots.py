"""Draws a plot as a small SVG file."""
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from .report import Plot


def draw(plot: Plot, file: Path) -> None:
    figure = Figure(figsize=(4, 3), layout="constrained")
    axes = figure.subplots()
    for number, curve in enumerate(plot.curves):
        x, y = zip(*curve.points)
        axes.loglog(x, y, "o-", markersize=4, label=curve.label)
        axes.loglog(
            x,
            [y[0] * (at / x[0]) ** plot.slope for at in x],
            ":",
            color="grey",
            label="ideal" if number == len(plot.curves) - 1 else None,
        )
    axes.set(title=plot.title, xlabel=plot.x_label, ylabel="seconds")
    places = sorted({x for curve in plot.curves for x, _ in curve.points})
    axes.set_xticks(places, [f"{x:.2g}" if x < 10 else f"{x:,.0f}" for x in places])
    low, high = axes.get_ylim()
    axes.set_ylim(low / 1.5, high * 1.5)
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.yaxis.set_major_formatter("{x:g}")
    for axis in axes.xaxis, axes.yaxis:
        axis.set_minor_locator(NullLocator())
    axes.legend(frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "calve"}):
        figure.savefig(file, metadata={"Date": None, "Creator": None})
