"""An invented university's published term: a room closed for one date, the search for free rooms, and the web pages."""

import csv
import json
import shutil
from collections import Counter
from datetime import date, timedelta
from pathlib import Path
from statistics import median

from process import Finished, SetupError, measure
from report import Cell, Section
from solving import Bench, Run, Task

COHORTS = 110
CAMPUS_SEED = "1"
FIRST_MONDAY = date(2027, 1, 18)
WEEKS = 12
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"]
CLOSURES = 12
MOST_EXTRA = 2


def rows_of(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def on(day: str) -> date:
    """In the fifth week."""
    return FIRST_MONDAY + timedelta(weeks=4, days=DAYS.index(day))


def published_term(bench: Bench, timetable: Path) -> Path:
    campus, term = bench.scratch / "dates-campus", bench.scratch / "dates-term"
    made = bench.tool("make-campus", campus, str(COHORTS), CAMPUS_SEED, timetable)
    if made.status:
        raise SetupError(f"make-campus failed ({made.complaint()})")
    mondays = (f"{week + 1},{FIRST_MONDAY + timedelta(weeks=week)}\n" for week in range(WEEKS))
    (campus / "term.csv").write_text("week,monday\n" + "".join(mondays))
    published = measure([bench.cli, "publish", campus, timetable, "--out", f"{term}/"], patience=60)
    if published.status:
        raise SetupError(f"the term could not be published ({published.complaint()})")
    return term


def busiest(term: Path, timetable: Path) -> list[tuple[str, str]]:
    """Rooms and days with the most meetings, one for each kind of room in turn."""
    kinds = {row["room"]: (row["capacity"], row["features"]) for row in rows_of(term / "rooms.csv")}
    load = Counter((row["room"], row["day"]) for row in rows_of(timetable) if row["room"])
    turns: Counter[tuple[str, str]] = Counter()
    ranked = []
    for (room, day), _ in load.most_common():
        turns[kinds[room]] += 1
        ranked.append((turns[kinds[room]], len(ranked), room, day))
    return [(room, day) for _, _, room, day in sorted(ranked)[:CLOSURES]]


def close(bench: Bench, term: Path, timetable: Path, room: str, day: str) -> tuple[Finished, list[str]]:
    closed, mended = bench.scratch / "dates-closed", bench.scratch / "dates-mended"
    for folder in (closed, mended):
        shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(term, closed)
    rows = rows_of(closed / "unavailable.csv") + [{"kind": "room", "name": room, "date": str(on(day))}]
    with (closed / "unavailable.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, ["kind", "name", "day", "start", "end", "weight", "date"])
        writer.writeheader()
        writer.writerows(rows)
    # An office keeps its term as a project file. The referee reads tables.
    project = bench.scratch / "dates-closed.ron"
    project.unlink(missing_ok=True)
    before = measure([bench.cli, "convert", closed, "--out", project], patience=60)
    command: list[str | Path] = [bench.cli, "solve", project, "--repair", "--today", str(FIRST_MONDAY), "--json"]
    program = measure([*command, "--out", project], patience=60)
    after = measure([bench.cli, "convert", project, "--out", f"{mended}/"], patience=60)
    if failed := next((it for it in (before, program, after) if it.status), None):
        return failed, [failed.complaint()]
    # The referee gets the weekly timetable as it was.
    referee = bench.tool("referee", mended, timetable)
    return program, [f"the referee objects: {referee.stdout.strip()}"] if referee.status else []


def run(bench: Bench) -> Section:
    if not bench.options.wants(f"dates-{COHORTS}"):
        return Section([])
    timetable = bench.scratch / "dates-timetable.csv"
    term = published_term(bench, timetable)
    runs: list[Run] = []
    rows: list[list[Cell]] = []

    def record(job: str, program: Finished, faults: list[str], result: str) -> None:
        runs.append(Run(Task("dates", term, len(runs) + 1, bench.options.budget), program, faults))
        rows.append([job, result, f"{program.wall_seconds:.2f}", program.peak_mb])

    within = 0
    for room, day in busiest(term, timetable):
        program, faults = close(bench, term, timetable, room, day)
        said = {} if program.status else json.loads(program.stdout)
        within += not faults and not said["cancelled"] and said["exceptions"] <= said["displaced"] + MOST_EXTRA
        result = ", ".join(f"{said.get(key)} {key}" for key in ("displaced", "exceptions", "cancelled"))
        record(f"{room} closed on {on(day)}", program, faults, result)

    searches = []
    teacher = rows_of(term / "events.csv")[0]["staff"]
    questions = [["--date", str(on(day)), "--seats", "30"] for day in DAYS]
    for question in [*questions, ["--day", "Wed"], ["--day", "Fri", "--weeks", "odd", "--staff", teacher]]:
        program = measure([bench.cli, "free-rooms", term, "--start", "16:00", *question, "--json"], patience=60)
        said = {"rooms": [], "seconds": 0.0} if program.status else json.loads(program.stdout)
        searches.append(1000 * said["seconds"])
        result = f"{len(said['rooms'])} rooms in {searches[-1]:.1f} ms"
        record("free-rooms " + " ".join(question), program, [program.complaint()] if program.status else [], result)

    site = bench.scratch / "dates-site"
    for job in ("web pages and calendars", "the same, over the earlier ones"):
        command: list[str | Path] = [bench.cli, "export", term, "--format", "html", "--zone", "Europe/London"]
        program = measure([*command, "--out", f"{site}/"], patience=300)
        files = list(site.glob("*"))
        result = f"{len(files)} files, {sum(it.stat().st_size for it in files) / 1e6:.0f} MB"
        record(job, program, [program.complaint()] if program.status else [], result)

    notes = [
        f"{COHORTS} cohorts and {WEEKS} weeks, published. Wall time runs from start to exit, with reading and writing.",
        f"{within} of {CLOSURES} closures cancel nothing, and take at most {MOST_EXTRA} exceptions more than they displace.",
        f"The search itself takes {median(searches):.1f} ms at the median, and {max(searches):.1f} ms at worst.",
    ]
    return Section(runs, ["job", "result", "wall s", "peak MB"], rows, notes)
