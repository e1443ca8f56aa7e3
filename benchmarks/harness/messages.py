"""Counts what the ranks send each other, and projects it to many more of them."""
from __future__ import annotations

import math
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .bench import Bench, Failure, Json, Slab, last_json
from .report import Report

COUNTS = (1, 2, 4, 8, 16)
SLAB = Slab(8, "intact")
OVERSUBSCRIBED = {"CALVE_BIND": "none", "CALVE_HEAP": "400m"}

# What the projection assumes.
UNKNOWNS_A_RANK = 200_000
NEIGHBOURS = 14  # Of a part in the midst of others, as for a truncated octahedron.
BORDER = 3  # Such a part's border over the mean here, where most parts lie at the surface.
LATENCY, BANDWIDTH = 5e-6, 1e9  # In seconds a message, and bytes a second and rank.


@dataclass(frozen=True)
class Traffic:
    """Of all Krylov solves, summed over the ranks; `exchanges` includes those between the solves."""

    unknowns: int
    krylov: int
    messages: float
    bytes: float
    reductions: float
    exchanges: float
    coarsest: int


def event(log: str, name: str) -> list[float]:
    """The numbers in a row of PETSc's -log_view, in which two columns may touch."""
    row = re.search(rf"^{name} +(\d+) .*", log, re.M)
    return [float(word) for word in (row[1], *re.findall(r"\d\.\d+e[+-]\d\d", row[0]))] if row else [0] * 6


def words(ranks: int) -> list[str]:
    return ["bench", "slab", *SLAB.options(), "--cold", "--ranks", str(ranks)]


def in_solves(bench: Bench, ranks: int) -> Json:
    log = bench.calve([*words(ranks), "--", "-log_view", "-coarse_ksp_view_mat", "::ascii_info"], OVERSUBSCRIBED)
    messages, length, reductions = event(log, "KSPSolve")[3:6]
    line = last_json(log)
    return {
        "unknowns": line["unknowns"],
        "krylov": line["krylov"],
        "messages": messages,
        "bytes": messages * length,
        "reductions": reductions,
        "exchanges": event(log, "SFPack")[0],
        "coarsest": max(map(int, re.findall(r"rows=(\d+)", log))),
    }


def in_all(bench: Bench, ranks: int) -> Json:
    """What the busiest rank sends, by Open MPI's monitoring. It would also count the log's own messages."""
    with tempfile.TemporaryDirectory(dir=bench.folder) as folder:
        bench.calve(
            words(ranks),
            {
                **OVERSUBSCRIBED,
                "OMPI_MCA_pml": "ob1,monitoring",
                "OMPI_MCA_pml_monitoring_enable": "1",
                "OMPI_MCA_pml_monitoring_enable_output": "3",
                "OMPI_MCA_pml_monitoring_filename": f"{folder}/rank",
            },
        )
        sent = [
            re.findall(r"^E\t(\d+)\t(?!\1\t)\d+\t(\d+) bytes\t(\d+) msgs", file.read_text(encoding="ascii"), re.M)
            for file in Path(folder).glob("*.prof")
        ]
    if len(sent) != ranks:
        raise Failure("counting messages needs Open MPI's monitoring components")
    return {
        name: max(sum(int(row[column]) for row in rows) for rows in sent)
        for name, column in (("bytes", 1), ("messages", 2))
    }


def count(bench: Bench, report: Report) -> None:
    for ranks in COUNTS:
        solves = Traffic(**bench.once(f"messages in solves (ranks: {ranks})", lambda: in_solves(bench, ranks)))
        whole = (
            {"bytes": 0, "messages": 0}
            if ranks == 1
            else bench.once(f"messages in all (ranks: {ranks})", lambda: in_all(bench, ranks))
        )
        each = ranks * solves.krylov
        report.row(
            "messages",
            "ranks | Krylov | messages | kB | reductions | coarsest unknowns | messages in all | MB in all",
            ranks,
            solves.krylov,
            round(solves.messages / each),
            round(solves.bytes / each / 1e3),
            f"{solves.reductions / solves.krylov:.1f}",
            solves.coarsest,
            whole["messages"],
            f"{whole['bytes'] / 1e6:.1f}",
        )
    project(bench, report, solves, COUNTS[-1])


def project(bench: Bench, report: Report, counted: Traffic, on_ranks: int) -> None:
    """One Krylov iteration under weak scaling. Exchanges and reductions grow with the levels, as log N."""
    timed = bench.calve_slab(Slab(bench.settings.resolution), bench.most_ranks)
    work = timed.seconds * bench.most_ranks / timed.krylov / timed.unknowns * UNKNOWNS_A_RANK
    surface = BORDER * (UNKNOWNS_A_RANK * on_ranks / counted.unknowns) ** (2 / 3)
    volume = counted.bytes / on_ranks / counted.krylov * surface
    for ranks in 1_000, 10_000:
        deeper = math.log(ranks * UNKNOWNS_A_RANK) / math.log(counted.unknowns) / counted.krylov
        messages, reductions = counted.exchanges * deeper * NEIGHBOURS, counted.reductions * deeper
        waiting = LATENCY * (messages + 2 * math.log2(ranks) * reductions) + volume / BANDWIDTH
        report.row(
            "projection",
            "ranks (projected) | unknowns | messages | kB | reductions | work (ms)"
            " | communication (ms) | efficiency",
            ranks,
            ranks * UNKNOWNS_A_RANK,
            round(messages),
            round(volume / 1e3),
            f"{reductions:.1f}",
            1e3 * work,
            1e3 * waiting,
            f"{work / (work + waiting):.0%}",
        )
