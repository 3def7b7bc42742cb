"""The plan knows the limits of a page, so every command that an error suggests runs."""

import pytest

from brick2mesh.errors import LimitError
from brick2mesh.jobs.export import plan_export
from brick2mesh.request.request import Request
from tests.support import contents, run, suggested

SEVEN = "(a+b)(c+d)(e+f)(g+h)(i+j)(k+l)(m+n) --section all"


@pytest.mark.costly
@pytest.mark.parametrize(
    "line",
    [
        "export x^3 --dpi 5000 -o a.png",
        "x^2 --dpi 5000 -o a.gif -o a.svg",
        "export x --figure-width 9000 --dpi 9000 -o a.gif",
        "export x^2 --dpi 2400 --split --format gif -o parts",
        f"export {SEVEN} --figure-width 2000 --upto 9 --steps --dpi 1 -o a.png",
        f"export {SEVEN} --figure-width 9000 -o a.svg",
        "export (a+b)(c+d) --figure-width 1 -o a.tex",
        "export (x+1)^2 --basis power --at 1/99999999 --figure-width 1 -o a.svg",
        "export (x+1)*supercalifragilisticexpialidocious --figure-width 40 -o a.pdf",
        "kit x^2 --size 900 -o kit",
        "kit x^2 --bed 30x30 --lid -o kit",
    ],
)
def test_every_suggested_command_runs(line):
    refused = run(line, None)
    commands = suggested(refused.stderr)
    assert refused.exit_code in (2, 3) and commands and not contents()
    for command in commands:
        run(command)


def test_the_plan_refuses_too_many_pixels_and_offers_the_highest_resolution():
    with pytest.raises(LimitError) as caught:
        plan_export(Request("x^3", {"output": ["a.stl", "a.png"], "dpi": 2400}))
    (fix,) = caught.value.untried
    plan_export(Request("x^3", {"output": ["a.png"], **fix.changes}))
    with pytest.raises(LimitError):
        plan_export(Request("x^3", {"output": ["a.png"], "dpi": fix.changes["dpi"] + 2}))
