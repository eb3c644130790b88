"""Runs a set of instances through `horarium-cli compare`, and has each result confirmed."""

import csv
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from process import SetupError, measure
from referee import Verdict, objections
from solving import Bench, Run, Task


def compare(bench: Bench, suite: str, sources: list[Path], until_feasible: bool) -> list[Run]:
    options = bench.options
    if not sources:
        return []
    folder = Path(tempfile.mkdtemp(dir=bench.scratch))
    command: list[str | Path] = [bench.cli, "compare", *sources, "--out", folder, *options.budget.arguments()]
    command += ["--methods", options.method, "--runs", str(len(options.seeds))]
    command += ["--threads", str(options.threads), "--jobs", str(options.jobs)]
    command += ["--until-feasible"] if until_feasible else []
    count = len(sources) * len(options.seeds)
    print(f"{suite}: {count} runs of {options.budget}", file=sys.stderr)
    program = measure(command, patience=None if options.budget.steps else count * (2 * options.budget.seconds + 60))
    if program.status:
        raise SetupError(f"horarium-cli compare failed on {suite} ({program.complaint()})")
    with (folder / "runs.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    if len(rows) != count:
        raise SetupError(f"horarium-cli compare made {len(rows)} of {count} runs on {suite}")

    def confirmed(row: dict[str, str]) -> Run:
        source = next(it for it in sources if it.stem == row["instance"])
        task = Task(suite, source, int(row["seed"]), options.budget, until_feasible)
        claim = Verdict(row["feasible"] == "true", int(row["unplaced"]), int(row["hard"]), int(row["soft"]), {})
        faults = objections(claim, bench.tool("referee", source, folder / row["timetable"]))
        seconds = float(row["seconds"])
        return Run(task, replace(program, wall_seconds=seconds), faults, claim, seconds, int(row["steps"]))

    with ThreadPoolExecutor(options.jobs * options.threads) as pool:
        return list(pool.map(confirmed, rows))
