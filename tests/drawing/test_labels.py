"""Each label is its own brick's formula, lies on that brick, and can be read."""

from collections import defaultdict
from fractions import Fraction
from math import prod

import numpy as np
import pytest
import sympy
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

from brick2mesh.drawing.canvas import Canvas, Shapes, Writing
from brick2mesh.drawing.sheet import Page, Sheet
from brick2mesh.drawing.writers.raster import pixels
from tests.drawing.looking import SCENES, boxes_of, cast
from tests.support import model_of

PLAIN_SIGNS = str.maketrans(
    {"−": "-", "·": "*"} | {raised: f"**{digit} " for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
)


def labels_of(sheet, section):
    """A panel's drawing, and its labels, each with the one brick that lies under all of it."""
    drawing = sheet.painter.draw_panels(sheet.view, sheet.panels, sheet.measures.labels)[section]
    bricks, low, high = boxes_of(sheet.painter.model, section)
    shares = np.array([(u, v) for u in np.linspace(0, 1, 9) for v in (0, 0.5, 1)])
    found = []
    for label in (mark for mark in drawing.marks if isinstance(mark, Writing)):
        first, along, _, down = label.corners
        (hit,) = set(cast(sheet.view, low, high, first + shares @ [along - first, down - first]))
        assert hit >= 0
        found.append((label, int(bricks[hit // 3])))
    return drawing, found


def value_of(label, values):
    """What SymPy makes of a label's text at some values."""
    names = {name: sympy.Symbol(name) for name in values} | {"C": sympy.binomial}
    text = label.text.reading.translate(PLAIN_SIGNS)
    if all(len(name) == 1 for name in values):
        text = "".join(f"{char} " if char in values else char for char in text)
    rules = (*standard_transformations, implicit_multiplication)
    return parse_expr(text, names, transformations=rules).subs(values)


def luminance(rgb):
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return linear @ [0.2126, 0.7152, 0.0722] + 0.05


@pytest.mark.costly
@pytest.mark.parametrize(
    ("spec", "options", "hidden"),
    [
        ("x^3", {"at": 7}, [1]),
        ("x^4", {"at": 9, "explode": 1}, [9]),
        ("x^4", {"at": 9, "color_by": "term"}, [9]),
        ("x^5", {"at": 12, "section": "all"}, [12 * Fraction(13, 2), 12 * Fraction(11, 2)]),
        ("(a+b)^4", {"at": "7,5", "section": "all", "explode": 1}, [5, 7]),
        ("(2a+3b+c)^3", {"at": "7,5,11", "explode": 1}, [1]),
        ("x*y(z+1)", {"at": "7,5,11"}, [1]),
        ("(x+1)^3", {"basis": "falling", "at": 5}, [1]),
        ("(width+1)(height+2)", {"basis": "power", "at": "3,5"}, [1]),
        ("(x-2)(x+3)", {"basis": "power", "unfold": True, "at": 4.5}, [1]),
        ("(2x+3)(3x-4)", {"basis": "parts", "unfold": True, "at": 2.5}, [1]),
        ("-3(x+2)", {"basis": "power", "unfold": True, "at": 4.5}, [1]),
        ("(x-1)(x-5)", {"basis": "falling", "unfold": True, "at": 7}, [1]),
    ],
)
def test_a_label_is_the_signed_volume_of_the_brick_under_it(spec, options, hidden):
    model = model_of(spec, **options)
    sheet, layout = Sheet(model, Page()), model.layout
    for section, hidden_edges in enumerate(hidden):
        _, labels = labels_of(sheet, section)
        assert len({label.text for label, _ in labels}) >= 2
        for label, index in labels:
            brick = layout.brick(index)
            volume = prod(high - low for low, high in zip(brick.min, brick.max, strict=True))
            assert value_of(label, layout.subject.values) == brick.sign * volume * hidden_edges


@pytest.mark.costly
@pytest.mark.parametrize(("spec", "options", "angles"), SCENES)
def test_labels_lie_on_one_face_unmirrored_and_in_an_ink_that_stands_out(spec, options, angles):
    model = model_of(spec, **options)
    drawing, labels = labels_of(Sheet(model, Page(angles=angles)), 0)
    bare = Canvas(*drawing.size)
    bare.marks = [mark for mark in drawing.marks if isinstance(mark, Shapes)]
    image = np.array(pixels(bare, dpi=72)) / 255
    for label, _ in labels:
        assert np.linalg.det(label.frame) == pytest.approx(1) and label.frame[0, 0] >= -1e-9
        x, y = label.corners.mean(axis=0).astype(int)
        dark, light = sorted([luminance(image[y, x]), luminance(np.array(label.color[:3]))])
        assert light / dark >= 4.45
    assert len({brick for _, brick in labels}) == len(labels) >= min(3, len(model))


@pytest.mark.parametrize("width", [None, 241])
@pytest.mark.parametrize("spec", ["x^4", "(a+b)^4", "(a+b+c)^3"])
def test_the_labels_of_a_class_have_one_size_and_one_ink(spec, width):
    model = model_of(spec, section="all", explode=0.5, color_by="class")
    sheet, looks = Sheet(model, Page(width)), defaultdict(set)
    for section in range(len(sheet.panels)):
        for label, _ in labels_of(sheet, section)[1]:
            looks[label.text].add((label.size, label.color))
    assert len(looks) >= 2 and {len(kinds) for kinds in looks.values()} == {1}
