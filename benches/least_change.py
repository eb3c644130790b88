"""The true minimum of a repair on an invented campus, by an exact solver that shares nothing with Horarium."""

import csv
from collections import Counter, defaultdict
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


def fewest_moves(campus: Path, before: dict[str, Place], known: dict[str, Place]) -> str | None:
    """A number if it is proved, and otherwise the bound that is. `known` is a legal repair."""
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
    stays, starts = [], {}
    in_room: dict[tuple[str, str, int, int], list[cp_model.IntVar]] = defaultdict(list)
    in_class: dict[tuple[str, str, int], list[cp_model.IntVar]] = defaultdict(list)
    for name, event in events.items():
        suit = [it["room"] for it in rooms if int(it["capacity"]) >= sizes[name] and event["features"] in ("", it["features"])]
        for day, first in ((day, first) for day in DAYS for first in range(PERIODS + 1 - int(event["duration"]))):
            hours, time = range(first, first + int(event["duration"])), (day, f"{9 + first:02}:00")
            places = [(*time, room) for room in suit if not any((it, day, hour) in closed for it in (room, event["staff"]) for hour in hours)]
            taken = {place: model.new_bool_var("") for place in places if not event["pinned"] or place == before[name]}
            starts[name, day, first] = model.new_bool_var("")
            model.add(starts[name, day, first] == sum(taken.values()))
            for hour in hours:
                in_class[name, day, hour].append(starts[name, day, first])
            for place, is_taken in taken.items():
                model.add_hint(is_taken, place == known[name])
                stays += [is_taken] if place == before[name] else []
                for hour, week in ((hour, week) for hour in hours for week in WEEKS[event["weeks"]]):
                    in_room[place[2], day, hour, week].append(is_taken)
    on_day: dict[tuple[str, str], list[cp_model.IntVar]] = defaultdict(list)
    for (name, day, _), start in starts.items():
        on_day[name, day].append(start)
    for name in events:
        model.add_exactly_one(start for day in DAYS for start in on_day[name, day])
    for link, day in ((link, day) for link in table(campus, "links") for day in DAYS):
        model.add_at_most_one(on_day[link["first"], day] + on_day[link["second"], day])
    for holders in in_room.values():
        model.add_at_most_one(holders)
    pairs = {(a, b) for diary in diaries.values() for a in diary for b in diary if a < b}
    for a, b in pairs:
        if set(WEEKS[events[a]["weeks"]]) & set(WEEKS[events[b]["weeks"]]):
            for day, hour in ((day, hour) for day in DAYS for hour in range(PERIODS)):
                model.add_at_most_one(in_class[a, day, hour] + in_class[b, day, hour])
    model.minimize(len(events) - sum(stays))

    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.max_time_in_seconds, parameters.num_workers = PATIENCE_SECONDS, 1
    # The answer is near the lower bound, which is what a search by cores works on.
    parameters.optimize_with_core, parameters.cp_model_presolve, parameters.linearization_level = True, False, 0
    parameters.cp_model_probing_level, parameters.symmetry_level = 0, 0
    is_proved = solver.solve(model) == cp_model.OPTIMAL
    return f"{'' if is_proved else 'at least '}{round(solver.best_objective_bound)}"
