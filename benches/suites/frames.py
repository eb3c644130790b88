"""How the window keeps up with a whole term, with all five parts: opening, saving, and the frames of each view."""

import json
from pathlib import Path
from statistics import median

from options import Budget
from process import SetupError, measure
from report import Cell, Section
from solving import Bench, Run, Task

from .terms import PARTS, made

UNTIL_COMPLETE = Budget(600)


def solved(bench: Bench, term: Path) -> tuple[Run, Path]:
    project = bench.scratch / f"{term.name}.ron"
    program = measure([bench.cli, "solve", term, "--out", project, "--until-feasible", *UNTIL_COMPLETE.arguments()])
    faults = [program.complaint()] if program.status else []
    return Run(Task("frames", term, 1, UNTIL_COMPLETE, True), program, faults), project


def run(bench: Bench) -> Section:
    window = bench.cli.with_name("horarium")
    if not window.is_file():
        raise SetupError(f"{window} is missing; run cargo build --release --features time-frames")
    solve, project = solved(bench, made(bench, PARTS[-1]))
    program = measure([window, "--time-frames", project])
    if program.status:
        raise SetupError(f"horarium --time-frames failed ({program.complaint()}); it needs --features time-frames")
    times = json.loads(program.stdout)
    rows: list[list[Cell]] = [
        [view, median(at_rest), max(at_rest), median(times["solving"][view]), max(times["solving"][view])]
        for view, at_rest in times["at_rest"].items()
    ]
    notes = [
        f"{bench.options.cohorts} programmes. Opening took {times['open_seconds']:.2f} s, saving {times['save_seconds']:.2f} s.",
        f"The window's peak memory, with a solve on every core, was {program.peak_mb:.0f} MB.",
        "Milliseconds from input to triangles at 1280x720, over 30 frames from the one that opens the view.",
    ]
    return Section([solve], ["view", "median", "worst", "median, solving", "worst, solving"], rows, notes)
