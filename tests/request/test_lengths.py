"""Whatever takes millimetres also takes cm and in."""

from fractions import Fraction
from pathlib import Path

import pytest

import brick2mesh
from brick2mesh import limits
from brick2mesh.errors import LimitError, RequestError
from brick2mesh.request.options import TABLE, read_options
from tests.support import run, suggested

LENGTHS = [name for name, option in TABLE.items() if option.metavar == "MM"]


def value_of(name, value):
    return getattr(read_options({name: value}), name)


@pytest.mark.parametrize("name", LENGTHS)
def test_every_length_is_converted_exactly(name):
    texts = ["8", "8mm", "8cm", " 0.07 CM ", "3in", "1/16 in", "½in", "1e1cm", "8.cm", "８㎝"]
    meant = ["8", "8", "80", "0.7", "76.2", "1.5875", "12.7", "100", "80", "80"]
    assert [value_of(name, text) for text in texts] == list(map(Fraction, meant))


@pytest.mark.parametrize(
    ("bed", "sides"),
    [
        ("22x22cm", "220 220"),
        ("22 × 18 × 25 cm", "220 180 250"),
        ("8inx8in", "203.2 203.2"),
        ("8 in x 20 cm x 250 mm", "203.2 200 250"),
        ("220mmx180", "220 180"),
        (["22cm", "8in"], "220 203.2"),
        ([220, "180mm"], "220 180"),
    ],
)
def test_a_bed_takes_one_unit_or_one_for_each_side(bed, sides):
    assert value_of("bed", bed) == tuple(map(Fraction, sides.split()))


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        *(("size", text, "mm, cm or in") for text in ("2m", "1 ft", "90pt", '3"', "3inch", "5µm")),
        *(("bed", text, "mm, cm or in") for text in ("1x1m", "1ftx1ft", "200x200px")),
        *(("bed", bed, "only some sides") for bed in ("22cmx220", "22x22cmx25", [220, "22cm"])),
        ("size", "cm", "'cm' is not a finite number"),
        ("size", "0cm", "'0cm' is not positive"),
        ("gap", "-1in", "'-1in' is negative"),
        ("size", "8,5cm", "decimal comma"),
    ],
)
def test_a_bad_length_is_explained(name, value, cause):
    with pytest.raises(RequestError, match=cause):
        brick2mesh.make_kit("x^2", "kit", **{name: value})


def test_limits_apply_to_the_millimetres():
    assert value_of("size", f"1/{10 * limits.MAGNITUDE}cm") == Fraction(1, limits.MAGNITUDE)
    with pytest.raises(LimitError):
        value_of("size", f"{limits.MAGNITUDE}cm")
    run("export x^2 --figure-width 4cm -o a.svg")
    assert "limit of 2,000 mm" in run("export x^2 --figure-width 80in -o a.svg", 2).stderr


def test_flags_spec_files_python_and_pinned_commands_agree():
    run("export x^2 --size 76.2 -o mm.glb")
    run("export x^2 --size 3in -o flag.glb")
    Path("a.toml").write_text('polynomial = "x^2"\nsize = "7.62 cm"')
    run("export a.toml -o file.glb")
    brick2mesh.export("x^2", "python.glb", size="3in")
    assert len({path.read_bytes() for path in Path().glob("*.glb")}) == 1
    (pinned,) = suggested(run("x^2 --size 8cm -o a.stl").stderr)
    assert "80 × 80" in run(pinned).stderr
