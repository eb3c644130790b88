"""An invented university's timetable, exported in each format for each room and each member of staff."""

import csv
from pathlib import Path

from process import SetupError, measure
from report import Cell, Section
from solving import Bench, Run, Task

COHORTS = 110
CAMPUS_SEED = "1"
MOST_SECONDS = 5
TERM = ["--term-start", "2027-01-18", "--weeks", "12", "--zone", "Europe/London"]
# Each format, how its files start, and whether all names go into one file.
EXPORTS = [
    ("csv", b"event,", False),
    ("ics", b"BEGIN:VCALENDAR", False),
    ("xlsx", b"PK", False),
    ("xlsx", b"PK", True),
    ("pdf", b"%PDF", False),
    ("pdf", b"%PDF", True),
]


def names_in(table: Path, column: str) -> set[str]:
    with table.open(encoding="utf-8", newline="") as file:
        return {name for row in csv.DictReader(file) for name in row[column].split(";") if name}


def faults_of(files: list[Path], expected: int, start: bytes) -> list[str]:
    faults = [f"{len(files)} files, where {expected} are due"] if len(files) != expected else []
    return faults + [f"{file.name} is not in its format" for file in files if not file.read_bytes().startswith(start)]


def run(bench: Bench) -> Section:
    campus, timetable = bench.scratch / f"exports-{COHORTS}", bench.scratch / "exports-timetable.csv"
    if not bench.options.wants(campus.name):
        return Section([])
    made = bench.tool("make-campus", campus, str(COHORTS), CAMPUS_SEED, timetable)
    if made.status:
        raise SetupError(f"make-campus failed ({made.complaint()})")
    names = {"room": names_in(campus / "rooms.csv", "room"), "staff": names_in(campus / "events.csv", "staff")}

    runs: list[Run] = []
    rows: list[list[Cell]] = []
    for extension, start, is_one_file in EXPORTS:
        for by in names:
            name = f"{extension}-by-{by}" + ("-in-one" if is_one_file else "")
            folder = bench.scratch / name
            folder.mkdir()
            out = folder / f"all.{extension}" if is_one_file else folder
            command: list[str | Path] = [bench.cli, "export", campus, timetable, "--out", out]
            program = measure([*command, "--by", by, "--format", extension, *TERM], patience=300)
            files = list(folder.iterdir())
            faults = faults_of(files, 1 if is_one_file else len(names[by]), start)
            if program.status:
                faults = [program.complaint()]
            runs.append(Run(Task("exports", folder, 1, bench.options.budget), program, faults))
            megabytes = sum(file.stat().st_size for file in files) / 1e6
            rows.append([extension, by, len(files), f"{program.wall_seconds:.2f}", program.peak_mb, megabytes])

    slow = sum(it.program.wall_seconds >= MOST_SECONDS for it in runs)
    notes = [
        f"{COHORTS} cohorts, {len(names['room'])} rooms and {len(names['staff'])} staff.",
        "Time runs from start to exit, so it includes reading the tables and judging the timetable.",
        f"{len(runs) - slow} of {len(runs)} exports take less than {MOST_SECONDS} s.",
    ]
    return Section(runs, ["format", "by", "files", "wall s", "peak MB", "written MB"], rows, notes)
