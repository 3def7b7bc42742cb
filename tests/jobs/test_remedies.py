"""An error says why, and ends with commands that work."""

import os
import re
import subprocess
import sysconfig
from itertools import product
from pathlib import Path

import pytest

from tests.support import contents, run, suggested


@pytest.mark.costly
@pytest.mark.parametrize("first", range(-3, 4))
def test_every_cubic_exports_or_every_suggested_command_does(first, abridged):
    rests = list(product(range(-3, 4), repeat=2))
    for rest in rests[first + 3 :: 8] if abridged else rests:
        result = run(["export", ",".join(map(str, (first, *rest))), "-o", "a.stl"], code=None)
        if result.exit_code:
            commands = suggested(result.stderr)
            assert result.exit_code == 3 and len(commands) >= 2
            assert result.stderr.endswith(commands[-1] + "\n")
            for command in commands:
                run(command)


@pytest.mark.costly
@pytest.mark.parametrize(
    ("line", "cause", "cure"),
    [
        ("(x+2)(y+1)z", "the factor (x+2) at level 1 has a negative φ", "--order auto"),
        ("x(y+3)z", "the factor (y+3) at level 2 has a negative φ", "--signed"),
        (
            "x^3 --at 3/2",
            "x = 3/2: the factor x at level 3 cannot be cut, as its edge (x-2)/3 is negative",
            "--at 2",
        ),
        ("x^3 --at 0", "its side is 0", "--at 1"),
        ("x*y*z --at 5,6,1/2", "is negative", '--at "x=5,y=6,z=2"'),
        ("x^5", "no projection to 3D: the factor x at level 2", "--section all"),
        ("0,0,1,0,0", "no projection", "--order auto"),
        ("(w+1)xyz --basis power", "no projection", "--order auto"),
        ("x^2+7x+12", "Error: (x+3)(x+4) cannot be built from the bricks of", "--basis power"),
        ("(x+2)y(y+1) --max-bricks 3", "negative φ", "--max-bricks 6"),
        ("x^7 --section 1 --at 3/2", "is negative", "--at 2"),
        ("x^7 --section 4 --at 2", "no volume", "--at 7"),
        ("(a-b)^2", "negative φ", "--signed"),
        ("(a+b)^5", "no projection", "--section all"),
        ("(x-2)^5 --as-printed", "negative φ", "--section"),
        ("x^100", "97 different 3D sections", "--section 1"),
    ],
)
def test_what_cannot_be_built_exits_3_with_the_reason(line, cause, cure):
    message = run(f"export {line} -o a.stl", 3).stderr
    assert cause in message and contents() == {}
    assert any(cure in command for command in suggested(message))
    for command in suggested(message):
        run(command.replace("a.stl", "/dev/null"))


def test_info_and_tree_exit_0_and_info_gives_working_exports():
    run("tree 2,3,1,0,0")
    text = run("info 2,1,0").stdout
    assert "Builds    no: (x₁+2)(x₂+1)·x₃ cannot be built from the bricks of the binomial" in text
    assert len([run(command) for command in suggested(text)]) == 6


def test_a_spec_from_standard_input_is_written_out():
    spec = 'polynomial = "x^5"\nat = [6]\ncolor-by = "class"\nwall = 2'
    commands = suggested(run("export - -o a.stl", 3, stdin=spec).stderr)
    assert commands[1] == 'export "x^5" --at 6 --section all --color-by class -o a.stl'


def test_a_kit_that_subtracts_is_offered_red_parts_or_a_model():
    assert suggested(run("kit (a-b)(a+b) -o kit", 3).stderr) == [
        'kit "(a-b)(a+b)" --textbook -o kit',
        'kit "(a-b)(a+b)" --unfold -o kit',
        'export "(a-b)(a+b)" --signed -o bricks.glb',
    ]


def test_where_no_command_works_the_message_says_so_and_why():
    message = run("kit x^2 --bed 11x11 --gap 5 -o kit", 3).stderr
    assert "No command was found that builds it. In the end, " in message


@pytest.mark.costly
@pytest.mark.parametrize(
    "spec",
    [r"$\binom{n+4}{2} \cdot 3!$", "(%o1) (x+3)*y", r"\text{qty}(x+3)", "“x+3”", "x+3\n", "3,0"],
)
def test_a_suggestion_has_nothing_that_sh_cmd_or_powershell_acts_on(spec):
    commands = suggested(
        run(["export", spec, "--palette", "red,#123456", "-o", "my box.glb"], 3).stderr
    )
    assert commands
    for command in commands:
        assert re.fullmatch(r"""(?:[\w ./=+-]|"[^"$\\!%`“”]*")*""", command)
        run(command)


def test_suggestions_survive_a_real_shell():
    name = "it's $HOME; `a` *.stl"
    message = run(["export", "$(x + 2) \\cdot y$", "--palette", "#123456", "-o", name], 3).stderr
    path = f"{sysconfig.get_path('scripts')}{os.pathsep}{os.environ['PATH']}"
    line = f"brick2mesh {suggested(message)[0]}"
    subprocess.run(["sh", "-c", line], check=True, env={**os.environ, "PATH": path})
    assert list(Path().iterdir()) == [Path(name)]


@pytest.mark.costly
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("export x^3", "no file to write"),
        ("export x^3 -o a.dwg", "not a format"),
        ("export x^3 -o -", "needs --format"),
        ("export x^3 --split -o parts", "needs --format"),
        ("export x^3 --format glb -o a.stl", "disagrees"),
        ("export x^3 --animate -o a.stl", "applies to .glb and .gltf only"),
        ("export x^3 --unit 1 --size 9 -o a.stl", "exclude each other"),
        ("export x^3 --basis faling -o a.stl", "Did you mean falling?"),
        ("export x^3 --palette redd -o a.stl", "Did you mean red?"),
        ("export x^3 --as-printed --basis power -o a.stl", "binomial basis only"),
        ("export (a+b)^2 --as-printed -o a.stl", "binomial basis only"),
        ("export (a+b)^2 --basis binomial -o a.stl", "sums several variables"),
        ("export x^3 --roots 0,1 -o a.stl", "2 roots for 3 factors"),
        ("export x^5 --section 3 -o a.stl", "only 2 sections"),
        ("export xy --at 1,2,3 -o a.stl", "3 values for 2 variables"),
        ("export xy --at w=1 -o a.stl", "not a variable"),
        ("export x y -o a.stl", "SPEC is one argument"),
        ("export -o a.stl", "SPEC is missing"),
        ("info x --symbolic 2", "takes the place"),
        ("bricks x --json --csv", "exclude each other"),
        ("kit x^3", "a kit is a folder"),
        ("kit x^3 -o a.3mf", "a kit is a folder"),
        ("kit x^3 --bed 220 -o kit", "not a width and a depth"),
        ("kit x^3 --bed 8x8 -o kit", "leaves no room"),
    ],
)
def test_a_malformed_request_exits_2_and_writes_nothing(line, cause):
    result = run(line, 2)
    assert cause in result.stderr
    assert not result.stdout and contents() == {}
    for command in suggested(result.stderr):
        run(command)
