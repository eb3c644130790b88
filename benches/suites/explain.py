"""`explain` on a university, on the public instances, and on each kind of fault buried in a faculty."""

import csv
import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from process import Finished, SetupError, measure
from report import Cell, Section
from solving import Bench, Run, Task

UNIVERSITY, FACULTY = 110, 12
CAMPUS_SEED = "1"
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"]
PUBLIC = ["itc2002", "itc2007-pe", "itc2007-cb", "socha", "lewis", "cb-real"]
# How much the faulty events have in common with the faculty, besides its rooms.
WAYS = ["rooms", "teachers", "students", "everything"]

Row = dict[str, str]


def read(table: Path) -> list[Row]:
    with table.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def clock(hour: int) -> str:
    return f"{hour:02}:00"


class Faculty:
    """A faculty's tables, to which a fault is added where the hidden timetable leaves space for all but one event."""

    def __init__(self, folder: Path, timetable: Path, way: str) -> None:
        self.tables = {path.stem: read(path) for path in folder.glob("*.csv")}
        self.way = way
        events = {row["event"]: row for row in self.tables["events"]}
        self.busy: dict[str, set[tuple[str, int]]] = {}
        periods = {}
        for place in read(timetable):
            event, start = events[place["event"]], int(place["start"][:2])
            periods[place["event"]] = {(place["day"], start + n) for n in range(int(event["duration"]))}
            for name in (event["staff"], place["room"]):
                self.busy.setdefault(name, set()).update(periods[place["event"]])
        for row in self.tables["enrolments"]:
            self.busy.setdefault(row["student"], set()).update(periods[row["event"]])
        for row in self.tables["unavailable"]:
            self.busy[row["name"]].update((row["day"], h) for h in range(int(row["start"][:2]), int(row["end"][:2])))

    def add(self, table: str, **row: str | int) -> None:
        self.tables[table].append({key: str(value) for key, value in row.items()})

    def free(self, table: str, column: str, day: str, hours: range) -> str:
        """Books the first name in a column that has nothing in these hours."""
        wanted = {(day, hour) for hour in hours}
        name = next(row[column] for row in self.tables[table] if not self.busy.get(row[column], set()) & wanted)
        self.busy.setdefault(name, set()).update(wanted)
        return name

    def teacher(self, day: str, hours: range, otherwise: str) -> str:
        return self.free("events", "staff", day, hours) if self.way in ("teachers", "everything") else otherwise

    def student(self, day: str, hours: range, otherwise: str) -> str:
        shares = self.way in ("students", "everything")
        return self.free("enrolments", "student", day, hours) if shares else otherwise

    def event(self, name: str, day: str, hours: range, /, **columns: str | int) -> None:
        """Its teacher and student are free in these hours."""
        staff = columns.pop("staff", None) or self.teacher(day, hours, f"Dr {name}")
        self.add("events", **{"event": name, "size": 20, "staff": staff, **columns})
        self.add("enrolments", student=self.student(day, hours, f"s-{name}"), event=name)

    def confine(self, kind: str, name: str, day: str, hours: range) -> None:
        for other in DAYS:
            spans = [(0, hours.start), (hours.stop, 24)] if other == day else [(0, 24)]
            for start, end in spans:
                self.add("unavailable", kind=kind, name=name, day=other, start=clock(start), end=clock(end))

    def write(self, folder: Path) -> None:
        folder.mkdir()
        for name, rows in self.tables.items():
            with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
                writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
                writer.writeheader()
                writer.writerows(rows)


@dataclass(frozen=True)
class Fault:
    kind: str
    events: list[str]
    says: str


def overloaded_teacher(faculty: Faculty) -> Fault:
    faculty.confine("staff", "T1", "Wed", range(9, 15))
    for name, hours in {"ALG": range(9, 11), "GEO": range(11, 13), "NUM": range(12, 15)}.items():
        staff = ";".join(filter(None, ["T1", faculty.teacher("Wed", hours, "")]))
        faculty.event(name, "Wed", hours, staff=staff, duration=len(hours))
    return Fault("overload", ["ALG", "GEO", "NUM"], "T1 teaches 7 periods and is available for 6")


def no_room_fits(faculty: Faculty) -> Fault:
    faculty.event("CHEM", "Mon", range(9, 10), size=120, features="lab")
    return Fault("no_room", ["CHEM"], "seats 40")


def ring(faculty: Faculty, names: list[str]) -> None:
    hours = range(9, 11)
    for name, neighbour in zip(names, names[1:] + names[:1]):
        faculty.event(name, "Mon", hours)
        faculty.confine("event", name, "Mon", hours)
        student = faculty.student("Mon", hours, f"s-{name}-{neighbour}")
        for event in (name, neighbour):
            faculty.add("enrolments", student=student, event=event)


def three_in_two(faculty: Faculty) -> Fault:
    ring(faculty, names := ["BIO", "LAW", "MUS"])
    return Fault("clique", names, "share students pairwise, and have only the same 2 periods")


def five_in_a_ring(faculty: Faculty) -> Fault:
    """No count shows this one."""
    ring(faculty, names := ["BIO", "LAW", "MUS", "GYM", "ZOO"])
    return Fault("contradiction", names, "cannot all be placed")


def clashing_pins(faculty: Faculty) -> Fault:
    room = faculty.free("rooms", "room", "Mon", range(9, 11))
    for name, hours in {"ECO": range(9, 11), "PHY": range(10, 11)}.items():
        place = {"day": "Mon", "start": clock(hours.start), "room": room, "pinned": "both"}
        faculty.event(name, "Mon", hours, duration=len(hours), **place)
    return Fault("pins", ["ECO", "PHY"], f"both pinned in {room} on Mon at 10:00")


def one_lab(faculty: Faculty) -> Fault:
    """The faculty's own classes could use this lab too."""
    faculty.add("rooms", room="LAB1", capacity=40, features="lab;fume hood")
    faculty.confine("room", "LAB1", "Thu", range(9, 15))
    names = [f"PRAC{n}" for n in range(1, 8)]
    for name in names:
        faculty.event(name, "Thu", range(9, 15), features="fume hood")
    return Fault("room_shortage", names, "LAB1, the only one, has 6")


def order_loop(faculty: Faculty) -> Fault:
    names = ["INTRO", "CORE", "FINAL"]
    for day, name, after in zip(DAYS[1:], names, names[1:] + names[:1]):
        faculty.event(name, day, range(9, 10))
        faculty.add("links", rule="before", first=name, second=after)
    faculty.add("links", rule="before", first="ART", second="CORE")
    return Fault("loop", names, "must each come before the next, in a circle")


BURIALS: list[Callable[[Faculty], Fault]] = [
    overloaded_teacher,
    no_room_fits,
    three_in_two,
    clashing_pins,
    one_lab,
    order_loop,
    five_in_a_ring,
]


def explain(bench: Bench, source: Path, fault: Fault | None) -> tuple[Run, float]:
    """The run, and the seconds that it spent on counting."""
    program: Finished = measure([bench.cli, "explain", source, "--json"], patience=300)
    task = Task("explain", source, 1, bench.options.budget)
    if program.status != (1 if fault else 0):
        return Run(task, program, [program.complaint()]), 0
    said = json.loads(program.stdout)
    found = [(it["kind"], sorted(it["events"])) for it in said["findings"]]
    is_right = not fault or found == [(fault.kind, sorted(fault.events))] and fault.says in program.stdout
    faults = [] if is_right else [" ".join(it["sentence"] for it in said["findings"])]
    return Run(task, program, faults, seconds=said["seconds"]), said["counting_seconds"]


def campus(bench: Bench, cohorts: int) -> tuple[Path, Path]:
    folder, timetable = bench.scratch / f"explain-{cohorts}", bench.scratch / f"explain-{cohorts}.csv"
    made = bench.tool("make-campus", folder, str(cohorts), CAMPUS_SEED, timetable)
    if made.status:
        raise SetupError(f"make-campus failed ({made.complaint()})")
    return folder, timetable


def run(bench: Bench) -> Section:
    runs: list[Run] = []
    rows: list[list[Cell]] = []

    def record(name: str, explained: list[tuple[Run, float]], solves: list[Run]) -> None:
        if explained:
            right = f"{sum(not it.faults for it, _ in explained)}/{len(explained)}"
            counting, wall = max(it for _, it in explained), max(it.program.wall_seconds for it, _ in explained)
            placed = f"{sum(not it.faults for it in solves)}/{len(solves)}" if solves else None
            rows.append([name, right, f"{counting:.3f}", f"{wall:.2f}", placed])
            runs.extend([it for it, _ in explained] + solves)

    if bench.options.wants(f"explain-{UNIVERSITY}"):
        record(f"{UNIVERSITY} cohorts", [explain(bench, campus(bench, UNIVERSITY)[0], None)], [])
    tables, timetable = campus(bench, FACULTY)
    for bury in BURIALS:
        name = bury.__name__.replace("_", "-")
        explained, tasks = [], []
        for way in WAYS if bench.options.wants(name) else []:
            faculty, folder = Faculty(tables, timetable, way), bench.scratch / f"{name}-{way}"
            faculty.event("ART", "Mon", range(12, 13))
            fault = bury(faculty)
            faculty.write(folder)
            explained.append(explain(bench, folder, fault))
            tasks.append(Task("explain", folder, 1, bench.options.budget, until_feasible=True, expected_unplaced=1))
        record(name, explained, bench.solve_all(tasks))
    for suite in PUBLIC:
        record(suite, [explain(bench, path, None) for path in bench.instances(f"benchmarks/{suite}", "*.*t*")], [])

    notes = [
        f"Each fault is buried in {FACULTY} cohorts in {len(WAYS)} ways, sharing {', '.join(WAYS)}.",
        "An answer is right if it has one finding, with just the fault's events; or none, where a timetable exists.",
        "Times are the worst of a row. Wall time runs from start to exit, with the short solve and the search.",
    ]
    return Section(runs, ["input", "right", "counting s", "wall s", "solve places the rest"], rows, notes)
