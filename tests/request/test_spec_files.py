import codecs
from pathlib import Path

import pytest

from tests.support import SAMPLES, data, run

CLEAN = 'polynomial = "x·(y+1)²"\nat = "7/2"\ncolor-by = "term"\nunit = 2.5\nas-printed = true\n'
VARIANTS = {
    "utf-8 mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "keys": CLEAN.replace("color-by", "Color_By").replace("polynomial", "POLYNOMIAL").encode(),
    "numbers as text": CLEAN.replace("2.5", '"2.5 mm"').replace("true", '"Yes"').encode(),
    "text as a number": CLEAN.replace('"7/2"', "3.5").encode(),
    "table of values": CLEAN.replace('"7/2"', '{ y = 3.5, x = "7/2" }').encode(),
    "curly quotes": CLEAN.replace('"term"', "“term”").encode(),
    "fenced": f"```toml\n{CLEAN}```\n".encode(),
    "latex": CLEAN.replace("·", r"\times").encode(),
    "stray byte in a comment": CLEAN.encode() + b"# caf\xe9",
    "versioned": f"spec-version = 1\n{CLEAN}".encode(),
}


def exported(spec, stdin=None):
    return run(f"export {spec} --format obj -o -", stdin=stdin).stdout


@pytest.mark.parametrize("name", VARIANTS)
def test_a_spec_as_people_save_it_gives_the_clean_result(name):
    Path("spec.toml").write_bytes(VARIANTS[name])
    expected = exported("x(y+1)^2 --at 7/2 --color-by term --unit 2.5 --as-printed")
    assert exported("spec.toml") == expected
    assert exported("-", VARIANTS[name]) == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_text_file_holds_a_polynomial(encoding):
    saved = "# A comment\r\n\r\nx × (y+1)²\r\n".encode(encoding)
    Path("spec.TXT").write_bytes(saved)
    assert exported("spec.TXT") == exported("-", saved) == exported("x(y+1)^2")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('polynomial = "x"\ncolr-by = "term"', "Did you mean color-by?"),
        ('polynomal = "x"', "Did you mean polynomial?"),
        ('polynomial = "x"\nunit = 2,5', "decimal comma"),
        ('polynomial = "x"\nunit = "2,5"', "decimal comma"),
        ('polynomial = "x^3"\nat = "3,5"', "decimal comma"),
        ('polynomial = "x"\nat = 3\nAT = 4', "given twice"),
        ('polynomial = "x"\nunit = nan', "not a finite number"),
        ('polynomial = "x"\nunit = 1\nsize = 2', "exclude each other"),
        ('polynomial = "x"\nsigned = "maybe"', "neither true nor false"),
        ('polynomial = "x"\nspec-version = 2', "Upgrade"),
        ('polynomial = "x"\n[options]\nat = 3', "'options' is not an option"),
        ("polynomial = x^3", "line 1 is not TOML"),
        ("at = 3", "no polynomial"),
        ("\0\1\2PK\3\4 a zip file", "binary"),
    ],
)
def test_a_faulty_spec_names_the_cause(text, reason):
    Path("spec.toml").write_text(text)
    assert reason in run("bricks spec.toml", 2).stderr


def test_an_error_says_when_the_encoding_was_assumed():
    saved = "x³ + x²".encode("cp949")
    Path("a.txt").write_bytes(saved)
    for result in run("info a.txt", 2), run("info -", 2, saved):
        assert "Line 1 of the spec is not UTF-8" in result.stderr


def test_two_polynomials_are_not_multiplied():
    Path("two.txt").write_text("x^2\ny^2\n")
    assert "two.txt: a second line" in run("info two.txt", 2).stderr


def test_a_missing_file_exits_1():
    assert "absent.toml: cannot read" in run("info absent.toml", 1).stderr


def test_the_command_line_overrides_the_file():
    Path("a.toml").write_text(
        "polynomial = [2, 0, 0]\nat = 9\nsigned = true\nroots = [0]\nsize = 5"
    )
    assert data("bricks a.toml --at 4")["size"] == ["4", "4", "6"]
    assert data("info a.toml --basis binomial")["basis"] == "binomial"
    assert "negative φ" in run("bricks a.toml --basis binomial --no-signed", 3).stderr
    assert "at 2 mm per unit" in run("export a.toml --unit 2 -o a.stl").stderr


def test_a_job_takes_only_its_own_options_from_a_file():
    Path("a.toml").write_text('polynomial = "x^3"\nexplode = 1\nupto = 2\nlatex = true')
    assert "Built    6 bricks" in run("kit a.toml -o kit").stderr


@pytest.mark.costly
@pytest.mark.parametrize(
    "sample", sorted([*SAMPLES.glob("*.toml"), *SAMPLES.glob("*.txt")]), ids=lambda p: p.name
)
def test_every_sample_exports(sample):
    assert "verified" in run(["export", sample, "-o", "a.glb", "-o", "a.obj", "--verify"]).stderr
