"""The true minimum of a repair on an invented campus, by an exact solver that shares nothing with Horarium."""

import csv
from collections import Counter, defaultdict
from itertools import combinations, product
from pathlib import Path

Place = tuple[str, str, str]
DAYS, PERIODS = ["Mon", "Tue", "Wed", "Thu", "Fri"], 9
# One week of each kind that the campus has.
WEEKS = {"": (1, 2, 7, 8), "odd": (1, 7), "even": (2, 8), "1-6": (1, 2), "7-12": (7, 8)}
PATIENCE_SECONDS = 120


def table(campus: Path, name: str) -> list[dict[str, str]]:
    with (campus / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def period(clock: str, blank: int = 0) -> int:
    return int(clock[:2]) - 9 if clock else blank


def cliques(diaries: dict[str, set[str]], events: dict[str, dict[str, str]]) -> list[list[str]]:
    """Sets of events that all clash with each other. Every pair that clashes is in one."""
    rivals: dict[str, set[str]] = defaultdict(set)
    for a, b in {pair for diary in diaries.values() for pair in combinations(sorted(diary), 2)}:
        if set(WEEKS[events[a]["weeks"]]) & set(WEEKS[events[b]["weeks"]]):
            rivals[a].add(b)
            rivals[b].add(a)
    left, found = {name: set(others) for name, others in rivals.items()}, []
    for name in sorted(left):
        while left[name]:
            clique, candidates = [name], rivals[name]
            while candidates:
                clique.append(max(sorted(candidates), key=lambda it: len(left[it].intersection(clique))))
                candidates = candidates & rivals[clique[-1]]
            for member in clique:
                left[member].difference_update(clique)
            found.append(clique)
    return found


def fewest_moves(campus: Path, kind: str, before: dict[str, Place], known: dict[str, Place]) -> str | None:
    """A bound that is proved, after a room of some `kind` has closed. `known` is a legal repair."""
    try:
        from ortools.sat.python import cp_model
    except ImportError:
        return None
    events, rooms = {row["event"]: row for row in table(campus, "events")}, table(campus, "rooms")
    sizes = Counter(row["event"] for row in table(campus, "enrolments"))
    diaries: dict[str, set[str]] = defaultdict(set)
    for row in table(campus, "enrolments"):
        diaries[row["student"]].add(row["event"])
    for name, event in events.items():
        diaries["staff " + event["staff"]].add(name)
    closed = {
        (row["name"], row["day"], hour)
        for row in table(campus, "unavailable")
        for hour in range(period(row["start"]), period(row["end"], PERIODS))
    }

    model = cp_model.CpModel()
    stays: list[cp_model.IntVar] = []
    on_day: dict[tuple[str, str], list[cp_model.IntVar]] = defaultdict(list)
    in_room: dict[tuple[str, str, int, int], list[cp_model.IntVar]] = defaultdict(list)
    in_class: dict[tuple[str, str, int], list[cp_model.IntVar]] = defaultdict(list)
    for name, event in events.items():
        suit = [it["room"] for it in rooms if int(it["capacity"]) >= sizes[name] and event["features"] in ("", it["features"])]
        # An event that has other rooms than those of the closed one's kind is let off needing one, which can only lower the bound.
        needs_room = all(it[:3] == kind for it in suit)
        for day, first in ((day, first) for day in DAYS for first in range(PERIODS + 1 - int(event["duration"]))):
            hours, time = range(first, first + int(event["duration"])), (day, f"{9 + first:02}:00")
            places = [(*time, room) for room in suit if not any((it, day, hour) in closed for it in (room, event["staff"]) for hour in hours)]
            places = [place for place in places if not event["pinned"] or place == before[name]]
            if not places:
                continue
            start = model.new_bool_var("")
            model.add_hint(start, time == known[name][:2])
            on_day[name, day].append(start)
            for hour in hours:
                in_class[name, day, hour].append(start)
            taken = {place: model.new_bool_var("") for place in places if needs_room or place == before[name]}
            model.add(sum(taken.values()) == start if needs_room else sum(taken.values()) <= start)
            for place, is_taken in taken.items():
                model.add_hint(is_taken, place == known[name])
                stays += [is_taken] if place == before[name] else []
                for hour, week in ((hour, week) for hour in hours for week in WEEKS[event["weeks"]]):
                    in_room[place[2], day, hour, week].append(is_taken)
    for name in events:
        model.add_exactly_one(start for day in DAYS for start in on_day[name, day])
    for link, day in ((link, day) for link in table(campus, "links") for day in DAYS):
        model.add_at_most_one(on_day[link["first"], day] + on_day[link["second"], day])
    for holders in in_room.values():
        model.add_at_most_one(holders)
    for clique, day, hour in product(cliques(diaries, events), DAYS, range(PERIODS)):
        model.add_at_most_one(start for name in clique for start in in_class[name, day, hour])
    model.minimize(len(events) - sum(stays))

    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.max_time_in_seconds, parameters.num_workers = PATIENCE_SECONDS, 1
    # The answer is near the lower bound, which is what a search by cores works on.
    parameters.optimize_with_core, parameters.cp_model_presolve, parameters.linearization_level = True, False, 0
    parameters.cp_model_probing_level, parameters.symmetry_level = 0, 0
    is_proved = solver.solve(model) == cp_model.OPTIMAL
    return f"{'' if is_proved else 'at least '}{round(solver.best_objective_bound)}"
