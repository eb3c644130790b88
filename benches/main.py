"""Runs the chosen suites and reports on them."""

import sys
import tempfile
from pathlib import Path

import options
import report
from process import SetupError, build_cli
from solving import Bench, Run
from suites import SUITES


def main() -> int:
    try:
        return benchmark(options.parse(list(SUITES)))
    except (SetupError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def benchmark(chosen: options.Options) -> int:
    cli = chosen.cli or build_cli(with_window="frames" in chosen.suites)
    parts = [report.heading(chosen)]
    runs: list[Run] = []
    print(parts[0], flush=True)
    with tempfile.TemporaryDirectory(prefix="horarium-bench-") as scratch:
        bench = Bench(chosen, cli, Path(scratch))
        for name in chosen.suites:
            section = SUITES[name](bench)
            if not section.runs:
                continue
            runs += section.runs
            parts.append(report.section(name, section))
            print(parts[-1], flush=True)
            # After each suite, so that a long benchmark that is cut short keeps what it measured.
            if chosen.out:
                report.save(chosen.out, parts, runs)
    if not runs:
        raise SetupError("--only matches no instance of these suites; give names without an extension, such as comp0*")
    failed = sum(bool(run.faults) for run in runs)
    if failed:
        print(f"BENCHMARK FAILED: {failed} of {len(runs)} runs are wrong", file=sys.stderr)
    return 1 if failed else 0
