"""Writes results as Markdown, which also reads well on a terminal, and as CSV."""

import csv
import os
import platform
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean

from options import Options
from solving import Run

Cell = str | int | float | None


@dataclass(frozen=True)
class Section:
    """What a suite hands back."""

    runs: list[Run]
    header: Sequence[str] = ()
    rows: Sequence[Sequence[Cell]] = ()
    notes: list[str] = field(default_factory=list)


def mean(figures: Iterable[float | None]) -> float | None:
    """The mean of the figures that exist."""
    known = [figure for figure in figures if figure is not None]
    return fmean(known) if known else None


def share_complete(runs: Sequence[Run]) -> str:
    return f"{sum(run.complete for run in runs)}/{len(runs)}"


def cpu_name() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or platform.machine())


def heading(options: Options) -> str:
    return (
        f"# Horarium benchmark\n\nCPU: {cpu_name()}, {os.cpu_count()} logical cores. Budget: {options.budget} a run. "
        f"Method: {options.method}. Threads: {options.threads}. Seeds: {len(options.seeds)}. Runs side by side: {options.jobs}.\n"
    )


def table(header: Sequence[str], rows: Sequence[Sequence[Cell]]) -> list[str]:
    def text(cell: Cell) -> str:
        return "-" if cell is None else f"{cell:.1f}" if isinstance(cell, float) else str(cell)

    cells = [[text(cell) for cell in row] for row in [header, *rows]]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    padded = ([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])] for row in cells)
    return [f"| {' | '.join(row)} |" for row in padded]


def section(name: str, result: Section) -> str:
    notes = list(result.notes)
    overshoots = [(run.overshoot, str(run.task)) for run in result.runs if run.overshoot is not None]
    if overshoots:
        worst, task = max(overshoots)
        notes.append(f"Worst overshoot: {worst:.3f} s" + (f" ({task})." if worst else "."))
    notes += [f"**FAILED** {run.task}: {fault}" for run in result.runs for fault in run.faults]
    return "\n".join([f"## {name}", "", *table(result.header, result.rows), "", *(f"- {note}" for note in notes), ""])


def csv_row(run: Run) -> dict[str, Cell]:
    task, verdict = run.task, run.verdict
    return {
        "suite": task.suite,
        "instance": task.instance,
        "seed": task.seed,
        "budget": str(task.budget),
        "until_feasible": int(task.until_feasible),
        "exit": run.program.status,
        "unplaced": verdict.unplaced if verdict else None,
        "unsectioned": verdict.unsectioned if verdict else None,
        "hard": verdict.hard if verdict else None,
        "soft": verdict.soft if verdict else None,
        "steps": run.steps,
        "solve_seconds": run.seconds,
        "wall_seconds": round(run.program.wall_seconds, 3),
        "overshoot_seconds": None if run.overshoot is None else round(run.overshoot, 3),
        "peak_mb": round(run.program.peak_mb, 1),
        "faults": "; ".join(run.faults),
    }


def save(markdown: Path, parts: list[str], runs: list[Run]) -> None:
    markdown.write_text("\n".join(parts), encoding="utf-8")
    rows = [csv_row(run) for run in runs]
    with markdown.with_suffix(".csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
