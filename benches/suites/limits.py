"""Files past the stated limits: how soon, and in how much memory, each is refused."""

import shutil
import zipfile
from collections.abc import Callable
from pathlib import Path

from options import Budget
from process import measure
from report import Cell, Section
from solving import Bench, Run, Task

Maker = Callable[[Path], None]
MILLION = 1_000_000


def text(head: str, rows: int = 0, row: Callable[[int], str] = str, tail: str = "") -> Maker:
    def write(path: Path) -> None:
        with path.open("w", encoding="utf-8") as file:
            file.write(head)
            file.writelines(map(row, range(rows)))
            file.write(tail)

    return write


def bomb(path: Path) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open("xl/workbook.xml", "w", force_zip64=True) as part:
            for _ in range(2000):
                part.write(b" " * MILLION)


PROJECT = "(version: 1, project: ("
FILES: list[tuple[str, str, Maker]] = [
    ("a header of two billion events", "a.tim", text("2000000000 10 5 200\n")),
    ("a workbook that unpacks to 2 GB", "a.xlsx", bomb),
    ("a million brackets deep", "a.ron", text("(x: ", 1, lambda _: "[" * MILLION)),
    ("groups 100,000 deep", "groups.csv", text("group,parent\n0,\n", 100_000, lambda it: f"{it + 1},{it}\n")),
    ("weeks 1 to two billion", "events.csv", text("event,weeks\nA,1-2000000000\n")),
    ("a file of 600 MB", "events.csv", text("event\n", 600, lambda _: "a" * MILLION)),
    ("100,001 events", "events.csv", text("event\n", 100_001, lambda it: f"E{it}\n")),
    ("500 MB of short rows", "events.csv", text("event\n", 500, lambda _: "a\n" * (MILLION // 2))),
    ("500 MB of long rows", "events.csv", text("event,note\n", 250_000, lambda it: f"E{it},{'x' * 1990}\n")),
    ("500 MB in one row", "events.csv", text("event,note\n", 500, lambda _: "a," * (MILLION // 2))),
    ("500,001 students", "enrolments.csv", text("student,event\n", 500_001, lambda it: f"s{it},A\n")),
    ("10,000,001 enrolments", "enrolments.csv", text("student,event\n", 10 * MILLION + 1, lambda it: f"s{it // 25},A\n")),
    ("500 MB of events in a project", "a.ron", text(PROJECT + "events: [", 500, lambda _: "(), " * (MILLION // 4), "]))")),
    (
        "11 million enrolments in a project",
        "a.ron",
        text(PROJECT + "enrolments: [", 440_000, lambda it: f'(student: "s{it}", events: [' + '"A", ' * 25 + "]),\n", "]))"),
    ),
    (
        "100,000 events with two of 40 teachers each",
        "events.csv",
        text("event,staff\n", 100_000, lambda it: f"E{it},A{it % 20};B{it // 5000}\n"),
    ),
    ("500 MB of courses", "a.ctt", text("Days: 5\nCOURSES:\n", 500, lambda _: "c\n" * (MILLION // 2))),
]


def run(bench: Bench) -> Section:
    runs: list[Run] = []
    rows: list[list[Cell]] = []
    folder = bench.scratch / "limits"
    for what, name, make in (it for it in FILES if bench.options.wants(it[0])):
        folder.mkdir()
        (folder / "events.csv").write_text("event\nA\n")
        make(folder / name)
        program = measure([bench.cli, "check", folder / name], patience=60)
        is_refused = program.status == 2 and name in program.stderr
        faults = [] if is_refused else [f"{what} was not refused by name ({program.complaint()[:300]})"]
        runs.append(Run(Task("limits", folder / name, 1, Budget(5)), program, faults))
        rows.append([what, name, program.status, f"{program.wall_seconds:.2f}", round(program.peak_mb)])
        shutil.rmtree(folder)
    return Section(runs, ["input", "file", "exit", "wall s", "peak MB"], rows)
