"""How the tool behaves in scripts and pipes."""

import csv
import io
import subprocess

import pytest

import brick2mesh
from brick2mesh.cli.main import cli
from tests.support import TOOL, data, environment, process, run


def imported(line, code=0):
    result = process(line, env={"PYTHONPROFILEIMPORTTIME": "1"}, text=True)
    assert result.returncode == code, result.stderr
    names = {row.split("|")[-1].strip() for row in result.stderr.splitlines()}
    return names & {"numpy", "trimesh", "sympy", "matplotlib"}


@pytest.mark.costly
@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("--help", set()),
        ("--version", set()),
        ("kit --help", set()),
        ("info x^5", set()),
        ("bricks x^4 --csv", set()),
        ("export x^4 -o a.stl -o a.obj -o a.3mf", {"numpy"}),
        ("export x^4 -o a.glb", {"numpy", "trimesh"}),
        ("info x^2+x", {"sympy"}),
    ],
)
def test_heavy_libraries_are_imported_only_for_what_needs_them(line, expected):
    assert imported(line) == expected


def test_a_refused_kit_does_not_wait_for_its_libraries():
    assert imported("kit x^20 --section 5 -o puzzle", code=2) == {"numpy"}


def test_version():
    assert process("--version").stdout.decode() == f"brick2mesh {brick2mesh.__version__}\n"


@pytest.mark.costly
@pytest.mark.parametrize("name", cli.commands)
@pytest.mark.usefixtures("text_booklets")
def test_the_examples_in_each_help_work(name):
    examples = run(f"{name} --help").stdout.split("Examples:")[1].strip().splitlines()
    assert len(examples) >= 3
    for example in examples:
        run(example.strip().removeprefix("brick2mesh "))


def test_the_summary_goes_to_standard_error_and_quiet_drops_it():
    result = run("export (x+1)y --at 3,4 -o new/a.stl -o a.obj")
    assert result.stdout == ""
    assert result.stderr.splitlines() == [
        "(x+1)·y",
        "Read     (x+1)·y (shifts 1,0), binomial basis, at x = 3, y = 4",
        "Built    2 bricks, 40 × 40 × 10 mm, at 10 mm per unit",
        "Wrote    new/a.stl, with a gap of 0.2 mm",
        "Wrote    a.obj and a.mtl",
    ]
    quiet = run("export x^3 -q -o a.3mf -o a.png")
    assert quiet.stdout == quiet.stderr == ""
    assert run("export x^5 -q -o a.stl", 3).stderr.startswith("Error:")


def test_csv_json_and_the_table_agree():
    line = "bricks 2,0,0,0 --signed --section all --upto 40"
    rows = list(csv.reader(io.StringIO(run(f"{line} --csv").stdout)))
    assert rows == [row.split() for row in run(line).stdout.splitlines()]
    listed = [
        [b["term"], str(b["sign"]), str(b["section"]), *b["min"], *b["max"]]
        for b in data(line)["bricks"]
    ]
    assert [row[1:] for row in rows[1:]] == listed and len(listed) == 40


def test_the_outline_marks_empty_subtrees():
    assert run("tree x^2 --outline").stdout.splitlines() == [
        "x²",
        "├─ 1: x  φ = 1",
        "│  ├─ 1: (x-1)/2  φ = 1",
        "│  └─ 0: (x+1)/2  φ = 1",
        "└─ 0: x+1  φ = 0  (empty)",
    ]


@pytest.mark.parametrize("form", ["", "--json", "--outline", "--dot"])
@pytest.mark.parametrize("spec", ["(a+b+1/2)^2", "x^2 --basis rising", "--symbolic 2 --roots 3"])
def test_every_basis_has_every_form_of_tree(spec, form):
    nodes = len(data(f"tree {spec}")["nodes"])
    assert nodes == (13 if "a+b" in spec else 7)
    assert len(run(f"tree {spec} {form}").stdout.splitlines()) >= nodes - 2


@pytest.mark.parametrize(
    "line", ["bricks x^40 --section 1", "export x^40 --section 1 --format stl -o -"]
)
def test_a_closed_pipe_is_quiet(line):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*TOOL, *line.split()], env=environment(), **pipes) as child:
        child.stdout.read(10)
        child.stdout.close()
        assert child.stderr.read() == b""
    assert child.returncode == 141


def test_control_characters_in_a_file_name_are_shown_not_sent():
    assert r"a\x1b[2J.stl" in run(["export", "x", "-o", "a\x1b[2J.stl"]).stderr


def test_shell_completion():
    words = {"COMP_WORDS": "brick2mesh export x --basis p", "COMP_CWORD": "4"}
    result = process("", env={"_BRICK2MESH_COMPLETE": "bash_complete", **words})
    assert result.stdout.split() == [b"plain,power", b"plain,parts"]
