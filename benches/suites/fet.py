"""FET's example files: Horarium beside FET itself, with FET as the referee."""

import csv
import json
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from process import SetupError, measure
from referee import Verdict
from report import Cell, Section
from solving import Bench, Run, Task

DEBIAN_EXAMPLES = "/usr/share/doc/fet-data/examples"


@dataclass(frozen=True)
class Contest:
    """One file. Each total is FET's own, and None for an incomplete timetable."""

    kind: str
    name: str
    refusal: str
    runs: list[Run]
    ours: list[float | None]
    theirs: float | None


def ours(bench: Bench, task: Task, folder: Path) -> tuple[Run, float | None]:
    timetable = folder / f"{task.seed}.csv"
    command: list[str | Path] = [bench.cli, "solve", task.source, "--out", timetable, *task.budget.arguments()]
    command += ["--seed", str(task.seed), "--threads", str(bench.options.threads), "--json"]
    program = measure(command, patience=None if task.budget.steps else 2 * task.budget.seconds + 60)
    claim = Verdict.printed_by(program)
    if claim is None:
        return Run(task, program, [f"horarium-cli gave no result ({program.complaint()})"]), None
    faults, total = ["it broke a hard rule"] if claim.hard else [], None
    # On an incomplete timetable the referee is only a guide.
    if claim.feasible:
        ruling = bench.tool("fet-referee", task.source, timetable)
        if ruling.status:
            faults.append(f"FET refuses the timetable ({ruling.complaint()})")
        else:
            total = json.loads(ruling.stdout)["soft"]
    said = json.loads(program.stdout)
    return Run(task, program, faults, claim, said.get("seconds"), said.get("steps")), total


def contest(bench: Bench, kind: str, source: Path) -> Contest:
    options = bench.options
    with tempfile.TemporaryDirectory(dir=bench.scratch) as name:
        folder = Path(name)
        rival = bench.tool("fet-solve", source, f"{options.budget.seconds:g}", folder / "fet.csv")
        if rival.status not in (0, 1):
            raise SetupError(f"fet-solve failed ({rival.complaint()})")
        theirs = json.loads(rival.stdout)["soft"]
        opened = measure([bench.cli, "check", source])
        if opened.status not in (0, 1):
            return Contest(kind, source.stem, opened.complaint(), [], [], theirs)
        results = [ours(bench, Task("fet", source, seed, options.budget), folder) for seed in options.seeds]
        if theirs is not None and (checked := measure([bench.cli, "check", source, folder / "fet.csv"])).status:
            results[0][0].faults.append(f"FET's own timetable does not pass check ({checked.complaint()})")
    totals = [total for _, total in results]
    sys.stderr.write(f"fet {source.stem}: {totals}, and FET {theirs}\n")
    return Contest(kind, source.stem, "", [run for run, _ in results], totals, theirs)


def row(it: Contest) -> list[Cell]:
    totals = [total for total in it.ours if total is not None]
    unplaced = max((run.unplaced for run in it.runs if run.unplaced is not None), default=None)
    figures = (None if total is None else f"{total:g}" for total in (max(totals, default=None), it.theirs))
    return [it.name, it.kind, "refused" if it.refusal else f"{len(totals)}/{len(it.ours)}", unplaced, *figures]


def summary(kind: str, contests: list[Contest]) -> str:
    complete = [it for it in contests if it.ours and None not in it.ours]
    worse = sum(any(total and total > it.theirs + 1e-3 for total in it.ours) for it in complete if it.theirs is not None)
    return (
        f"Of {len(contests)} {kind} files, {sum(not it.refusal for it in contests)} open. Horarium completes "
        f"{len(complete)} and FET {sum(it.theirs is not None for it in contests)}. Horarium's total is the higher on {worse}."
    )


def run(bench: Bench) -> Section:
    examples = Path(os.environ.get("FET_EXAMPLES") or DEBIAN_EXAMPLES)
    if not examples.is_dir():
        raise SetupError(f"there is no {examples}; install fet and fet-data, or set FET_EXAMPLES")
    with (bench.options.shared / "benchmarks/fet/files.csv").open(encoding="utf-8", newline="") as file:
        listed = [(it["kind"], examples / it["path"]) for it in csv.DictReader(file)]
    chosen = [(kind, path) for kind, path in listed if bench.options.wants(path.stem) or kind in bench.options.only]
    with ThreadPoolExecutor(bench.options.jobs) as pool:
        contests = list(pool.map(lambda it: contest(bench, *it), chosen))
    kinds = dict.fromkeys(it.kind for it in contests)
    notes = [summary(kind, [it for it in contests if it.kind == kind]) for kind in kinds]
    notes += [f"{it.name} is refused: {it.refusal}" for it in contests if it.refusal]
    header = ["file", "kind", "complete", "most unplaced", "worst soft total", "FET's total"]
    return Section([run for it in contests for run in it.runs], header, [row(it) for it in contests], notes)
