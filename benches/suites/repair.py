"""A room is closed for a day: how many events a repair moves, beside the fewest possible."""

import csv
import json
import shutil
import sys
from collections import Counter
from pathlib import Path

from least_change import fewest_moves
from process import SetupError, measure
from referee import Verdict, objections
from report import Cell, Section
from solving import Bench, Run, Task

CAMPUS_SEED = "1"
SECONDS = "5"
# The busiest days of this many rooms of each kind are closed, one at a time.
ROOMS_A_KIND = 2


def rows_of(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def closures(campus: Path, timetable: Path) -> list[tuple[str, str]]:
    """A pin in a closed room cannot be kept, so those days are passed over."""
    pinned = {(row["room"], row["day"]) for row in rows_of(campus / "events.csv") if row["pinned"]}
    loads = Counter((row["room"], row["day"]) for row in rows_of(timetable))
    chosen: dict[str, dict[str, str]] = {}
    for room, day in sorted(set(loads) - pinned, key=lambda it: (-loads[it], it)):
        of_kind = chosen.setdefault(room[:3], {})
        if len(of_kind) < ROOMS_A_KIND:
            of_kind.setdefault(room, day)
    return [closure for of_kind in chosen.values() for closure in of_kind.items()]


def run(bench: Bench) -> Section:
    campus = bench.scratch / f"repair-{bench.options.cohorts}"
    if not bench.options.wants(campus.name):
        return Section([])
    hidden, solved = bench.scratch / "generated.csv", bench.scratch / "solved.csv"
    made = bench.tool("make-campus", campus, str(bench.options.cohorts), CAMPUS_SEED, hidden)
    made = made if made.status else measure([bench.cli, "solve", campus, "--out", solved, "--time", SECONDS])
    if made.status:
        raise SetupError(f"the campus could not be made ({made.complaint()})")

    runs: list[Run] = []
    rows: list[list[Cell]] = []
    for start in hidden, solved:
        for room, day in closures(campus, start):
            closed, out = bench.scratch / f"{start.stem}-{room}-{day}", bench.scratch / "repaired.csv"
            shutil.copytree(campus, closed)
            with (closed / "unavailable.csv").open("a", encoding="utf-8") as file:
                file.write(f"room,{room},{day},,,\n")
            command: list[str | Path] = [bench.cli, "solve", closed, "--repair", "--from", start, "--out", out]
            program = measure([*command, "--time", SECONDS, "--threads", str(bench.options.threads), "--json"], patience=60)
            claim = Verdict.printed_by(program)
            faults = objections(claim, bench.tool("referee", closed, out)) if claim else [program.complaint()]
            if faults or program.status:
                runs.append(Run(Task("repair", closed, 1, bench.options.budget), program, faults or ["it is incomplete"]))
                continue
            before, after = ({row["event"]: (row["day"], row["start"], row["room"]) for row in rows_of(it)} for it in (start, out))
            moved = [event for event in before if before[event] != after[event]]
            if json.loads(program.stdout)["moved"] != len(moved):
                faults.append(f"{len(moved)} events moved, which is not what it says")
            retimed = sum(before[event][:2] != after[event][:2] for event in moved)
            displaced = sum((place[2], place[0]) == (room, day) for place in before.values())
            fewest = displaced if len(moved) == displaced else fewest_moves(closed, room[:3], before, after)
            runs.append(Run(Task("repair", closed, 1, bench.options.budget), program, faults))
            rows.append([closed.name, displaced, len(moved), retimed, fewest, f"{program.wall_seconds:.2f}"])
            sys.stderr.write(f"repair {rows[-1]}\n")

    notes = ["The fewest possible is proved by an exact solver where more move than were displaced; without `ortools` it is blank."]
    return Section(runs, ["timetable and closure", "displaced", "moved", "to another time", "fewest possible", "wall s"], rows, notes)
