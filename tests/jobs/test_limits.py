from pathlib import Path

import pytest

from tests.support import contents, run, suggested

SUM = "+".join("abcdefghijklmnopqrstuvwxyz")


@pytest.mark.costly
@pytest.mark.parametrize(
    ("spec", "limit"),
    [
        ("x*" * 10_000 + "x", "20,000 characters"),
        ("(" * 51 + "x" + ")" * 51, "50 levels"),
        ("x" + "^1" * 60, "50 levels"),
        ("x^257", "degree limit of 256"),
        ("(x^200)^200", "degree limit of 256"),
        ("x^9^9^9", "degree limit of 256"),
        (",".join("0" * 257), "degree limit of 256"),
        ("x+" + "9" * 101, "100 digits"),
        ("x+1e999999999", "100 digits"),
        ("x+(9^200)^200", "100 digits"),
        ("x+2000000000", "1,000,000,000"),
        ("width" * 9, "40 characters"),
        (f"({SUM})^9+1", "1,024 terms"),
        ("+".join(["(x+1)^200"] * 9), "100,000 steps"),
        (f"({SUM})^2+a", "10 variables"),
        (f"({SUM}+1)^2", "26 summands"),
        (f"({SUM})^200", "70,000 states"),
    ],
    ids=lambda value: value[:20],
)
def test_a_polynomial_past_a_limit_names_it(spec, limit):
    assert limit in run(["info", spec], 2).stderr


@pytest.mark.costly
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x^200 --section 9 -o a.stl", "--max-bricks lifts"),
        ("(x+999999999)^3 --basis power -o a.stl", "No option lifts it"),
        (f"({SUM})^4 --section all -o a.stl", "20,000 different terms"),
        ("x^30 --section 1 -o a.png", "20,000 for PNG"),
        ("x^30 --section 1 --split --format stl -o parts", "20,000 for --split"),
        ("x^14 --section 1 --steps -o a.svg", "2,000 for --steps"),
        ("x^12 --section 1 --animate -o a.glb", "1,000 for --animate"),
        ("x^9 --section 1 -o a.gif", "400 for GIF"),
        ("x^30 --section 1 -o a.step", "20,000 for STEP"),
        ("x^30 --section 1 --upto 5 -o a.scad", "20,000 for SCAD"),
        ("x^110 --section 1 -o a.3mf", "1,000,000 for 3MF"),
        ("x^3 --size nan -o a.stl", "not a finite number"),
        ("x^3 --unit inf -o a.stl", "not a finite number"),
        ("x^3 --at 1/0 -o a.stl", "not a finite number"),
        ("x^3 --size 0 -o a.stl", "not positive"),
        ("x^2 --thickness -1 -o a.stl", "not positive"),
        ("x^3 --upto 0 -o a.stl", "not positive"),
        ("x^3 --gap -1 -o a.stl", "negative"),
        ("x^3 --explode -1 -o a.stl", "negative"),
        ("x^3 --unit 1e40 -o a.stl", "limit on numbers"),
        ("x^3 --gap 10/3 -o a.stl", "would erase"),
        ("x^3 --unit 1e-7 -o a.glb", "float32 would collapse"),
        ("x^3 --at 99999999 --basis falling -o a.glb", "float32 would collapse"),
        ("x^3 --explode 1e9 -o a.glb", "float32 would collapse"),
        ("x^3 --unit 1e7 -o a.stl", "float32 would close a gap"),
    ],
)
def test_an_export_past_a_limit_writes_nothing(line, cause):
    assert cause in run(f"export {line}", 2).stderr
    assert contents() == {}


def test_a_large_spec_file_is_refused():
    Path("a.txt").write_text("x" + " " * 100_000)
    assert "100,000 bytes" in run("info a.txt", 2).stderr
    Path("a.toml").write_text("polynomial = " + "[" * 5_000)
    assert "50 levels" in run("info a.toml", 2).stderr


@pytest.mark.parametrize("form", ["", "--json", "--dot", "--outline"])
def test_a_large_tree_is_refused_with_a_depth_that_fits(form):
    message = run(f"tree x^100 {form}", 2).stderr
    assert "past the limit of 200,000" in message
    assert 60 < len(run(*suggested(message)).stdout.splitlines()) < 400


def test_the_flags_lift_their_limits():
    assert len(run("tree x^3 --max-rows 15").stdout.splitlines()) == 16
    run("tree x^3 --max-rows 14", 2)
    assert len(run("tree x^3 --outline --max-rows 9").stdout.splitlines()) == 9
    run("tree x^3 --outline --max-rows 8", 2)
    run(*suggested(run("bricks x^3 --max-bricks 5", 2).stderr))


def test_a_flag_is_not_offered_where_another_limit_would_still_hold():
    message = run("export (a+b+c+d+e+f+g+h+i+j)^8 --section all -o a.stl", 2).stderr
    assert "20,000 different terms" in message
    assert "--max-bricks" not in message
