"""Time whole processes against their peers, in turn.

A child's peak memory starts from its parent's, so this imports nothing large.
"""

import compileall
import io
import os
import shlex
import subprocess
import sys
import tarfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

ROOT = Path(__file__).parent.parent.parent
TOOL = [sys.executable, "-m", "brick2mesh"]
RELEASE = "8081f7c"
"""The commit of version 0.1.0, against which some targets are set."""
SECONDS, LEAST_ROUNDS = 10, 3
"""A pair takes turns for this long. Five rounds of a short job leave its ratio 30% in doubt."""


class Timing(NamedTuple):
    seconds: float
    megabytes: float


def timed(command, codes=(0,)):
    for old in Path().glob("out.*"):
        old.unlink()
    with open("out.txt", "wb") as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=output)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in codes:
        sys.exit(f"{shlex.join(command)[:200]} failed:\n{Path('out.txt').read_text()}")
    return Timing(seconds, usage.ru_maxrss / 1024)


def compare(job, ours, peer_name, peer, ratio_target=None, memory_target=None):
    """Print a row, and return whether its targets hold."""
    pairs, end = [], time.perf_counter() + SECONDS
    while len(pairs) < LEAST_ROUNDS or time.perf_counter() < end:
        pairs.append((timed(ours), timed(peer)))
    ratio = median(a.seconds / b.seconds for a, b in pairs)
    seconds, peer_seconds = (median(t.seconds for t in side) for side in zip(*pairs, strict=True))
    memory, peer_memory = (max(t.megabytes for t in side) for side in zip(*pairs, strict=True))
    met = ratio <= (ratio_target or ratio) and memory <= (memory_target or memory)
    targets = [ratio_target and f"≤ {ratio_target}", memory_target and f"{memory_target} MB"]
    target = ", ".join(filter(None, targets))
    cells = [job, f"{seconds:.2f} s, {memory:.0f} MB", peer_name]
    cells += [f"{peer_seconds:.2f} s, {peer_memory:.0f} MB", f"{ratio:.2f}", target]
    print("|", " | ".join(cells) + " MISSED" * (not met), "|", flush=True)
    return met


def export(line, kind):
    return [*TOOL, "export", *line.split(), "-o", f"out.{kind}"]


def released(command, commit=RELEASE):
    """The same command, run by an earlier version, which is taken from the repository's history."""
    folder = Path(f"release-{commit}").absolute()
    if not folder.exists():
        archive = subprocess.check_output(["git", "archive", commit, "brick2mesh"], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        compileall.compile_dir(folder, quiet=1)
    return ["env", f"PYTHONPATH={folder}", *command]
