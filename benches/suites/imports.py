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
            # The fourth and fifth lines open the project and name it after its file.
            projects.append(out.read_text(encoding="utf-8").splitlines()[5:])
            faults += ["it gives another project than the clean tables"] if projects[-1] != projects[0] else []
        runs.append(Run(Task("imports", source, 1, bench.options.budget), program, faults))
        rows.append([kind, f"{program.wall_seconds:.2f}", program.peak_mb])

    enrolments = len((campus / "enrolments.csv").read_text().splitlines()) - 1
    notes = [f"{COHORTS} cohorts, {enrolments} enrolments. Time runs from start to exit, so it includes saving the project."]
    return Section(runs, ["from", "wall s", "peak MB"], rows, notes)
