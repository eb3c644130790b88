"""An invented university as tables: how soon it has a complete timetable, and how that then improves."""

from options import Budget
from process import SetupError
from report import Cell, Section, mean, share_complete
from solving import Bench, Task

# The data stays the same while --seeds varies the search.
CAMPUS_SEED = "1"


def run(bench: Bench) -> Section:
    options = bench.options
    campus = bench.scratch / f"campus-{options.cohorts}"
    if not options.wants(campus.name):
        return Section([])
    made = bench.tool("make-campus", campus, str(options.cohorts), CAMPUS_SEED)
    if made.status:
        raise SetupError(f"make-campus failed ({made.complaint()})")

    stages = {"first complete": (options.budget, True)}
    stages |= {f"after {budget}": (budget, False) for budget in (Budget(1), options.budget)}
    runs = []
    rows: list[list[Cell]] = []
    for stage, (budget, until_feasible) in stages.items():
        done = bench.solve_all(Task("campus", campus, seed, budget, until_feasible) for seed in options.seeds)
        slowest = max(it.program.wall_seconds for it in done)
        largest = max(it.program.peak_mb for it in done)
        rows.append([stage, share_complete(done), f"{slowest:.3f}", largest, mean(it.penalty for it in done)])
        runs += done

    events = len((campus / "events.csv").read_text().splitlines()) - 1
    notes = [
        f"{options.cohorts} cohorts, {events} events. Time runs from start to exit, so from files to a file.",
        "Time and memory are the worst of the seeds. Memory never reads below the size of this script's process.",
        "For tables the referee confirms the hard rules; the penalty is Horarium's own.",
    ]
    return Section(runs, ["stage", "complete", "wall s", "peak MB", "mean penalty"], rows, notes)
