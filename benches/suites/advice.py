"""How long the advice on moving an event takes in an invented university, with some of it confirmed by `check`."""

import csv
import json
from collections import Counter
from pathlib import Path
from statistics import median
from typing import Any

from options import Budget
from process import SetupError, measure
from report import Cell, Section
from solving import Bench, Run, Task

COHORTS = 110
CAMPUS_SEED = "1"
LARGEST, SAMPLED, CONFIRMED = 100, 300, 3
MOST_MS = {"hint_seconds": 16, "chain_seconds": 200}
PATIENCE = 600
COLUMNS = ["event", "day", "start", "room"]

Row = dict[str, Any]


def read(table: Path) -> list[Row]:
    with table.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write(table: Path, rows: list[Row]) -> Path:
    with table.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([COLUMNS, *([row.get(column) for column in COLUMNS] for row in rows)])
    return table


def faults_of(bench: Bench, campus: Path, rows: list[Row], plans: list[Row]) -> list[str]:
    """Carries out each plan, and compares what it promised with a check of the whole timetable."""

    def check(moves: list[Row]) -> Row:
        moved = {move["event"]: move for move in moves}
        table = write(bench.scratch / "advice-moved.csv", [moved.get(row["event"], row) for row in rows])
        return json.loads(measure([bench.cli, "check", campus, table, "--json"], patience=60).stdout)

    before = check([])
    outcomes = ((plan, check(plan["moves"])) for plan in plans)
    return [
        f"the advice on {plan['event']} differs from the check"
        for plan, after in outcomes
        if any(after[key] - before[key] != plan[key] for key in ("hard", "soft"))
    ]


def run(bench: Bench) -> Section:
    campus, timetable = bench.scratch / f"advice-{COHORTS}", bench.scratch / "advice-timetable.csv"
    if not bench.options.wants(campus.name):
        return Section([])
    made = bench.tool("make-campus", campus, str(COHORTS), CAMPUS_SEED, timetable)
    if made.status:
        raise SetupError(f"make-campus failed ({made.complaint()})")
    placed = read(timetable)
    sizes = Counter(row["event"] for row in read(campus / "enrolments.csv"))
    largest = [event for event, _ in sizes.most_common(LARGEST)]
    sample = [row["event"] for row in placed[:: len(placed) // SAMPLED]]
    # With few events placed most starts fit, and each of those has to be priced.
    sparse = [row if index % 8 == 0 else {"event": row["event"]} for index, row in enumerate(placed)]
    cases = [("largest", "complete", placed, largest), ("sample", "complete", placed, sample)]
    cases.append(("largest", "an eighth placed", sparse, largest))

    runs: list[Run] = []
    rows: list[list[Cell]] = []
    slow = 0
    for name, state, places, events in cases:
        table = write(bench.scratch / "advice-start.csv", places)
        program = measure([bench.cli, "suggest", campus, table, "--json", "--chains", "--event", *events], patience=PATIENCE)
        task = Task("advice", campus, 1, Budget(PATIENCE))
        if program.status:
            runs.append(Run(task, program, [program.complaint()]))
            continue
        answer = json.loads(program.stdout)
        advice = answer["events"]
        firsts = ([it[kind][0] for it in advice if it[kind]][:CONFIRMED] for kind in ("places", "swaps", "chains"))
        runs.append(Run(task, program, faults_of(bench, campus, places, [plan for kind in firsts for plan in kind])))
        times = [f"{pick([1000 * it[key] for it in advice]):.2f}" for key in MOST_MS for pick in (median, max)]
        chained = sum(bool(it["chains"]) for it in advice)
        rows.append([f"{len(events)} {name}", state, f"{1000 * answer['index_seconds']:.1f}", *times, chained])
        slow += sum(any(1000 * it[key] >= most for key, most in MOST_MS.items()) for it in advice)

    header = ["events", "timetable", "index ms", "hints ms", "worst", "chains ms", "worst", "with a chain"]
    notes = [
        f"{COHORTS} cohorts and {len(placed)} events, the largest with {sizes[largest[0]]} students.",
        "Times are the median and the worst event, by the program's own clock. The index is built once a timetable.",
        f"{slow} are too slow: {MOST_MS['hint_seconds']} ms or more for hints, {MOST_MS['chain_seconds']} for chains.",
    ]
    return Section(runs, header, rows, notes)
