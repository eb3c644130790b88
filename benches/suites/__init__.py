"""Every suite by name. A suite is a function from the bench to a section of the report."""

from collections.abc import Callable
from functools import partial

from report import Section
from solving import Bench

from . import advice, campus, cases, dates, explain, exports, fet, frames, imports, itc2019, limits, public, repair, shapes, terms

SUITES: dict[str, Callable[[Bench], Section]] = {
    "itc2002": partial(public.run, "itc2002", "*.tim", "penalty"),
    "itc2007-pe": partial(public.run, "itc2007-pe", "*.tim", "penalty"),
    "itc2007-cb": partial(public.run, "itc2007-cb", "*.ctt", "penalty"),
    "socha": partial(public.run, "socha", "*.tim", "penalty"),
    "lewis": partial(public.run, "lewis", "*.tim", "unplaced"),
    "cb-real": partial(public.run, "cb-real", "*.ectt", "penalty"),
    "itc2019": itc2019.run,
    "campus": campus.run,
    "shapes": shapes.run,
    "terms": terms.run,
    "fet": fet.run,
    "frames": frames.run,
    "limits": limits.run,
    "advice": advice.run,
    "cases": cases.run,
    "repair": repair.run,
    "explain": explain.run,
    "imports": imports.run,
    "exports": exports.run,
    "dates": dates.run,
}
