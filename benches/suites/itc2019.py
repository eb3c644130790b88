"""ITC-2019: each instance beside UniTime's two hours and the best known cost."""

import csv
from statistics import geometric_mean

from report import Cell, Section, mean, share_complete
from solving import Bench, Task

FOLDER = "benchmarks/itc2019"
RIVALS = {"unitime_2h": "UniTime 2 h", "best_known": "best known"}


def run(bench: Bench) -> Section:
    options = bench.options
    with (options.shared / FOLDER / "records.csv").open(encoding="utf-8", newline="") as file:
        records = {row["instance"]: row for row in csv.DictReader(file)}
    # `--only ranked` picks the instances that UniTime has a result for.
    sources = [options.shared / FOLDER / f"{name}.xml" for name, row in records.items()
               if options.wants(name) or "ranked" in options.only and row["unitime_2h"]]
    runs = bench.solve_all(Task("itc2019", source, seed, options.budget) for source in sources for seed in options.seeds)

    rows: list[list[Cell]] = []
    costs: dict[str, float | None] = {}
    for name in (source.stem for source in sources):
        own = [it for it in runs if it.task.instance == name]
        cost = costs[name] = mean(it.penalty for it in own) if all(it.complete for it in own) else None
        theirs = [int(records[name][key]) if records[name][key] else None for key in RIVALS]
        ratios = [f"{cost / it:.3f}" if cost is not None and it else None for it in theirs]
        rows.append([name, share_complete(own), cost, *theirs, *ratios, max(it.program.peak_mb for it in own)])

    ranked = [name for name in costs if records[name]["unitime_2h"]]
    notes = ["The published costs come from other machines. A cost is the mean of the seeds, if all are complete and legal."]
    ours = [cost for name in ranked if (cost := costs[name])]
    if ranked and len(ours) == len(ranked):
        cost, means = geometric_mean(ours), [geometric_mean(int(records[name][key]) for name in ranked) for key in RIVALS]
        rows.append([f"**geometric mean of {len(ranked)}**", None, cost, *means, *(f"{cost / it:.3f}" for it in means), None])
    elif ranked:
        notes.append("There is no geometric mean, since an instance that UniTime has a result for is incomplete.")
    header = ["instance", "complete", "cost", *RIVALS.values(), "to UniTime", "to best", "peak MB"]
    return Section(runs, header, rows, notes)
