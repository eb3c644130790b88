"""Invented terms that use the tables for a whole term: how soon each has a complete timetable."""

from pathlib import Path

from process import SetupError
from report import Cell, Section, mean, share_complete
from solving import Bench, Task

# The data stays the same while --seeds varies the search.
TERM_SEED = "1"
PARTS = (
    "patterns",
    "places",
    "places,workloads",
    "patterns,places,workloads",
    "sections,staff",
    "patterns,places,workloads,sections,staff",
)


def made(bench: Bench, parts: str) -> Path:
    term = bench.scratch / f"term-{bench.options.cohorts}-{parts.replace(',', '+')}"
    if not term.exists():
        program = bench.tool("make-term", term, str(bench.options.cohorts), TERM_SEED, "--with", parts)
        if program.status:
            raise SetupError(f"make-term failed ({program.complaint()})")
    return term


def run(bench: Bench) -> Section:
    options = bench.options
    runs = []
    rows: list[list[Cell]] = []
    for parts in (it for it in PARTS if options.wants(it.replace(",", "+"))):
        term = made(bench, parts)
        tasks = (Task("terms", term, seed, options.budget, True, has_sections="sections" in parts) for seed in options.seeds)
        done = bench.solve_all(tasks)
        seconds = [it.program.wall_seconds for it in done]
        largest = max(it.program.peak_mb for it in done)
        rows.append([parts, share_complete(done), f"{mean(seconds):.2f}", f"{max(seconds):.2f}", largest])
        runs += done
    notes = [f"{options.cohorts} programmes. Time runs from start to exit, so from files to a file."]
    return Section(runs, ["with", "complete", "mean wall s", "worst wall s", "peak MB"], rows, notes)
