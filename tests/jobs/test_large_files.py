"""Pictures of many sections and large meshes under `--verify` stay cheap, or are refused."""

from pathlib import Path

import pytest

from brick2mesh import limits
from brick2mesh.drawing.canvas import Writing
from brick2mesh.drawing.sheet import Page, Sheet
from brick2mesh.errors import FileError
from brick2mesh.formats.encoding import Style
from brick2mesh.jobs import verify
from tests.support import contents, model_of, run, suggested

FACET = 50


def texts(canvas):
    return [mark.text.reading for mark in canvas.marks if isinstance(mark, Writing)]


def test_a_crowded_picture_has_no_labels_and_says_so(monkeypatch):
    model = model_of("(a-b)^6", section="all", signed=True)
    monkeypatch.setattr(limits, "LABELLED_SECTIONS", 4)
    sheet = Sheet(model, Page())
    assert len(texts(sheet.page())) > len(texts(sheet.ground))
    monkeypatch.setattr(limits, "LABELLED_SECTIONS", 3)
    sheet = Sheet(model, Page())
    assert texts(sheet.page()) == texts(sheet.ground)
    assert "Section 3, 3 repeats, subtracted Section 4" in " ".join(
        text for text in texts(sheet.ground) if "Section" in text or "subtracted" in text
    )
    for output in ("a.svg", "a.tex", "a.gif", "a.svg --steps"):
        assert "Past 3 sections" in run(f"(a+b)^6 -o {output}").stderr
    assert "Past 3" not in run("(a+b)^6 --no-label -o a.svg").stderr


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x^110 --section 50 -o a.stl", "12,000,000 for --verify of STL"),
        ("x^100 --section 50 -o a.glb", "3,000,000 for --verify of GLB"),
        ("x^40 --section 9 -o a.stl -o a.3mf", "300,000 for --verify of 3MF"),
        ("(x+9)^3 --basis power --finish formulas -o a.3mf", "300,000 for --verify of 3MF"),
    ],
)
def test_too_much_to_verify_is_refused_before_writing(line, cause):
    said = run(f"export {line} --verify", 2).stderr
    assert cause in said and len(suggested(said)) > 1 and not contents()


@pytest.mark.parametrize(
    "line",
    [
        "export x^3 --verify -o a.3mf",
        "x^2 --verify -o a.3mf",
        "export (a+b)^6 --section all -o a.svg",
    ],
)
def test_what_these_limits_suggest_runs(line, monkeypatch):
    monkeypatch.setattr("brick2mesh.jobs.export._MOST_VERIFIED", {"3mf": 20})
    monkeypatch.setattr(limits, "PICTURE_SECTIONS", 3)
    commands = suggested(run(line, 2).stderr)
    assert commands
    for command in commands:
        run(command)


def test_only_the_sections_that_are_drawn_count(monkeypatch):
    monkeypatch.setattr(limits, "PICTURE_SECTIONS", 3)
    run("export (a+b)^6 --section all --upto 24 -o a.svg")
    said = run("export (a+b)^6 --section all --upto 25 -o a.svg", 2).stderr
    assert "4 sections are past the limit of 3" in said


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (lambda data: data[:-FACET], "its size is not"),
        (lambda data: data[:-FACET] + data[-2 * FACET : -FACET], "not a closed solid"),
        (lambda data: data[: -12 * FACET] + data[84 : 84 + 12 * FACET], "not where"),
    ],
)
def test_damage_to_the_last_batch_of_an_stl_is_found(damage, fault, monkeypatch):
    monkeypatch.setattr(verify, "_BATCH", 24)
    run("export x^3 --gap 0 --verify -o a.stl")
    data = damage(Path("a.stl").read_bytes())
    with pytest.raises(FileError) as caught:
        verify.verify_bricks(data, "a.stl", "stl", model_of("x^3"), Style())
    assert fault in str(caught.value.parts[0].facts)
