"""An invented university's spreadsheets, imported and saved as a project."""

import shutil
from pathlib import Path

from process import SetupError, measure
from report import Cell, Section
from solving import Bench, Run, Task

COHORTS = 110
CAMPUS_SEED = "1"
# Each table's name and headings as an office might have them, so that all must be guessed.
OFFICE = {
    "rooms": ("Salas", "Sala,Capacidade,Edifício,Características"),
    "events": ("Aulas", "Código,Disciplina,Tipo,Duração,Docente,Semanas,Características,Dia,Início,Sala,Fixo"),
    "enrolments": ("Inscrições", "Aluno,Evento"),
}


def as_an_office_keeps_it(campus: Path, office: Path) -> None:
    office.mkdir()
    for table in campus.iterdir():
        if table.stem in OFFICE:
            name, header = OFFICE[table.stem]
            rows = [header, *table.read_text(encoding="utf-8").splitlines()[1:]]
            (office / f"{name}.csv").write_text("\r\n".join(rows).replace(",", ";"), encoding="cp1252")
        else:
            shutil.copy(table, office)


def registrar_list(rows: int) -> str:
    """Sections with patterns, of which every fifth has a second row for its second teacher."""
    ways = [("MWF", f"{hour}:00 - {hour}:50") for hour in range(8, 18)] + [("TR", f"{hour}:00 - {hour + 1}:15") for hour in range(8, 18, 2)]
    lines = ["Subject,Catalog No,Section,Course Title,Instructor,Days,Time,Room,Enrolled,Status"]
    for row in range(rows):
        section = row - (row + 1) // 6
        (days, hours), room = ways[section % len(ways)], section // len(ways)
        teacher = f"Teacher {3 * room + section % 2 + (row % 6 == 5) * (2 - section % 2)}"
        lines.append(f"S{section // 900},{100 + section // 3 % 300},{section % 3},Topics {section // 3},{teacher},{days},{hours},R{room},{20 + row % 9},Open")
    return "\n".join(lines)


def room_grid(rows: int) -> str:
    """A row for each day and room, with a class in every second hour."""
    hours = range(8, 16)
    lines = ["Day,Room," + ",".join(f"{hour}:00-{hour + 1}:00" for hour in hours)]
    for row in range(rows):
        day, room = ["Mon", "Tue", "Wed", "Thu", "Fri"][5 * row // rows], row % (rows // 5)
        cells = (f'"CS{1000 + 4 * room + hour // 2} Topics\nDr Teacher{room}"' if hour % 2 else "" for hour in hours)
        lines.append(f"{day},R{room}," + ",".join(cells))
    return "\n".join(lines)


def previews(bench: Bench) -> list[tuple[str, Run]]:
    sheets = [(f"a registrar's list of {rows:,} rows", registrar_list(rows)) for rows in (10_000, 100_000)]
    sheets += [(f"a grid of {4 * rows:,} classes", room_grid(rows)) for rows in (2_000, 20_000)]
    runs = []
    for kind, text in sheets:
        sheet = bench.scratch / "sheet.csv"
        sheet.write_text(text, encoding="utf-8")
        program = measure([bench.cli, "convert", sheet, "--preview", "--no-memory", "--out", bench.scratch / "unwritten.ron"], patience=300)
        faults = [program.complaint()] if program.status or "left out" in program.stderr else []
        runs.append((f"preview of {kind}", Run(Task("imports", sheet, 1, bench.options.budget), program, faults)))
    return runs


def data_of(project: Path) -> list[str]:
    """Without its name, which is its file's, and without its weights, since an office's own files get another preset."""
    lines = [line.strip() for line in project.read_text(encoding="utf-8").splitlines()[5:]]
    rules = lines.index("rules: [")
    return lines[:rules] + lines[lines.index("],", rules) :]


def run(bench: Bench) -> Section:
    campus, office, workbook = (bench.scratch / f"imports-{COHORTS}{end}" for end in ("", "-office", ".xlsx"))
    if not bench.options.wants(campus.name):
        return Section([])
    for made in bench.tool("make-campus", campus, str(COHORTS), CAMPUS_SEED), measure([bench.cli, "convert", campus, "--out", workbook]):
        if made.status:
            raise SetupError(f"the campus could not be made ({made.complaint()})")
    as_an_office_keeps_it(campus, office)

    runs: list[Run] = []
    rows: list[list[Cell]] = []
    projects: list[list[str]] = []
    for kind, source in ("clean CSV", campus), ("an office's CSV", office), ("xlsx", workbook):
        out = bench.scratch / "imported.ron"
        program = measure([bench.cli, "convert", source, "--out", out], patience=300)
        faults = [program.complaint()] if program.status or "left out" in program.stderr else []
        if not faults:
            projects.append(data_of(out))
            faults += ["it gives another project than the clean tables"] if projects[-1] != projects[0] else []
        runs.append(Run(Task("imports", source, 1, bench.options.budget), program, faults))
        rows.append([kind, f"{program.wall_seconds:.2f}", program.peak_mb])

    for kind, preview in previews(bench):
        runs.append(preview)
        rows.append([kind, f"{preview.program.wall_seconds:.2f}", preview.program.peak_mb])

    enrolments = len((campus / "enrolments.csv").read_text().splitlines()) - 1
    notes = [f"{COHORTS} cohorts, {enrolments} enrolments. Time runs from start to exit, so it includes saving the project."]
    return Section(runs, ["from", "wall s", "peak MB"], rows, notes)
