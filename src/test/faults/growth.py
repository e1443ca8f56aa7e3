"""Runs many steps, and watches the ranks' heap, native memory and open files."""

import os
import re
import statistics
import subprocess
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

from runs import SHELF, Leg, Results, our_ranks, require

SAMPLES = 8
# A heap of fixed size, all resident from the start, leaves any growth of the process to native memory.
# The optimising compiler would go on adding code, and its work space, for thousands of steps.
JAVA = "-Xms200m -Xmx200m -XX:+AlwaysPreTouch -XX:TieredStopAtLevel=1"
# A leak of one vector a step is 9 kB a step on this mesh.
MOST_BYTES_A_STEP = {"heap": 300, "native": 3000}
# Most steps of this job remove a berg and refine the rest. One leaked vector a mesh is 70 kB a step.
CALVING = Path(__file__).with_name("long-shelf.toml")
MOST_BYTES_A_REMESHING_STEP = {"heap": 30_000, "native": 50_000}
SMALL = ("mesh.layers=3", "mesh.size=400", "mesh.crack_size=160", "fracture.length_scale=160")
STEADY = ("fracture.energy_threshold=50", "time.step=1 hour", "time.end=1 year")
WORK = ("output.every=100 hours", "solver.method=fieldsplit")


@dataclass(frozen=True)
class Sample:
    step: int
    heap: int
    native: int
    files: int


def check(calve: Path, folder: Path, steps: int, ranks: int, changes: list[str], remeshes: bool) -> str:
    os.environ["CALVE_KERNEL"] = "plain"  # The Vector API is slow without the optimising compiler.
    results = Results(folder / "long")
    limits = MOST_BYTES_A_REMESHING_STEP if remeshes else MOST_BYTES_A_STEP
    options = [f"--set={change}" for change in (changes if remeshes else (*SMALL, *STEADY, *WORK, *changes))]
    leg = Leg(calve, CALVING if remeshes else SHELF, results, ranks, *options, java=JAVA)
    samples = []
    for number in range(SAMPLES):
        # The first third is for warming up.
        goal = steps // 3 + (steps - steps // 3) * number // (SAMPLES - 1)
        leg.await_(lambda: f"step {goal} " in leg.output(), 0.2)
        samples.append(measure(results))
        print(samples[-1], flush=True)
    leg.process.terminate()
    leg.exits(75)

    slopes = {kind: slope(samples, kind) / ranks for kind in limits}
    verdict = ", ".join(f"{kind} {value:+.0f} bytes" for kind, value in slopes.items()) + " a step and rank"
    require(all(slopes[kind] < most for kind, most in limits.items()), verdict)
    require(samples[-1].files <= samples[0].files + 4 * ranks, "files are left open")
    if remeshes:
        bergs = len(results.summary()["calving"])
        require(bergs >= steps // 3, f"only {bergs} bergs changed the mesh")
        verdict += f", through {bergs} bergs"
    return f"{samples[-1].step} steps on {ranks} ranks: {verdict}"


def slope(samples: list[Sample], kind: str) -> float:
    """Theil and Sen's median, since a sample may come while a step's work space is held.

    Resident memory can rise once by a huge page of 2 MB, so the largest rise is left out. A leak rises again.
    """
    rises = [(getattr(b, kind) - getattr(a, kind), b.step - a.step) for a, b in zip(samples, samples[1:])]
    rises.remove(max(rises))
    spans = [rises[first:end] for first, end in combinations(range(len(rises) + 1), 2)]
    sums = [(sum(rise for rise, _ in span), sum(steps for _, steps in span)) for span in spans]
    return statistics.median(rise / steps for rise, steps in sums if steps)


def live_bytes(pid: int) -> int:
    """What is alive after a full collection."""
    jcmd = Path(f"/proc/{pid}/exe").resolve().with_name("jcmd")
    histogram = subprocess.run([jcmd, str(pid), "GC.class_histogram"], capture_output=True, text=True, check=True)
    return int(histogram.stdout.split()[-1])


def measure(results: Results) -> Sample:
    heap = native = files = 0
    for pid in our_ranks():
        # Java skips the collection while native code holds an array, and then counts garbage too.
        heap += min(live_bytes(pid) for _ in range(4))
        native += 1024 * int(re.findall(r"RssAnon:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0])
        files += len(os.listdir(f"/proc/{pid}/fd"))
    return Sample(results.summary()["steps"], heap, native, files)
