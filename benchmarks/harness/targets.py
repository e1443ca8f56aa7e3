"""The studies that hold Calve's solver to its targets."""
from __future__ import annotations

import re
import shutil

from .bench import BENCHMARKS, JOBS, MARGIN, SHELF, Bench, Failure, Slab
from .report import Curve, Plot, Report


def growth(bench: Bench, report: Report) -> None:
    """The cracked slab from 30 thousand to 2.8 million unknowns. M = 22 has 10.1 times those of M = 10."""
    solves = {m: bench.calve_slab(Slab(m), bench.most_ranks) for m in (5, 10, 15, 20, 22)}
    for m, solve in solves.items():
        report.row(
            "growth",
            "M | unknowns | Newton | Krylov | seconds | memory (MB)",
            m,
            solve.unknowns,
            solve.newton,
            solve.krylov,
            solve.seconds,
            solve.megabytes,
        )
    counts = [solve.krylov for m, solve in solves.items() if m <= 20]
    report.at_most("Krylov iterations, from M = 5 to 20: most over fewest", 1.5, max(counts) / min(counts))
    report.at_most("10 times the unknowns: time", 12, solves[22].seconds / solves[10].seconds)
    report.at_most("10 times the unknowns: memory", 12, solves[22].megabytes / solves[10].megabytes)
    # The smallest is not rehearsed, so its time is mostly Java's compiling.
    curves = [Curve("Calve", [(s.unknowns / 1e6, s.seconds) for m, s in solves.items() if m > 5])]
    if bench.settings.peer:
        peers = [bench.peer_slab(Slab(m), bench.most_ranks) for m in (10, 20)]
        curves.append(Curve("peer", [(s.unknowns / 1e6, s.seconds) for s in peers]))
    report.plots["growth"] = Plot("One step", "millions of unknowns", 1, curves)


def iterations(bench: Bench, report: Report) -> None:
    """What makes a step hard, against the intact slab at M = 10."""
    ranks, header = bench.most_ranks, "problem | unknowns | Newton | Krylov | peer's Newton, Krylov"
    easy = bench.calve_slab(Slab(10, "intact"), ranks).krylov
    for what, most, slab in [
        ("intact", 0, Slab(10, "intact")),
        ("cut berg", 2, Slab(10, "cut")),
        ("100-day step", 2, Slab(10, "intact", days=100)),
        ("cells 10 times flatter", 3, Slab(10, "intact", stretch=10)),
    ]:
        ours, peers = bench.calve_slab(slab, ranks), ""
        if bench.settings.peer:
            theirs = bench.peer_slab(slab, ranks)
            peers = f"{theirs.newton}, {theirs.krylov}"
            report.agree(f"{slab}, u_z", ours.corner[1], theirs.corner[1], MARGIN * max(1, abs(theirs.corner[1])))
        report.row("iterations", header, what, ours.unknowns, ours.newton, ours.krylov, peers)
        if most:
            report.at_most(f"Krylov iterations over the intact slab's: {what}", most, ours.krylov / easy)
    even = bench.run(JOBS / "notched.toml", ranks, {})
    refined = bench.run(
        JOBS / "notched.toml",
        ranks,
        {"mesh.size": 60, "mesh.layers": 5, "mesh.crack_size": 7.5, "fracture.length_scale": 15},
    )
    for what, run in ("notch, even cells of 30 m", even), ("notch, cells bisected from 60 m to 7.5 m", refined):
        report.row("iterations", header, what, run.unknowns, run.steps[1].newton, run.steps[1].krylov, "")
    report.at_most(
        "Krylov iterations on a locally refined mesh, over an even one's",
        2,
        refined.steps[1].krylov / even.steps[1].krylov,
    )


def flat_cells(bench: Bench, report: Report) -> None:
    """A rifted shelf whose cells, 100 m high, are ever wider; the same refined fourfold; and that with contact."""
    worst = []
    for aspect in 5, 20, 60, 200:
        size, row = 100 * aspect, []
        for crack, contact in (size, "false"), (size // 4, "false"), (size // 4, "true"):
            changes = {
                "geometry.length": 20 * size,
                "geometry.width": 10 * size,
                "mesh.size": size,
                "mesh.crack_size": crack,
                "fracture.length_scale": crack,
                "fracture.contact": contact,
                "fracture.notch": f'[{{trace=[[{15 * size},0],[{13.5 * size},{4 * size}]],depth="through"}}]',
            }
            steps = bench.run(JOBS / "rifted.toml", bench.most_ranks, changes).steps
            row.append(sum(each.krylov for each in steps) / sum(each.newton for each in steps))
        report.row(
            "flat-cells",
            "width of a cell over its height | even cells | refined at the rift | and with contact",
            aspect,
            *row,
        )
        worst.append(max(row))
    report.at_most("Krylov iterations a Newton step, on rifted shelves of flat cells", 20, max(worst))


def multigrid(bench: Bench, report: Report) -> None:
    """Calve's aggregation against PETSc's, for the linear elements."""
    for slab in Slab(bench.settings.resolution), SHELF:
        own = bench.calve_slab(slab, bench.most_ranks)
        gamg = bench.calve_slab(slab, bench.most_ranks, "--", "-linear_pc_type", "gamg")
        report.agree(f"{slab}, u_z with GAMG", own.corner[1], gamg.corner[1], MARGIN)
        for name, solve in ("Calve's", own), ("GAMG", gamg):
            report.row(
                "multigrid",
                "ice | aggregation | Krylov | seconds | memory (MB)",
                slab.ice,
                name,
                solve.krylov,
                solve.seconds,
                solve.megabytes,
            )


def four_field(bench: Bench, report: Report) -> None:
    """The first two steps of creep, in each formulation."""
    runs = {
        name: bench.run(JOBS / "intact.toml", bench.most_ranks, {"model.formulation": name})
        for name in ("pointwise", "four-field")
    }
    for name, run in runs.items():
        for number, each in enumerate(run.steps[1:], 1):
            report.row(
                "four-field",
                "formulation | unknowns | step | Newton | Krylov | seconds",
                name,
                run.unknowns,
                number,
                each.newton,
                each.krylov,
                each.seconds,
            )
    report.at_most(
        "time of a four-field step over a pointwise one (first, second)",
        2.5,
        *(runs["four-field"].steps[n].seconds / runs["pointwise"].steps[n].seconds for n in (1, 2)),
    )


def kernels(bench: Bench, report: Report) -> None:
    """The tables of ./calve jmh, side by side."""

    def measure(words: list[str]) -> dict[str, float]:
        rows = [line.strip("| ").split(" | ") for line in bench.calve(words).splitlines() if line.startswith("|")]
        return {label: float(value) for label, value in rows[2:]}

    counts = bench.settings.ranks
    commands = [["jmh", "--resolution", str(bench.settings.resolution), "--ranks", str(n)] for n in counts]
    columns = [bench.once(" ".join(["calve", *words]), lambda: measure(words)) for words in commands]
    for label in columns[0]:
        report.row("kernels", " | ".join(["ranks", *map(str, counts)]), label, *(column[label] for column in columns))
    last = columns[-1]
    report.at_least("speed of the tangent kernel over its plain twin's", 3, last["tangent, plain over vector"])
    report.at_most("time of the residual over the tangent's", 2, last["residual (ms)"] / last["tangent, vector (ms)"])
    report.at_least("the displacement block, in % of the roofline", 40, last["displacement block (% of roofline)"])


def largest(bench: Bench, report: Report) -> None:
    """Loading and a step with 10 million unknowns, and then a second step on one rank more."""
    job, changes, ranks = JOBS / "intact.toml", {"mesh.size": 8.83, "mesh.layers": 34}, bench.most_ranks
    legs = [
        bench.run(job, ranks, changes, "--max-steps", "1", keep="largest"),
        bench.run(job, ranks + 1, changes, "--resume", keep="largest"),
    ]
    shutil.rmtree(bench.folder / "largest", ignore_errors=True)
    for name, leg in zip(("first", "resumed"), legs):
        last = leg.steps[-1]
        report.row(
            "largest",
            "leg | ranks | unknowns | to day | last step's Newton, Krylov | last step (s)"
            " | whole command (s) | memory (MB)",
            name,
            leg.summary["ranks"],
            leg.unknowns,
            f"{leg.summary['day']:g}",
            f"{last.newton}, {last.krylov}",
            last.seconds,
            leg.seconds,
            leg.megabytes,
        )
    gigabytes = max(leg.megabytes for leg in legs) / 1024
    report.target(
        "a step, checkpointed and resumed on other ranks",
        "10 million unknowns in 24 GB",
        f"{legs[1].unknowns / 1e6:.1f} million in {gigabytes:.1f} GB",
        legs[1].summary["status"] == "finished" and legs[1].unknowns >= 1e7 and gigabytes <= 24,
    )


def memory(bench: Bench, report: Report) -> None:
    """The memory that `calve check` foretells for the jobs of real ice, against their peaks on one rank."""
    errors = []
    for name in "ekstrom.toml", "amery-front.toml":
        job = BENCHMARKS.parent / "jobs" / name
        words = ["check", str(job), "--ranks", "1"]
        found = re.search(r"Memory: about (\S+) GB", bench.calve(words))
        if not found:
            raise Failure(f"calve check foretold no memory for {name}")
        estimate, peak = float(found[1]), bench.run(job, 1, {}).summary["peak_memory_bytes_per_rank"] / 1e9
        report.row("memory", "job | estimate (GB) | peak (GB)", name, estimate, peak)
        errors.append(100 * abs(estimate / peak - 1))
    report.at_most("error of the memory estimate (Ekström, Amery), in %", 30, *errors)
