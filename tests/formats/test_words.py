"""What files and messages say to people."""

import json
import zipfile
from collections import Counter
from pathlib import Path

import pytest

import brick2mesh
from tests.drawing.looking import texts
from tests.support import run

QUANTITY = r"(\text{qty}+1)(\text{qty}+2)"


def test_the_formula_property_tells_classes_apart():
    scene = brick2mesh.scene("(a+b+c)^3")
    nodes = scene.graph.transforms.edge_data.values()
    assert Counter(node["metadata"]["formula"] for node in nodes) == {
        **dict.fromkeys(["a³", "b³", "c³"], 1),
        **dict.fromkeys(["a²b", "a²c", "ab²", "ac²", "b²c", "bc²"], 3),
        "abc": 6,
    }


def test_a_name_is_shown_as_it_was_given():
    outputs = [word for kind in ("3mf", "step", "scad", "obj") for word in ("-o", f"a.{kind}")]
    said = run([QUANTITY, *outputs]).stderr + run([QUANTITY]).stdout
    said += run(["kit", QUANTITY, "--textbook", "-o", "kit"]).stderr
    shown = [line for line in said.splitlines() if not line.startswith("  brick2mesh")]
    shown += [Path(name).read_text() for name in ("a.step", "a.scad", "a.obj", "kit/parts.csv")]
    shown.append(zipfile.ZipFile("a.3mf").read("3D/3dmodel.model").decode())
    assert [text[:80] for text in shown if "Symbol(" in text] == []
    assert all("qty" in text for text in shown[-5:])


@pytest.mark.parametrize(("spec", "row"), [("(a-b)(c+d)", "ac"), ("(2a+b)(c+3)", "2ac")])
def test_a_legend_by_term_gives_a_formula_once(spec, row):
    assert f"{row}: 1 tile" in texts(f"'{spec}' --textbook --color-by term")


@pytest.mark.parametrize(
    ("spec", "heading"),
    [("2x", "2x"), ("(a-b)^4", "(a−b)⁴ = a⁴ − 4a³b + 6a²b² − 4ab³ + b⁴")],
)
def test_a_meshs_heading_is_worth_reading(spec, heading):
    parent = json.loads(run([spec, "-o", "-", "--format", "gltf"]).stdout)["nodes"][0]
    assert parent["extras"]["identity"] == heading
    assert parent["name"] in (heading, spec.replace("^4", "⁴"))
