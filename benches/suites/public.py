"""A set of public instances, beside the results published for it."""

from typing import Literal

from comparing import compare
from records import Figures, published
from report import Cell, Section, mean, share_complete
from solving import Bench, Run


def run(name: str, pattern: str, score: Literal["penalty", "unplaced"], bench: Bench) -> Section:
    options = bench.options
    sources = bench.instances(f"benchmarks/{name}", pattern)
    # The best method is chosen over the whole set, so that --only does not change the rival.
    whole_set = {path.stem for path in (options.shared / "benchmarks" / name).glob(pattern)}
    records = published(options.shared / "benchmarks" / "records" / f"{name}.csv", whole_set)
    runs = compare(bench, name, sources, until_feasible=score == "unplaced")

    means: Figures = {}
    bests: Figures = {}
    by_instance = {source.stem: [it for it in runs if it.task.source == source] for source in sources}
    for instance, its_runs in by_instance.items():
        scores = [figure for it in its_runs if (figure := getattr(it, score)) is not None]
        if scores:
            means[instance], bests[instance] = sum(scores) / len(scores), float(min(scores))
    columns = {f"mean {score}": means} | ({"best": bests} if len(options.seeds) > 1 else {}) | records

    def row(label: str, instances: list[str]) -> list[Cell]:
        """A column shows a mean only if it has every instance, so that figures in a row compare."""
        its_runs: list[Run] = [it for instance in instances for it in by_instance[instance]]
        figures = (mean(map(it.get, instances)) if it.keys() >= set(instances) else None for it in columns.values())
        return [label, share_complete(its_runs), *figures]

    rows = [row(instance, [instance]) for instance in by_instance]
    rows.append(row("**mean**", list(by_instance)))
    comparable = [instance for instance in by_instance if all(instance in column for column in columns.values())]
    if 0 < len(comparable) < len(by_instance):
        rows.append(row(f"**mean of {len(comparable)} full rows**", comparable))

    notes = ["Published means had minutes a run, on other machines; best known values had any time."]
    if score == "penalty" and not all(it.complete for it in runs):
        left = (f"{it.task.instance} seed {it.task.seed} ({it.unplaced})" for it in runs if it.unplaced)
        notes.append(f"Penalties count complete runs only. Left unplaced: {', '.join(left) or 'see the failures'}.")
    return Section(runs, ["instance", "complete", *columns], rows, notes)
