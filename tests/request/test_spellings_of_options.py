"""Every spelling of an option works on the command line, in a spec file and in Python."""

import shutil
from pathlib import Path

import pytest

import brick2mesh
from brick2mesh.request.options import ALIASES, TABLE, kebab_case
from tests.support import contents, run

pytestmark = pytest.mark.usefixtures("text_booklets")

VALUES = {"gap": "0.5", "color_by": "brick", "plate_per_color": True}


def kit(line):
    shutil.rmtree("out", ignore_errors=True)
    run(f"kit {line} -o out")
    return contents("out")


@pytest.mark.costly
@pytest.mark.parametrize(("alias", "name"), ALIASES.items())
def test_an_alias_gives_the_same_kit_everywhere(alias, name):
    value = VALUES[name]
    typed = "" if value is True else value
    meant = kit(f"(a+b)^2 --{kebab_case(name)} {typed}")
    assert meant != kit("(a+b)^2")
    assert kit(f"(a+b)^2 --{kebab_case(alias)} {typed}") == meant
    Path("a.toml").write_text(f'polynomial = "(a+b)^2"\n{kebab_case(alias)} = "{value}"')
    assert kit("a.toml") == meant
    brick2mesh.make_kit("(a+b)^2", "python", **{alias: value})
    assert contents("python") == meant


@pytest.mark.parametrize("alias", [a for a, name in ALIASES.items() if not TABLE[name].metavar])
def test_the_opposite_of_an_alias_works_everywhere(alias):
    usual = kit("x^2")
    Path("a.toml").write_text(f'polynomial = "x^2"\n{ALIASES[alias]} = true')
    Path("b.toml").write_text(f'polynomial = "x^2"\nno-{kebab_case(alias)} = true')
    assert kit(f"a.toml --no-{kebab_case(alias)}") == kit("b.toml") == usual != kit("a.toml")
    brick2mesh.make_kit("a.toml", "python", **{f"no_{alias}": True})
    assert contents("python") == usual


def test_two_spellings_of_one_key_are_refused():
    Path("a.toml").write_text('polynomial = "x"\ngap = 1\nclearance = 2')
    assert "gap is given twice" in run("info a.toml", 2).stderr


def test_a_slip_is_led_to_the_alias():
    Path("a.toml").write_text('polynomial = "x"\nclearence = 2')
    assert "Did you mean clearance?" in run("info a.toml", 2).stderr
