"""Kills a run again and again, resumes it on other ranks, and compares it with an unbroken run."""

import random
import signal
import time
from dataclasses import dataclass
from pathlib import Path

from runs import Leg, Results, compare, kill, kill_all, our_ranks, require, wait_until

MOMENTS = ("in a checkpoint", "at work", "in a checkpoint", "at work", "while starting")
VICTIMS = ("a rank", "every process", "the launcher")
# A leg gets a few checkpoints on before it is killed, so a run has room for only so many kills.
KILLS_A_RUN = 50


@dataclass
class Trial:
    calve: Path
    job: Path
    most_ranks: int
    options: list[str]
    chance: random.Random
    checkpoints: int = 0  # Of the unbroken run.
    starting_seconds: float = 0
    kills: int = 0
    inside: int = 0

    def leg(self, results: Results, ranks: int) -> Leg:
        return Leg(self.calve, self.job, results, ranks, "--resume-or-start", *self.options)

    def kill_once(self, broken: Results, kills_left: int) -> bool:
        """Returns False if the run came to its end first."""
        chance = self.chance
        ranks = chance.randint(1, self.most_ranks)
        moment, victim = MOMENTS[self.kills % len(MOMENTS)], VICTIMS[self.kills % len(VICTIMS)]
        # Progress is counted in checkpoints, so that the kills spread over the run on any machine.
        done = broken.checkpoints_written()
        left = max(0, self.checkpoints - 2 - done)
        goal = done + min(left, int(chance.uniform(0.5, 1.5) * left / kills_left + chance.random()))

        summary_time = broken.summary_time()
        leg = self.leg(broken, ranks)
        leg.reaches(lambda: len(our_ranks()) == ranks, 0.2)
        target = chance.choice(our_ranks() or [leg.process.pid]) if victim == "a rank" else leg.process.pid
        if moment == "while starting":
            wait_until(lambda: broken.checkpoints_written() > done, chance.uniform(0, self.starting_seconds))
        else:
            # By its first summary, a leg has cleared away what the last one left unfinished.
            leg.reaches(lambda: broken.summary_time() != summary_time and broken.checkpoints_written() >= goal)
            if moment == "in a checkpoint":
                leg.reaches(broken.is_writing_checkpoint, 0.004)
                time.sleep(chance.uniform(0, 0.01))
            else:
                wait_until(lambda: broken.checkpoints_written() > goal, chance.uniform(0, 0.5))
        if leg.process.poll() is None:
            kill_all() if victim == "every process" else kill([target])
        if leg.process.wait() == 0:
            leg.exits(0)
            return False

        leg.exits(1 if victim == "a rank" else -signal.SIGKILL)
        if victim == "a rank":
            leg.says_once("a rank was killed")
        torn = moment != "while starting" and broken.is_writing_checkpoint()
        self.inside += torn
        self.kills += 1
        if broken.checkpoints():
            require(broken.summary()["legs"], "the summary cannot be read after a kill")
        print(f"kill {self.kills}: {victim} of {ranks}, after checkpoint {broken.checkpoints_written()},", end=" ")
        print("in a checkpoint's write" if torn else moment.replace("in a", "just after a"), flush=True)
        return not broken.checkpoints() or broken.summary()["status"] == "running"


def check(calve: Path, folder: Path, job: Path, kills: int, most_ranks: int, seed: int, options: list[str]) -> str:
    trial = Trial(calve, job, most_ranks, options, random.Random(seed))
    unbroken = Results(folder / "unbroken")
    first = trial.leg(unbroken, 1)
    began = time.monotonic()
    first.await_(unbroken.checkpoints)
    trial.starting_seconds = time.monotonic() - began
    first.exits(0)
    trial.checkpoints = unbroken.checkpoints_written()

    verdicts: list[str] = []
    while trial.kills < kills:
        require(len(verdicts) < kills, "the runs end before they can be killed")
        broken = Results(folder / f"broken-{len(verdicts) + 1}")
        last = min(kills, trial.kills + KILLS_A_RUN)
        while trial.kills < last and trial.kill_once(broken, last - trial.kills):
            pass
        trial.leg(broken, 1).exits(0)
        verdicts.append(compare(broken, unbroken))
        print(verdicts[-1], flush=True)
    require(not list(folder.rglob("*.damaged")), "a kill damaged a checkpoint")
    require(trial.inside or kills < 10, "no kill came inside a checkpoint's write")
    return f"{kills} kills, {trial.inside} inside a checkpoint's write; runs that ended as the unbroken one: {len(verdicts)}"
