"""The benchmark's command line."""

import argparse
import math
import os
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from process import PROJECT, SetupError


@dataclass(frozen=True)
class Budget:
    """How long a solve may take: `steps` where given, else `seconds`."""

    seconds: float
    steps: int | None = None

    def arguments(self) -> list[str]:
        return ["--steps", str(self.steps)] if self.steps else ["--time", f"{self.seconds:g}"]

    def __str__(self) -> str:
        return f"{self.steps} steps" if self.steps else f"{self.seconds:g} s"


@dataclass(frozen=True)
class Options:
    suites: list[str]
    shared: Path
    cli: Path | None
    budget: Budget
    method: str
    threads: int
    seeds: range
    jobs: int
    only: list[str]
    cohorts: int
    out: Path | None

    def wants(self, instance: str) -> bool:
        return any(fnmatchcase(instance, glob) for glob in self.only)


def count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError("must be a number above 0")
    return float(text)


def parse(suites: list[str]) -> Options:
    parser = argparse.ArgumentParser(
        description="Benchmark horarium-cli, with each timetable confirmed by an independent referee.",
        epilog="HORARIUM_SHARED names the folder with benchmarks/, cases/ and tools/ (default: ../shared).",
    )
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(suites)} (default: all)")
    budget = parser.add_mutually_exclusive_group()
    budget.add_argument("--time", type=seconds, default=10, metavar="SECONDS", help="for each run (default: 10)")
    budget.add_argument("--steps", type=count, metavar="N", help="for each run, so that results repeat exactly")
    add("--method", default="auto", metavar="NAME", help="as horarium-cli takes it (default: auto)")
    add("--threads", type=count, default=1, metavar="N", help="for each run (default: 1)")
    add("--seeds", type=count, default=1, metavar="N", help="solve each instance with seeds 1 to N (default: 1)")
    add("--jobs", type=count, default=1, metavar="N", help="runs side by side (default: 1)")
    add("--only", default="*", metavar="GLOBS", help="instances to run, split by commas: 'comp0*,i11'")
    add("--cohorts", type=count, default=12, metavar="N", help="the size of the campus (default: 12)")
    add("--cli", type=Path, metavar="PATH", help="use this horarium-cli instead of building one")
    add("--out", type=Path, metavar="FILE.md", help="also write the tables here, and every run to FILE.csv")
    given = parser.parse_intermixed_args()

    for name in given.suites:
        if name not in suites:
            parser.error(f"there is no suite {name}; choose from {', '.join(suites)}")
    if given.out and (given.out.suffix != ".md" or not given.out.parent.is_dir()):
        parser.error("--out must name a .md file in a folder that exists")
    if given.cli and not (given.cli.is_file() and os.access(given.cli, os.X_OK)):
        parser.error(f"--cli: {given.cli} is not a program")
    shared = Path(os.environ.get("HORARIUM_SHARED") or PROJECT.parent / "shared").resolve()
    if not (shared / "tools" / "referee").is_file():
        raise SetupError(f"{shared} has no tools/referee; set HORARIUM_SHARED to the folder that does")
    return Options(
        suites=list(dict.fromkeys(given.suites)) or suites,
        shared=shared,
        cli=given.cli and given.cli.resolve(),
        budget=Budget(given.time, given.steps),
        method=given.method,
        threads=given.threads,
        seeds=range(1, given.seeds + 1),
        jobs=given.jobs,
        only=[glob.strip() for glob in given.only.split(",")],
        cohorts=given.cohorts,
        out=given.out,
    )
