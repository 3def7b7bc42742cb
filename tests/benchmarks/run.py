"""Run every benchmark, or the `GROUPS` named, and print the figures. Exits 1 if one is missed."""

import compileall
import json
import os
import shlex
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from statistics import median
from string import ascii_lowercase

from tests.benchmarks import figures, finish, grids, kits
from tests.benchmarks.timing import ROOT, TOOL, Timing, compare, export, timed

HERE = Path(__file__).parent
MEDIUM = ",".join(map(str, [*range(19), 0, 0, 0]))
LARGE, TENTH = "x^100 --section 50", "x^47 --section 22"
VAST = "(x+499)^3 --basis power --max-bricks 200000000 --upto 5"


def cuboids(line):
    path = Path("bricks.json")
    path.write_bytes(subprocess.check_output([*TOOL, "bricks", *line.split(), "--json", "-q"]))
    return path


def script(line, kind):
    return [sys.executable, str(HERE / "script.py"), str(cuboids(line)), f"out.{kind}"]


def openscad(line):
    """The same cubes with the same gap. Uniting them is part of every OpenSCAD export."""
    rows = []
    for brick in json.loads(cuboids(line).read_text())["bricks"]:
        low, high = ([float(Fraction(c)) * 10 for c in brick[end]] for end in ("min", "max"))
        size = [b - a - 0.2 for a, b in zip(low, high, strict=True)]
        rows.append(f"translate({[a + 0.1 for a in low]}) cube({size});\n")
    Path("cubes.scad").write_text("".join(rows))
    return ["openscad", "-o", "out.stl", "cubes.scad"]


def comparisons():
    for job, line, kind, target in [
        ("`x^4`", "x^4", "stl", 0.5),
        ("`x^4`", "x^4", "glb", 1.15),
        ("9,240 bricks", MEDIUM, "stl", 0.1),
        ("9,240 bricks", MEDIUM, "glb", 0.3),
    ]:
        job = f"{job} to {kind.upper()}"
        yield compare(job, export(line, kind), "trimesh script", script(line, kind), target)
    yield compare("`x^4` to STL", export("x^4", "stl"), "OpenSCAD", openscad("x^4"))
    yield compare(
        "`--help`", [*TOOL, "--help"], "`import numpy`", [sys.executable, "-c", "import numpy"]
    )
    yield compare("9,240 bricks to STEP", export(MEDIUM, "step"), "STL", export(MEDIUM, "stl"), 3)
    blocks = [f"count={84 + 600 * 970_200}", "iflag=count_bytes", "bs=1M"]
    dd, stl = ["dd", "if=/dev/zero", "of=out.bin", *blocks], export(LARGE, "stl")
    yield compare("970,200 bricks to STL", stl, "`dd`", dd, 3.5, 150)
    for kind, *targets in [
        ("obj", 3),
        ("3mf", 8),
        ("glb", None, 500),
        ("gltf", None, 500),
        ("ply", None, 500),
    ]:
        yield compare(
            f"970,200 bricks to {kind.upper()}", export(LARGE, kind), "STL", stl, *targets
        )
    yield compare(
        "5 of 125,000,000 bricks", export(VAST, "stl"), "`x^4`", export("x^4", "stl"), None, 150
    )


def growth():
    """Ten times the bricks may take twelve times as long."""
    for kind in ("stl", "obj", "glb", "gltf", "ply", "3mf"):
        job = f"970,200 bricks to {kind.upper()}"
        yield compare(job, export(LARGE, kind), "97,290 bricks", export(TENTH, kind), 12)
    large, tenth = ([*TOOL, "bricks", *line.split(), "--csv"] for line in (LARGE, TENTH))
    yield compare("970,200 bricks to CSV", large, "97,290 bricks", tenth, 12)


def choosing():
    """The short form of an exercise against the commands that pin it."""
    for spec, kind in [("(x-9)^2", "stl"), ("(12a-5b)(3a+7b)", "stl"), ("2x^3-8x", "png")]:
        short = [*TOOL, spec, "-o", f"out.{kind}"]
        said = subprocess.run(short, capture_output=True, text=True, check=True).stderr
        pinned = shlex.split(said.partition("\n  brick2mesh ")[2].splitlines()[0])
        yield compare(f"`{spec}` to {kind.upper()}", short, "Pinned", [*TOOL, *pinned], 1.5)


def identities():
    """Each pasted identity against the binomial cube, both in the short form."""
    for spec in [
        "(a+b)^2 = (a-b)^2 + 4ab",
        "(x+y)^3 = x^3 + y^3 + 3xy(x+y)",
        "a^2 - b^2 = (a+b)(a-b)",
        "a^3 - b^3 = (a-b)(a^2+ab+b^2)",
        "(n+1)^3 - n^3 = 3n(n+1) + 1",
        "C(m+n,2) = C(m,2) + C(n,2) + mn",
        "(n+2)^3 = n^3 + 6(n+1)^2 + 2",
        "x^2 + 6x = (x+3)^2 - 9",
        "x^2 - 6x = (x-3)^2 - 9",
        "x^2 + ax = (x+a/2)^2 - a^2/4",
    ]:
        for kind in ("stl", "glb", "png"):
            ours, cube = ([*TOOL, text, "-o", f"out.{kind}"] for text in (spec, "(a+b)^3"))
            yield compare(f"`{spec}` to {kind.upper()}", ours, "`(a+b)^3`", cube, 1.3)


def refusals():
    """The costliest known of each kind. None may take 2 s or 200 MB."""
    letters = "+".join("abcdefghijklmnopqrstuvwxyz")
    lines = [
        "export x^1000000",
        "export x^256 --section all",
        "export x^256 --section all --basis falling",
        "export (x-3)^256 --signed --section 9",
        "export (x+999999999)^256 --basis power --section all",
        f"export ({letters})^200",
        f"export ({letters})^4 --section all",
        "export (a+b+c)^70 --section all",
        "export x^256 --as-printed --section all",
        f"export ({letters})^9+1",
        "export " + "+".join(["(x+1)^200"] * 9),
        "export x^110 --section 1 -o out.3mf",
        "export (a+b+c+d+e+f+g+h+i+j)^8 --section all",
        "kit x^256 --section all",
        f"kit ({letters})^3",
        "export " + ",".join(str(i * 7 % 40) for i in range(256)),
        "export " + ",".join(str(i * 7 % 40 - 20) for i in range(256)) + " --order auto",
        "export " + ",".join(str(i % 3) for i in range(256)) + " --auto",
        "export (x+2)^256",
        "export x^256",
        "export (x+2)^256 --textbook --max-bricks 1",
        "export x^30 --section 9 --finish formulas",
        "export (10x)^3=125(x)(2x)(4x) --basis given",
        "export (a+b)^2+(a-b)^2=2a^2+2b^2 --basis given",
        *(f"export {spec}" for spec in grids.hard_to_factor()),
        "tree x^256",
        "tree x^256 --outline",
    ]
    output = {"export": ["-o", "out.stl"], "kit": ["-o", "kit"], "tree": []}
    timings = {}
    for line in lines:
        words = line.split()
        runs = [timed([*TOOL, *words, *output[words[0]]], codes=(2, 3)) for _ in range(3)]
        timings[line] = Timing(median(t.seconds for t in runs), max(t.megabytes for t in runs))
    slowest = max(timings, key=lambda line: timings[line].seconds)
    seconds, memory = timings[slowest].seconds, max(t.megabytes for t in timings.values())
    met = seconds <= 2 and memory <= 200
    print(f"\nOf {len(lines)} refusals, the slowest takes {seconds:.2f} s")
    print(f"({slowest[:60]}), and the largest takes {memory:.0f} MB." + " MISSED" * (not met))
    return met


def worst_cases():
    """The costliest files known within the limits. None may take 10 s of CPU or 1 GB."""
    pairs = [f"({a}+{b})" for a, b in zip(ascii_lowercase[::2], ascii_lowercase[1::2], strict=True)]
    cube = f"({'+'.join(ascii_lowercase)})^3"
    print("\n| Job | CPU | Memory |\n" + "|---" * 3 + "|")
    for job, line, kind in [
        ("Twelve factors `(a+b)(c+d)…`, 512 sections,", "".join(pairs[:12]), "pdf"),
        ("Nine such factors, 64 labelled sections,", "".join(pairs[:9]), "pdf"),
        ("`(a-b)^256`", "(a-b)^256", "pdf"),
        ("The cube of 26 summands", cube, "pdf"),
        ("49 million pixels", "export x^3 --figure-width 2000 --dpi 100", "png"),
        ("970,200 verified bricks", f"export {LARGE} --verify", "stl"),
        ("250,000 verified bricks", f"export {LARGE} --upto 250000 --verify", "obj"),
        ("250,000 verified bricks", f"export {LARGE} --upto 250000 --verify", "ply"),
        ("The same with normals", f"export {LARGE} --upto 250000 --verify --normals", "gltf"),
        ("25,000 verified bricks", f"export {LARGE} --upto 25000 --verify", "3mf"),
    ]:
        before = os.times()
        memory = timed([*TOOL, *line.split(), "-o", f"out.{kind}"]).megabytes
        after = os.times()
        seconds = after.children_user - before.children_user
        seconds += after.children_system - before.children_system
        met = seconds <= 10 and memory <= 1000
        row = f"| {job} to {kind.upper()} | {seconds:.1f} s | {memory:.0f} MB"
        print(row + " MISSED" * (not met), "|", flush=True)
        yield met


GROUPS = {
    "meshes": comparisons,
    "growth": growth,
    "choosing": choosing,
    "identities": identities,
    "grids": grids.comparisons,
    "finish": finish.comparisons,
    "figures": figures.comparisons,
    "kits": kits.comparisons,
    "split": lambda: [figures.further_pictures()],
    "worst": worst_cases,
    "refusals": lambda: [refusals()],
}


def main():
    # As pip does on installing. Otherwise a checkout may be compiled anew on every run.
    compileall.compile_dir(ROOT / "brick2mesh", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        timed(export("x", "glb"))
        print("| Job | brick2mesh | Peer | Peer's figures | Ratio | Target |\n" + "|---" * 6 + "|")
        results = [met for name in sys.argv[1:] or GROUPS for met in GROUPS[name]()]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
