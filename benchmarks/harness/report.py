"""The tables and plots that the studies fill."""
from __future__ import annotations

import re
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Sequence


@dataclass
class Curve:
    label: str
    points: list[tuple[float, float]]


@dataclass
class Plot:
    """Seconds on logarithmic axes, beside the ideal: a power `slope` of x from the first point."""

    title: str
    x_label: str
    slope: float
    curves: list[Curve]


def cell(value: object) -> str:
    if isinstance(value, int) or (isinstance(value, float) and abs(value) >= 99.95):
        return f"{value:,.0f}"
    return f"{value:#.3g}" if isinstance(value, float) else str(value)


@dataclass
class Report:
    tables: dict[str, list[Sequence[object]]] = field(default_factory=lambda: {"targets": []})
    plots: dict[str, Plot] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    def row(self, table: str, header: str, *values: object) -> None:
        """`header` names the columns, between bars."""
        rows = self.tables.setdefault(table, [])
        if not rows:
            rows += [header.split(" | "), ["---"] * len(values)]
        rows.append(values)

    def phases(self, what: str, seconds: dict[str, float]) -> None:
        header = " | ".join(["", *seconds]).replace("_", " ")
        self.row("phases", header, what, *(f"{spent:.1f}" for spent in seconds.values()))

    def target(self, what: str, target: str, measured: str, met: bool) -> None:
        self.row("targets", "what | target | measured | met", what, target, measured, "yes" if met else "**no**")

    def at_least(self, what: str, least: float, *values: float) -> None:
        self.target(what, f"at least {least:g}", ", ".join(map(cell, values)), min(values) >= least)

    def at_most(self, what: str, most: float, *values: float) -> None:
        self.target(what, f"at most {most:g}", ", ".join(map(cell, values)), max(values) <= most)

    def agree(self, what: str, ours: float, theirs: float, margin: float) -> None:
        if not abs(ours - theirs) <= margin:
            self.faults.append(f"the answers differ. {what}: {ours:.6g} against {theirs:.6g}")

    def table(self, name: str) -> str:
        return "".join("| " + " | ".join(map(cell, row)) + " |\n" for row in self.tables[name])

    def text(self) -> str:
        return "\n".join(f"## {name}\n\n{self.table(name)}" for name, rows in self.tables.items() if rows)

    def write(self, folder: Path) -> None:
        (folder / "tables.md").write_text(self.text(), encoding="utf-8")
        self.draw(folder)

    def update(self, page: Path) -> None:
        """Replaces what stands between `<!-- table NAME -->` and `<!-- end -->`."""

        def renew(found: re.Match[str]) -> str:
            name = found[1]
            return f"<!-- table {name} -->\n{self.table(name)}<!-- end -->" if self.tables.get(name) else found[0]

        text = page.read_text(encoding="utf-8")
        page.write_text(re.sub(r"<!-- table (\S+) -->.*?<!-- end -->", renew, text, flags=re.S), encoding="utf-8")
        self.draw(page.parent / "images")

    def draw(self, folder: Path) -> None:
        if not self.plots:
            return
        try:
            from .plots import draw
        except ImportError:
            print("compare: no plots, since this Python lacks matplotlib.", file=sys.stderr)
            return
        folder.mkdir(exist_ok=True)
        for name, plot in self.plots.items():
            draw(plot, folder / f"{name}.svg")
