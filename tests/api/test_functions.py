import io
import pickle
import traceback
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy

import brick2mesh
from brick2mesh.request.job_options import option_names
from tests.support import SAMPLES, data, run


def test_layout_is_exact():
    layout = brick2mesh.layout(SAMPLES / "paper-3d.toml", at=[3, 4, Fraction(7, 2)])
    assert layout.size == (Fraction(7, 2), 4, 3)
    assert next(iter(layout)) == ((0, 0, 0), (Fraction(1, 2), Fraction(3, 2), 3), "111", 1, 1)


def test_scene_is_in_millimetres_with_z_up():
    scene = brick2mesh.scene("x*y*z", at={"x": 3, "y": 4, "z": 5}, unit=2)
    assert np.allclose(scene.bounds, [[0, 0, 0], [10, 8, 6]])
    assert sorted(scene.graph.nodes_geometry)[0] == "brick_01_111"
    assert scene.volume == pytest.approx(480)


@pytest.mark.usefixtures("text_booklets")
def test_export_and_make_kit_write_what_the_commands_do():
    files = brick2mesh.export("x^3", Path("api/a.obj"), "api/a.glb", color_by="class")
    assert files == [Path("api/a.obj"), Path("api/a.mtl"), Path("api/a.glb")]
    files += brick2mesh.make_kit("x^3", "api/kit", bed=(100, 120), tray=False)
    run("export x^3 --color-by class -o cli/a.obj -o cli/a.glb")
    run("kit x^3 --bed 100x120 --no-tray -o cli/kit")
    assert len(files) > 9
    for path in files:
        assert path.read_bytes() == Path("cli", *path.parts[1:]).read_bytes()


def test_errors_and_notes(capsys):
    with pytest.raises(brick2mesh.BuildError, match="no projection") as caught:
        brick2mesh.layout("x^5")
    assert caught.value.exit_code == 3
    with pytest.raises(brick2mesh.RequestError, match="Did you mean basis"):
        brick2mesh.layout("x", bases="power")
    with pytest.raises(brick2mesh.RequestError, match="upto is not an option of layout"):
        brick2mesh.layout("x", upto=1)
    with pytest.warns(brick2mesh.Brick2MeshWarning, match="touching bricks match"):
        brick2mesh.scene("x^4", slots=2)
    assert capsys.readouterr() == ("", "")


X, Y = sympy.symbols("x y", positive=True)


@pytest.mark.parametrize("shifts", [[0, 1, 2], (0, 1, 2), range(3), np.arange(3), [0, 1.0, 2]])
def test_a_list_of_shifts(shifts):
    assert brick2mesh.layout(shifts) == brick2mesh.layout("0,1,2")
    assert brick2mesh.info([1]).polynomial == "x1 + 1"


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (sympy.expand((X + 2) * (X + 3)), "(x+2)(x+3)"),
        (sympy.Poly(X**2 + X, X), "x(x+1)"),
        (X * (X + 1) * (2 * X + 1) / 6, "x(2x+1)(x+1)/6"),
        (sympy.binomial(X + 1, 3), "x(x+1)(x-1)/6"),
        (sympy.ff(X, 2) * (Y + 0.5), "x(x-1)(y+1/2)"),
        ((Y + X) ** 2, "(x+y)^2"),
        (sympy.Eq(X**2, X * (X - 1) + X, evaluate=False), "x^2 = x(x-1)+x"),
    ],
)
def test_a_sympy_expression(expression, text):
    assert brick2mesh.layout(expression, auto=True) == brick2mesh.layout(text, auto=True)
    identity = brick2mesh.info(expression).identity
    assert isinstance(identity, sympy.Eq) and identity.free_symbols == expression.free_symbols
    assert sympy.expand_func(identity.lhs - identity.rhs).expand() == 0


def test_a_symbol_is_one_variable_whatever_its_name():
    facts = brick2mesh.info(sympy.Symbol("xy") * sympy.Symbol("sin") * sympy.Symbol(r"\alpha_1"))
    assert facts.variables == ["sin", "xy", "α1"]
    run(facts.command.removeprefix("brick2mesh "))


@pytest.mark.parametrize(
    ("spec", "words"),
    [
        (3, "Give a polynomial as text"),
        (None, "Give a polynomial as text"),
        (b"x^3", "type bytes"),
        ({0, 1}, "type set"),
        ([], "not a list of numbers"),
        (["x", 1], "not a list of numbers"),
        ([True], "not a list of numbers"),
        ([0.5], "not an integer"),
        (range(10**12), "degree limit"),
        (sympy.sin(X), "holds sin"),
        (1 / X, "exponent -1"),
        (X ** (10**9), "degree limit"),
        (X * sympy.Symbol("x"), "two different symbols"),
        (sympy.Symbol("open('made','w')"), "cannot name a variable"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_spec_says_what_is_accepted(spec, words):
    with pytest.raises(brick2mesh.RequestError, match=words):
        brick2mesh.layout(spec)


@pytest.mark.parametrize("value", [object(), b"3", {3}, print, 1j])
def test_a_keyword_of_the_wrong_type_is_refused(value):
    for name in option_names("export"):
        with pytest.raises(brick2mesh.RequestError, match=f"^{name}: "):
            brick2mesh.export("x", **{"output": "a.stl", name: value})


@pytest.mark.parametrize("spec", ["x^4", "2,3,1", "x^5", "3(x+2)"])
def test_a_layout_is_a_sequence(spec):
    box = brick2mesh.layout(spec, signed=True, section="all")
    bricks = list(box)
    assert isinstance(box, Sequence) and [box[i] for i in range(-len(box), len(box))] == bricks * 2
    assert box[1::3] == bricks[1::3] and list(reversed(box)) == bricks[::-1]
    for place in (len(box), -len(box) - 1):
        with pytest.raises(IndexError):
            box[place]
    assert {box} == {brick2mesh.layout(box)} and box != brick2mesh.layout(box, at=9)


def test_a_layout_serves_as_a_spec_and_a_stream_as_a_path():
    stream = io.BytesIO()
    box = brick2mesh.layout("x^2+5x+6", auto=True, at=7)
    assert brick2mesh.export(box, stream, format="glb", colour_by="class") == []
    run("export (x+2)(x+3) --basis power --at 7 --color-by class -o a.glb")
    with open("b.glb", "wb") as file:
        brick2mesh.export(box, file, color_by="class")
    assert stream.getvalue() == Path("a.glb").read_bytes() == Path("b.glb").read_bytes()
    for wrong, words in ((io.BytesIO(), "needs format"), (io.StringIO(), "binary writing")):
        with pytest.raises(brick2mesh.RequestError, match=words):
            brick2mesh.export(box, wrong)


def test_nothing_is_dropped_or_changed_silently():
    assert brick2mesh.export("x", "a.stl", output="c.stl") == [Path("a.stl"), Path("c.stl")]
    with pytest.raises(brick2mesh.RequestError, match="Name one folder"):
        brick2mesh.make_kit("x", "one", output="two")
    with pytest.raises(brick2mesh.RequestError, match="given twice"):
        brick2mesh.scene("x", color_by="term", colour_by="class")
    with pytest.warns(brick2mesh.Brick2MeshWarning, match="groups them by colour"):
        brick2mesh.scene("x^24", section=5)


@pytest.mark.parametrize("line", ["x^4", "(a+b)^2", "--symbolic 2"])
def test_info_and_tree_hold_what_the_json_does(line):
    arguments = {"symbolic": 2} if "--" in line else {"spec": line}
    facts = brick2mesh.info(**arguments)
    assert {key: getattr(facts, key) for key in data(f"info {line}")} == data(f"info {line}")
    assert facts.latex + "\n" == run(f"info {line} --latex").stdout
    assert sympy.expand_func(facts.identity.lhs - facts.identity.rhs).expand() == 0
    rows = [
        {k: v for k, v in r._asdict().items() if v is not None}
        for r in brick2mesh.tree(**arguments)
    ]
    assert rows == data(f"tree {line}")["nodes"]


@pytest.mark.parametrize(
    ("spec", "options"),
    [
        ("x^5", {}),
        ("x^2-4", {"basis": "binomial"}),
        ("x^3", {"max_bricks": 2}),
        ("x^3", {"at": 1.5}),
        ("(x)_3", {}),
    ],
)
def test_an_error_speaks_of_keywords_and_has_fixes_that_work(spec, options):
    with pytest.raises(brick2mesh.Brick2MeshError) as caught:
        brick2mesh.layout(spec, **options)
    error = caught.value
    assert error.fixes and "--" not in "".join(traceback.format_exception_only(error))
    assert pickle.loads(pickle.dumps(error)).fixes == error.fixes
    for fix in error.fixes:
        assert len(brick2mesh.layout(**{"spec": spec, **options, **fix}))
