"""Starts other programs and measures them."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent


class SetupError(Exception):
    """The benchmark cannot run at all."""


@dataclass(frozen=True)
class Finished:
    status: int
    stdout: str
    stderr: str
    wall_seconds: float
    peak_mb: float
    """An upper bound: Linux counts a child as at least the size of the Python that started it."""

    def complaint(self) -> str:
        last_lines = (self.stderr.strip() or self.stdout.strip() or "no output").splitlines()[-3:]
        return f"exit {self.status} after {self.wall_seconds:.1f} s: {' '.join(last_lines)}"


def measure(command: list[str | Path], patience: float | None = None) -> Finished:
    """Runs `command` to its end, or kills it after `patience` seconds."""
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        started = time.perf_counter()
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr)
        watchdog = threading.Timer(patience or threading.TIMEOUT_MAX, child.kill)
        watchdog.daemon = True
        watchdog.start()
        # Only wait4 gives the memory of one child while others run beside it.
        _, status, usage = os.wait4(child.pid, 0)
        wall_seconds = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        watchdog.cancel()
        stdout.seek(0)
        stderr.seek(0)
        out, err = (file.read().decode(errors="replace") for file in (stdout, stderr))
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Finished(child.returncode, out, err, wall_seconds, peak_bytes / 1e6)


def build_cli(with_window: bool) -> Path:
    features = "--features time-frames" if with_window else "--no-default-features"
    command = f"cargo build --release {features} --bins --message-format json-render-diagnostics"
    build = subprocess.run(command.split(), cwd=PROJECT, stdout=subprocess.PIPE, text=True, check=False)
    if build.returncode:
        raise SetupError("horarium-cli did not build")
    # Cargo says where the program is, wherever its target folder has been put.
    programs = (json.loads(line).get("executable") for line in build.stdout.splitlines())
    return Path(next(filter(None, programs))).with_name("horarium-cli")
