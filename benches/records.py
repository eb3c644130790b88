"""Reads the published results for a set of instances."""

import csv
from pathlib import Path
from statistics import fmean

Figures = dict[str, float]


def published(file: Path, instances: set[str]) -> dict[str, Figures]:
    """The best single method's means, the best means and the best known values, by column title."""
    columns: dict[str, Figures] = {}
    with file.open(encoding="utf-8", newline="") as text:
        for row in csv.DictReader(text):
            instance = row.pop("instance")
            for column, cell in row.items():
                if cell and instance in instances:
                    columns.setdefault(column, {})[instance] = float(cell)
    best = {"best mean": columns.pop("best_mean", {}), "best known": columns.pop("best_known", {})}
    methods = [column for column in columns if column.endswith("_mean")]
    # Coverage comes first, or a method would win by reporting only the easy instances.
    winner = min(methods, key=lambda method: (-len(columns[method]), fmean(columns[method].values())))
    return {winner.replace("_", " "): columns[winner], **best}
