"""Every example in the manual runs, in the order shown, and prints what it shows."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.docs.pages import PAGES, blocks, quoted, rows, text
from tests.support import SAMPLES, TOOL, data, environment, run

PLAIN_CALL = re.compile(r"""brick2mesh((?: +(?:[\w.,/=+-]+|"[^"$`\\]*"))+)(?: +#.*)?""")


def shell(script):
    path = f"{Path('bin').absolute()}{os.pathsep}{os.environ['PATH']}"
    command = ["bash", "-e", "-o", "pipefail", "-c", f"exec 2>&1\n{script}"]
    env = environment(PATH=path, PYTHONUTF8="1", MAKEFLAGS="")
    return subprocess.run(command, env=env, stdout=subprocess.PIPE, encoding="utf-8")


def in_process(script):
    """Run a script here if it only calls the tool with plain words, and else in a shell."""
    calls = [PLAIN_CALL.fullmatch(line) for line in script.splitlines()]
    if not all(calls):
        return shell(script)
    printed = ""
    for call in calls:
        result = run(call[1], code=None)
        # Click's mixed `output` misses what is written with writelines.
        printed += result.stdout + result.stderr
        if result.exit_code:
            break
    return subprocess.CompletedProcess(script, result.exit_code, printed)


def succeeds(code, execute):
    result = execute(code)
    assert result.returncode == 0, code + result.stdout


def prints(code, execute):
    for example in re.split(r"(?m)^\$ ", code)[1:]:
        command, shown = example.split("\n", 1)
        result = execute(command)
        assert result.stdout == shown
        assert (result.returncode != 0) == shown.startswith("Error")


def spec_builds(code, execute):
    """A spec whose first line names it is kept, for the commands after it."""
    name = found[1] if (found := re.match(r"# (\S+\.toml)\n", code)) else "example.toml"
    Path(name).write_text(code, encoding="utf-8")
    run(f"export {name} -o example.svg")


def makes(code, execute):
    Path("Makefile").write_text(code)
    succeeds("make; make --question; ls out/*.glb", execute)


CHECKS = {"sh": succeeds, "console": prints, "toml": spec_builds, "make": makes}
# The first two need the network or Blender, and tests/apps runs them. `text` is not code.
ELSEWHERE = {"sh setup", "python blender", "pycon", "text"}


@pytest.mark.costly
@pytest.mark.parametrize("page", PAGES)
def test_commands_and_files(page, abridged):
    shutil.copytree(SAMPLES, "samples", ignore=shutil.ignore_patterns("out"))
    Path("bin").mkdir()
    Path("bin/brick2mesh").write_text(f'#!/bin/sh\nexec {shlex.join(TOOL)} "$@"\n')
    Path("bin/brick2mesh").chmod(0o755)
    assert {block.kind for block in blocks(page)} <= {*CHECKS, *ELSEWHERE}
    for kind, code in blocks(page):
        if kind in CHECKS:
            CHECKS[kind](code, in_process if abridged else shell)


def test_python():
    code = "\n".join(
        block.code for page in PAGES for block in blocks(page) if block.kind == "pycon"
    )
    examples = doctest.DocTestParser().get_doctest(code, {}, "the manual", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_the_table_of_spellings():
    for _, spellings, reading in rows(text("docs/polynomials.md"), "Kind"):
        found = {data(f"info {shlex.quote(s)}")["polynomial"] for s in quoted(spellings)}
        assert found == {*quoted(reading)}


def test_the_table_of_class_counts():
    basis = None
    for option, _, example, counts in rows(text("docs/construction.md"), "Option"):
        basis = option.strip("`") or basis
        if example:
            found = [row["count"] for row in data(f"info '{example}' {basis}")["classes"]]
            assert ", ".join(map(str, found)) == counts.partition(":")[0]


def test_the_readme_opens_on_the_commands_and_the_identity_of_its_picture():
    commands = blocks("README.md")[0].code.replace("brick2mesh ", "").splitlines()
    recipe = text("Makefile").partition("render:")[2].partition("\n\n")[0]
    assert re.findall(r"\$\(RUN\) (.*)", recipe.replace("-o out/", "-o ")) == commands
    shown = re.search(r"\$\$(.*)\$\$", text("README.md"))[1]
    assert data(["info", shown])["classes"] == data(commands[0].partition("-o")[0])["classes"]
