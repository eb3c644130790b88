"""An invented university as tables: how soon it has a complete timetable, and how that then improves."""

from pathlib import Path

from options import Budget
from process import SetupError
from report import Cell, Section, mean, share_complete
from solving import Bench, Task

# The data stays the same while --seeds varies the search.
CAMPUS_SEED = "1"
STAGES = (1, 10, 60)


def made(bench: Bench) -> Path:
    campus = bench.scratch / f"campus-{bench.options.cohorts}"
    if not campus.exists():
        program = bench.tool("make-campus", campus, str(bench.options.cohorts), CAMPUS_SEED)
        if program.status:
            raise SetupError(f"make-campus failed ({program.complaint()})")
    return campus


def run(bench: Bench) -> Section:
    options = bench.options
    if not options.wants(f"campus-{options.cohorts}"):
        return Section([])
    campus = made(bench)
    stages = {"first complete": (options.budget, True)}
    shorter = [Budget(seconds) for seconds in STAGES if options.cohorts / 110 <= seconds < options.budget.seconds]
    stages |= {f"after {budget}": (budget, False) for budget in (*shorter, options.budget)}
    runs = []
    rows: list[list[Cell]] = []
    for stage, (budget, until_feasible) in stages.items():
        done = bench.solve_all(Task("campus", campus, seed, budget, until_feasible) for seed in options.seeds)
        slowest = max(it.program.wall_seconds for it in done)
        largest = max(it.program.peak_mb for it in done)
        speed = mean(it.steps / it.seconds / 1e6 for it in done if it.steps and it.seconds)
        rows.append([stage, share_complete(done), f"{slowest:.3f}", largest, mean(it.penalty for it in done), speed])
        runs += done

    events = len((campus / "events.csv").read_text().splitlines()) - 1
    notes = [
        f"{options.cohorts} cohorts, {events} events. Time runs from start to exit, so from files to a file.",
        "Time and memory are the worst of the seeds. Memory never reads below the size of this script's process.",
        "For tables the referee confirms the hard rules; the penalty is Horarium's own.",
    ]
    return Section(runs, ["stage", "complete", "wall s", "peak MB", "mean penalty", "million steps a second"], rows, notes)
