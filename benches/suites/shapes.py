"""Shapes that offices have and the competitions lack: events that are tied together, and a week of half hours."""

import csv
import shutil
from itertools import product
from pathlib import Path

from process import SetupError
from report import Cell, Section, mean, share_complete
from solving import Bench, Run, Task

from . import campus

DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri")


def tied(bench: Bench, shape: str, seed: int) -> Path:
    term = bench.scratch / f"tied-{shape}-{seed}"
    program = bench.tool("make-tied", term, shape, str(seed))
    if program.status:
        raise SetupError(f"make-tied failed ({program.complaint()})")
    return term


def in_half_hours(hourly: Path) -> Path:
    """The same events in the same 9:00 to 18:00 week."""
    halved = shutil.copytree(hourly, hourly.with_name(f"{hourly.name}-halves"))
    with (hourly / "events.csv").open(newline="", encoding="utf-8") as file:
        events = [row | {"duration": 2 * int(row["duration"])} for row in csv.DictReader(file)]
    with (halved / "events.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(events[0]))
        writer.writeheader()
        writer.writerows(events)
    clock = [f"{9 + half // 2:02}:{half % 2 * 30:02}" for half in range(19)]
    periods = (f"{day},{clock[half]},{clock[half + 1]}\n" for day, half in product(DAYS, range(18)))
    (halved / "periods.csv").write_text("day,start,end\n" + "".join(periods))
    return halved


def row(name: str, runs: list[Run]) -> list[Cell]:
    seconds = [it.program.wall_seconds for it in runs]
    speed = mean(it.steps / it.seconds / 1e6 for it in runs if it.steps and it.seconds)
    return [name, share_complete(runs), f"{mean(seconds):.2f}", f"{max(seconds):.2f}", speed]


def run(bench: Bench) -> Section:
    options = bench.options
    done: dict[str, list[Run]] = {}
    for shape in filter(options.wants, ("sections", "bands")):
        tasks = [Task("shapes", tied(bench, shape, seed), seed, options.budget, True) for seed in options.seeds]
        done[f"tied {shape}, to complete"] = bench.solve_all(tasks)
    if options.wants("halves"):
        hourly = campus.made(bench)
        for name, source in ("hours", hourly), ("half hours", in_half_hours(hourly)):
            done[f"the campus in {name}"] = bench.solve_all([Task("shapes", source, 1, options.budget)])
    header = ["shape", "complete", "mean wall s", "worst wall s", "million steps a second"]
    notes = ["Each seed has a tied term of its own."]
    return Section([it for runs in done.values() for it in runs], header, [row(*it) for it in done.items()], notes)
