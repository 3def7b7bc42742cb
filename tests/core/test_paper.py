"""The figures printed in Codara, D'Antona and Filaretti, Building Bricks with Bricks."""

import pytest
import sympy

from tests.support import PAPER, data, run, spelled


def arguments(example):
    return f"{spelled(PAPER[example]['shifts'])} --at {spelled(PAPER[example]['at'])}"


def rows(line):
    return [[node[key] for key in PAPER["tree_columns"]] for node in data(f"tree {line}")["nodes"]]


def cuboids(line):
    return [[brick["min"], brick["max"]] for brick in data(f"bricks {line}")["bricks"]]


@pytest.mark.parametrize("example", ["3d", "4d"])
def test_as_printed_gives_the_tables_and_cuboids_in_order(example):
    line = f"{arguments(example)} --as-printed"
    assert rows(line) == PAPER[example]["tree"]
    assert cuboids(line) == PAPER[example]["cuboids"]
    printed = [row.split()[1:6] for row in run(f"tree {line}").stdout.splitlines()[1:]]
    assert [list(map(int, row)) for row in printed] == PAPER[example]["tree"]


@pytest.mark.parametrize(
    ("example", "differing"), [("3d", [12, 13]), ("4d", [12, 13, *range(24, 30)])]
)
def test_the_definitions_differ_from_the_listing_in_dead_rows_only(example, differing):
    pairs = enumerate(zip(rows(arguments(example)), PAPER[example]["tree"], strict=True), 1)
    assert [number for number, (ours, theirs) in pairs if ours != theirs] == differing
    nodes = data(f"tree {arguments(example)}")["nodes"]
    assert not any(nodes[number - 1]["live"] for number in differing)


def test_the_definitions_give_the_same_3d_example_and_a_true_4d_cube():
    assert cuboids(arguments("3d")) == PAPER["3d"]["cuboids"]
    assert data(f"bricks {arguments('4d')}")["size"] == ["4", "4", "4"]
    assert data(f"bricks {arguments('4d')} --as-printed")["size"] == ["16/3", "6", "8"]


def test_the_symbolic_table_for_two_factors():
    x1, x2, s1, s2 = sympy.symbols("x1 x2 s1 s2")
    table = {
        "00": ((x1 + 1) * (x2 + 2) / 2, s1 * s2),
        "01": ((x1 + 1) * x2 / 2, 2 * s1 - s1 * s2),
        "10": (x1 * (x2 + 1) / 2, 1 - s1 + s2 - s1 * s2),
        "11": (x1 * (x2 - 1) / 2, 1 - s1 - s2 + s1 * s2),
    }
    terms = {term["bits"]: term for term in data("info --symbolic 2")["terms"]}
    assert terms.keys() == table.keys()
    for bits, (basis, coefficient) in table.items():
        assert sympy.expand(sympy.sympify(terms[bits]["basis"]) - basis) == 0
        assert sympy.expand(sympy.sympify(terms[bits]["coefficient"]) - coefficient) == 0


def test_the_opening_identity():
    assert run("info x^3 --basis falling").stdout.startswith("x³ = x(x-1)(x-2) + 3x(x-1) + x\n")
    bricks = data("bricks x^3 --basis falling --at 7")["bricks"]
    edges = [
        sorted(int(b) - int(a) for a, b in zip(k["min"], k["max"], strict=True)) for k in bricks
    ]
    assert sorted(edges) == [[1, 1, 7], [1, 6, 7], [1, 6, 7], [1, 6, 7], [5, 6, 7]]
