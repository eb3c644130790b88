"""Holds what horarium-cli says of a timetable against the independent referee."""

import json
from dataclasses import dataclass

from process import Finished

# These bind only once a person's events are all placed. The referee counts them before that.
MENDABLE = ("gaps_per_day", "gaps_per_week", "min_periods_per_day", "MaxBreaks")
# The referees count a missing place in a section as a broken rule. Horarium calls the timetable incomplete.
MISSING = ("section_missing", "course_missed", "subpart_missed")
# Horarium's rules that make up each part of ITC-2019's cost.
PARTS = {"time": ["pattern"], "room": ["room_price"], "distribution": ["link", "limit"], "student": ["student_clash"]}


@dataclass(frozen=True)
class Verdict:
    feasible: bool
    unplaced: int
    hard: int
    soft: int | None
    """The referee gives none for tables, where it judges the hard rules alone."""
    rules: dict[str, int]
    unsectioned: int = 0

    @staticmethod
    def printed_by(program: Finished) -> "Verdict | None":
        if program.status not in (0, 1):
            return None
        try:
            said = json.loads(program.stdout)
            figures = said["feasible"], said["unplaced"], said["hard"], said.get("soft")
            return Verdict(*figures, said.get("rules", {}), said.get("unsectioned", 0))
        except (ValueError, KeyError, TypeError):
            return None


def objections(claim: Verdict, referee: Finished) -> list[str]:
    ruling = Verdict.printed_by(referee)
    if ruling is None:
        return [f"the referee could not read the timetable ({referee.complaint()})"]
    broken: dict[str, int] = json.loads(referee.stdout)["broken"]
    hard = ruling.hard - sum(broken.get(rule, 0) for rule in MENDABLE if ruling.unplaced)
    missing = sum(broken.get(rule, 0) for rule in MISSING)
    hard -= missing
    costs = claim.rules | {part: sum(claim.rules.get(rule, 0) for rule in rules) for part, rules in PARTS.items()}
    figures: list[tuple[str, int | None, int | None]] = [
        ("feasible", claim.feasible, ruling.feasible),
        ("unplaced", claim.unplaced, ruling.unplaced),
        ("hard", claim.hard, hard),
        ("all students are sectioned", not claim.unsectioned, not missing),
        ("soft", claim.soft, ruling.soft),
        *((rule, costs.get(rule, 0), cost) for rule, cost in ruling.rules.items() if claim.rules),
    ]
    found = [
        f"{name} is {ours}, but the referee finds {theirs}"
        for name, ours, theirs in figures
        if theirs is not None and ours != theirs
    ]
    if hard:
        found.append(f"hard rules are broken: {broken}")
    return found
