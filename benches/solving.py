"""Runs `horarium-cli solve`, for the suites that measure the whole program, and has each result confirmed."""

import json
import sys
import tempfile
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from options import Budget, Options
from process import Finished, SetupError, measure
from referee import Verdict, objections

TIMETABLE_SUFFIX = {".tim": ".sln", ".ctt": ".sol", ".ectt": ".sol", ".xml": ".xml"}


@dataclass(frozen=True)
class Task:
    suite: str
    source: Path
    seed: int
    budget: Budget
    until_feasible: bool = False
    expected_unplaced: int | None = None
    has_sections: bool = False
    """Whether they go to a file of their own."""

    @property
    def instance(self) -> str:
        return self.source.stem

    def __str__(self) -> str:
        return f"{self.suite} {self.instance} seed {self.seed}"


@dataclass(frozen=True)
class Run:
    task: Task
    program: Finished
    faults: list[str]
    """Why the result is wrong. Figures of such a run enter no table."""
    verdict: Verdict | None = None
    seconds: float | None = None
    steps: int | None = None

    @property
    def complete(self) -> bool:
        return self.unplaced == 0 and not (self.verdict and self.verdict.unsectioned)

    @property
    def unplaced(self) -> int | None:
        return self.verdict.unplaced if self.verdict and not self.faults else None

    @property
    def penalty(self) -> int | None:
        """None for an incomplete timetable, which would look good by leaving events out."""
        return self.verdict.soft if self.verdict and self.complete else None

    @property
    def overshoot(self) -> float | None:
        """Seconds past the time budget. For a run of `solve` that includes reading and writing files."""
        budget = self.task.budget
        return None if budget.steps else max(0.0, self.program.wall_seconds - budget.seconds)


@dataclass(frozen=True)
class Bench:
    """What every suite works with."""

    options: Options
    cli: Path
    scratch: Path

    def tool(self, name: str, *arguments: str | Path) -> Finished:
        return measure([sys.executable, self.options.shared / "tools" / name, *arguments])

    def instances(self, folder: str, pattern: str) -> list[Path]:
        """The chosen instances in a shared folder, with `big_2` before `big_10`."""
        found = sorted((self.options.shared / folder).glob(pattern), key=natural_order)
        if not found:
            raise SetupError(f"{self.options.shared / folder} holds no instances")
        return [path for path in found if self.options.wants(path.stem)]

    def solve_all(self, tasks: Iterable[Task]) -> list[Run]:
        pool = ThreadPoolExecutor(self.options.jobs)
        try:
            return list(pool.map(self._solve_aloud, tasks))
        finally:
            pool.shutdown(cancel_futures=True)

    def _solve_aloud(self, task: Task) -> Run:
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            run = self._solve(task, Path(folder, "timetable" + TIMETABLE_SUFFIX.get(task.source.suffix, ".csv")))
        outcome = f"penalty {run.penalty}" if run.complete else f"{run.unplaced} unplaced"
        outcome += f", {run.verdict.unsectioned} unsectioned" if run.verdict and run.verdict.unsectioned else ""
        sys.stderr.write(f"FAILED {task}: {'; '.join(run.faults)}\n" if run.faults else f"{task}: {outcome}\n")
        return run

    def _solve(self, task: Task, timetable: Path) -> Run:
        command: list[str | Path] = [self.cli, "solve", task.source, "--out", timetable, *task.budget.arguments()]
        command += ["--seed", str(task.seed), "--threads", str(self.options.threads), "--json"]
        command += ["--method", self.options.method]
        command += ["--until-feasible"] if task.until_feasible else []
        sections = [timetable.with_name("sections.csv")] if task.has_sections else []
        command += ["--sections", *sections] if sections else []
        program = measure(command, patience=None if task.budget.steps else 2 * task.budget.seconds + 60)
        claim = Verdict.printed_by(program)
        if claim is None:
            return Run(task, program, [f"horarium-cli gave no result ({program.complaint()})"])
        if not timetable.exists():
            return Run(task, program, ["horarium-cli wrote no timetable"])

        referee = "referee-2019" if task.source.suffix == ".xml" else "referee"
        faults = objections(claim, self.tool(referee, task.source, timetable, *sections))
        if (program.status == 0) != claim.feasible:
            faults.append(f"exit {program.status} does not fit feasible = {claim.feasible}")
        if task.expected_unplaced not in (None, claim.unplaced):
            faults.append(f"{claim.unplaced} unplaced, where the best timetable leaves {task.expected_unplaced}")
        said = json.loads(program.stdout)
        return Run(task, program, faults, claim, said.get("seconds"), said.get("steps"))


def natural_order(path: Path) -> tuple[str, int, str]:
    return path.stem.rstrip("0123456789"), len(path.stem), path.stem
