"""The studies that measure Calve beside the peer."""
from __future__ import annotations

import math
import shutil

from .bench import JOBS, MARGIN, SHELF, Bench, Slab
from .report import Report

CASES = ("intact", "cracked", "cut")
FACTORISED = Slab(40, ice="shelf")  # Its factors take 6 GB. Those of a million unknowns would take over 20.
PEER_SETTINGS = {
    "as it is": "",
    "one smoothing step": "-fieldsplit_u_mg_levels_ksp_max_it 1",
    "three smoothing steps": "-fieldsplit_u_mg_levels_ksp_max_it 3",
    "one smoothing step within GAMG": "-fieldsplit_u_mg_coarse_mg_levels_ksp_max_it 1",
    "GAMG without a threshold": "-fieldsplit_u_mg_coarse_pc_gamg_threshold -1",
}


def step(bench: Bench, report: Report) -> None:
    """One step of the slab, side by side."""
    ranks, finest = bench.most_ranks, bench.settings.resolution
    for resolution in sorted({10, finest}, reverse=True):
        speeds, memories = [], []
        for case in CASES:
            slab = Slab(resolution, case)
            ours, theirs = bench.calve_slab(slab, ranks), bench.peer_slab(slab, ranks)
            axes = [1] if case == "cut" else [0, 1]  # A cut berg's drift is arbitrary.
            gap = max(abs(ours.corner[axis] - theirs.corner[axis]) for axis in axes)
            report.agree(f"{slab}, unknowns", ours.unknowns, theirs.unknowns, 0)
            for axis in axes:
                report.agree(f"{slab}, u_{'xz'[axis]}", ours.corner[axis], theirs.corner[axis], MARGIN)
            report.row(
                "step",
                "M | case | Calve (s) | peer (s) | Calve (MB) | peer (MB) | Calve's Newton, Krylov"
                " | peer's Newton, Krylov | answers differ by (mm)",
                resolution,
                case,
                ours.seconds,
                theirs.seconds,
                ours.megabytes,
                theirs.megabytes,
                f"{ours.newton}, {ours.krylov}",
                f"{theirs.newton}, {theirs.krylov}",
                f"{1e3 * gap:.3f}",
            )
            speeds.append(theirs.seconds / ours.seconds)
            memories.append(100 * ours.megabytes / theirs.megabytes)
        if resolution > 10:
            what = f"one step of the slab at M = {resolution} ({', '.join(CASES)})"
            report.at_least(f"{what}: speed over the peer's", 7, *speeds)
            report.at_most("the same: memory, in % of the peer's", 33.3, *memories)
        cold = bench.calve_slab(Slab(resolution), ranks, "--cold").seconds
        report.row(
            "cold",
            "M, cracked | Calve with `--cold` (s) | speed over the peer's",
            resolution,
            cold,
            bench.peer_slab(Slab(resolution), ranks).seconds / cold,
        )


def shelf(bench: Bench, report: Report) -> None:
    """One step of the thin, rifted shelf, beside the peer and beside the direct solver."""
    ranks = bench.most_ranks
    header = "solved by | unknowns | Newton | Krylov | seconds | memory (MB) | answers differ by (mm)"
    for rival, least, problem, theirs in [
        ("the peer", 10, SHELF, bench.peer_slab(SHELF, ranks, "--solver", "lines")),
        ("Calve's direct solver", 5, FACTORISED, bench.calve_slab(FACTORISED, ranks, "--solver", "direct")),
    ]:
        ours = bench.calve_slab(problem, ranks)
        gap = max(abs(a - b) for a, b in zip(ours.corner, theirs.corner))
        report.agree(f"{problem}, {rival}", gap, 0, MARGIN)
        for name, solve, note in ("Calve", ours, ""), (rival, theirs, f"{1e3 * gap:.3f}"):
            work = solve.unknowns, solve.newton, solve.krylov, solve.seconds, solve.megabytes
            report.row("shelf", header, name, *work, note)
        what = f"one step of the thin shelf, {ours.unknowns / 1e6:.2g} million unknowns: speed over {rival}"
        report.at_least(what, least, theirs.seconds / ours.seconds)


def calving(bench: Bench, report: Report) -> None:
    """Case B3 with 25 m cells, on the peer's mesh."""
    cells, job = ["--crack-size", "25"], bench.folder / "calving.toml"
    if not job.exists():
        bench.peer("write_mesh.py", 1, [str(bench.folder / "peer.msh"), *cells])
    shutil.copy(JOBS / job.name, job)
    ours = bench.run(job, bench.most_ranks, {})
    theirs = bench.peer_line("calving.py", bench.most_ranks, cells)
    (berg,) = ours.summary["calving"] or [{"day": math.nan, "length": math.nan}]
    length, work = theirs.get("berg_length", math.nan), ours.summary["work"]
    report.agree("B3, unknowns", ours.unknowns, theirs["unknowns"], 0)
    report.agree("B3, calving day", berg["day"], theirs["day"], 10)
    report.agree("B3, berg", berg["length"], length, 50)
    header = " | unknowns | calving day | berg (m) | passes | Newton | Krylov | seconds | memory (MB)"
    report.row(
        "calving",
        header,
        "Calve",
        ours.unknowns,
        f"{berg['day']:g}",
        berg["length"],
        work["passes"],
        work["newton_steps"],
        work["krylov_iterations"],
        ours.seconds,
        ours.megabytes,
    )
    report.row(
        "calving",
        header,
        "peer",
        theirs["unknowns"],
        f"{theirs['day']:g}",
        length,
        *(theirs[key] for key in ("passes", "newton", "krylov", "seconds", "peak_memory_mb")),
    )
    report.phases("case B3", ours.phases)
    report.at_least("a whole calving run: speed over the peer's", 10, theirs["seconds"] / ours.seconds)


def peer_settings(bench: Bench, report: Report) -> None:
    """Whether another setting would suit the peer better on this machine."""
    for what, options in PEER_SETTINGS.items():
        solve = bench.peer_slab(Slab(10), bench.most_ranks, *options.split())
        report.row("peer-settings", "the peer at M = 10, cracked | Krylov | seconds", what, solve.krylov, solve.seconds)
