"""Small cases: each possible one is solved, and each impossible one ends with its best partial timetable."""

from pathlib import Path

from report import Cell, Section
from solving import Bench, Task


def fewest_unplaced(case: Path) -> int:
    """A possible case comes with an answer. Each of the others holds one conflict, which costs one event."""
    return 0 if case.with_name(f"{case.name}.solved.csv").exists() else 1


def run(bench: Bench) -> Section:
    runs = bench.solve_all(
        Task("cases", case, seed, bench.options.budget, until_feasible=True, expected_unplaced=fewest_unplaced(case))
        for case in bench.instances("cases", "*/")
        for seed in bench.options.seeds
    )
    rows: list[list[Cell]] = [
        [
            it.task.instance,
            it.task.seed,
            it.program.status,
            it.verdict.unplaced if it.verdict else None,
            it.task.expected_unplaced,
            "FAILED" if it.faults else "ok",
        ]
        for it in runs
    ]
    notes = [f"{sum(not it.faults for it in runs)} of {len(runs)} runs are as expected."]
    return Section(runs, ["case", "seed", "exit", "unplaced", "fewest possible", "result"], rows, notes)
