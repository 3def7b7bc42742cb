"""An error gives its cause in plain words, and then the command that its user wants."""

import pytest

from brick2mesh.cli.main import cli
from brick2mesh.request.job_options import option_names
from brick2mesh.request.options import TABLE, kebab_case
from tests.support import contents, run, suggested

pytestmark = pytest.mark.usefixtures("text_booklets")


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("export (x+2)(x+3) -o a.stl", 3),
        ("export (x+2)(x+3)", 2),
        ("kit (x+2)(x+3) -o kit", 3),
        ("kit (x+2)(x+3)", 2),
        ("export x^5 -o a.stl", 3),
        ("export (5-x)(x+1) -o a.stl", 2),
        ("export a^3-b^3 -o a.stl", 3),
    ],
)
def test_the_textbook_is_offered_first(line, code):
    message = run(line, code).stderr
    assert not any(word in message.splitlines()[0] for word in ("φ", "level", "subtree"))
    first = suggested(message)[0]
    assert "--textbook" in first
    run(first)


def test_an_identity_is_also_offered_its_own_bricks():
    commands = suggested(run("export x^2+5x+6=(x+2)(x+3) --basis binomial -o a.stl", 3).stderr)
    assert "--textbook" in commands[0] and "--basis given" in commands[1]
    run(commands[1])


@pytest.mark.parametrize("line", ["export x^2 -o a.dwg", "export (x+1)^2=x^2+2x+1 -o file/a.stl"])
def test_other_bricks_are_not_offered_for_a_fault_of_the_file(line, tmp_path):
    (tmp_path / "file").touch()
    result = run(line, code=None)
    assert result.exit_code and not suggested(result.stderr)


@pytest.mark.parametrize(
    ("line", "cause", "first"),
    [
        ("x^2 --lid -o box", "--lid is an option of kit", 'kit "x^2" --textbook --lid -o box'),
        (
            "x^2 --printer mk4 -o a.3mf",
            "--printer is an option of kit",
            'kit "x^2" --textbook --printer mk4 -o kit',
        ),
        (
            "x^2 --size 60",
            "--size is an option of export and kit",
            'export "x^2" --textbook --size 60 -o bricks.glb',
        ),
        (
            "export (x+2)(x+3) --no-tray -o box",
            "--no-tray is an option of kit",
            'kit "(x+2)(x+3)" --textbook --no-tray -o box',
        ),
        ("x^2 --lid --up z -o a.obj", "without --up", 'kit "x^2" --textbook --lid -o kit'),
        ("bricks x^2 --csv -o a.csv", "> sends to a file", 'bricks "x^2" --csv'),
        ("export --symbolic 2", "of info and tree", "info --symbolic 2"),
    ],
)
def test_an_option_of_another_command_names_it(line, cause, first):
    message = run(line, 2).stderr
    assert cause in message and "Usage" not in message and contents() == {}
    assert suggested(message)[0] == first
    for command in suggested(message):
        run(command)


@pytest.mark.parametrize("command", cli.commands)
def test_no_command_takes_the_flags_of_another(command):
    for name in {name for name in TABLE if not TABLE[name].metavar} - {*option_names(command)}:
        message = run(f"{command} x+ --{kebab_case(name)}", 2).stderr
        assert message.startswith(f"Error: --{kebab_case(name)} is an option of ")


@pytest.mark.parametrize("folder", ["box", "box/"])
def test_a_folder_as_the_output_mentions_kit(folder):
    commands = suggested(run(f"x^2 -o {folder}", 2).stderr)
    assert commands[-1] == f'kit "x^2" --textbook -o {folder}'
    for command in commands:
        run(command)


def test_the_help_offers_a_newcomer_the_textbook():
    for command in ("", "export", "kit", "info"):
        examples = run(f"{command} --help").stdout.partition("Examples:")[2].splitlines()
        first = next(line for line in examples if f"brick2mesh {command or 'kit'} " in line)
        assert "--textbook" in first
