"""Kills a 3D run again and again, resumes it on other ranks, and compares it with an unbroken run."""

import random
import signal
import time
from pathlib import Path

from runs import SHELF, Leg, Results, compare, kill, kill_all, our_ranks, require, wait_until

MOMENTS = ("in a checkpoint", "at work", "in a checkpoint", "at work", "while starting")
VICTIMS = ("a rank", "every process", "the launcher")


def check(calve: Path, folder: Path, kills: int, most_ranks: int, seed: int, options: list[str]) -> str:
    unbroken, broken = Results(folder / "unbroken"), Results(folder / "broken")
    first = Leg(calve, SHELF, unbroken, 1, *options)
    began = time.monotonic()
    first.await_(unbroken.checkpoints)
    starting_seconds = time.monotonic() - began
    first.exits(0)

    chance = random.Random(seed)
    inside = 0
    for number in range(kills):
        ranks = chance.randint(1, most_ranks)
        moment, victim = MOMENTS[number % len(MOMENTS)], VICTIMS[number % len(VICTIMS)]
        # Progress is counted in checkpoints, so that the kills spread over the run on any machine.
        done = broken.checkpoints_written()
        left = max(0, unbroken.checkpoints_written() - 2 - done)
        goal = done + min(left, int(chance.uniform(0.5, 1.5) * left / (kills - number) + chance.random()))

        summary_time = broken.summary_time()
        leg = Leg(calve, SHELF, broken, ranks, "--resume-or-start", *options)
        leg.await_(lambda: len(our_ranks()) == ranks, 0.2)
        target = chance.choice(our_ranks()) if victim == "a rank" else leg.process.pid
        if moment == "while starting":
            wait_until(lambda: broken.checkpoints_written() > done, chance.uniform(0, starting_seconds))
        else:
            # By its first summary, a leg has cleared away what the last one left unfinished.
            leg.await_(lambda: broken.summary_time() != summary_time and broken.checkpoints_written() >= goal)
            if moment == "in a checkpoint":
                leg.await_(broken.is_writing_checkpoint, 0.004)
                time.sleep(chance.uniform(0, 0.01))
            else:
                wait_until(lambda: broken.checkpoints_written() > goal, chance.uniform(0, 0.5))
        if victim == "every process":
            kill_all()
        else:
            kill([target])

        leg.exits(1 if victim == "a rank" else -signal.SIGKILL)
        if victim == "a rank":
            leg.says_once("a rank was killed")
        torn = moment != "while starting" and broken.is_writing_checkpoint()
        inside += torn
        if broken.checkpoints():
            require(broken.summary()["legs"], "the summary cannot be read after a kill")
        print(f"kill {number + 1}: {victim} of {ranks}, after checkpoint {broken.checkpoints_written()},", end=" ")
        print("in a checkpoint's write" if torn else moment.replace("in a", "just after a"), flush=True)

    Leg(calve, SHELF, broken, 1, "--resume-or-start", *options).exits(0)
    require(not list(folder.rglob("*.damaged")), "a kill damaged a checkpoint")
    require(inside or kills < 10, "no kill came inside a checkpoint's write")
    return f"{kills} kills, {inside} inside a checkpoint's write: {compare(broken, unbroken)}"
