"""The booklet, as a PDF reader sees it."""

import re
from collections import Counter

import pytest

from tests.kit.measures import pages_of, rows_of
from tests.support import run


def booklet(line):
    """The text before the solution, and the text from its page on."""
    run(f"kit {line} -o kit")
    pages = pages_of("kit")
    (start,) = [index for index, page in enumerate(pages) if "Thesolution" in page]
    assert pages[start].startswith("Thesolution")
    return "".join(pages[:start]), "".join(pages[start:])


@pytest.mark.costly
@pytest.mark.parametrize(
    "line", ["(a+b+c)^3", "x^5 --section all", "x^2-9 --textbook", "(x+4)^3 --basis power"]
)
def test_the_puzzle_names_every_part_and_only_the_solution_places_them(line):
    puzzle, solution = booklet(line)
    counts = {row["part"]: int(row["count"]) for row in rows_of("kit")}
    assert (
        puzzle.index("Thechallenge") < puzzle.index("provetheidentity") < puzzle.index("Theparts")
    )
    assert all(f"{letter}×{count}" in puzzle for letter, count in counts.items())
    added = Counter()
    for step in re.findall(r"\.Add((?:(?:\d+×)?[A-Z],)*(?:\d+×)?[A-Z])", solution):
        for count, letter in re.findall(r"(?:(\d+)×)?([A-Z])", step):
            added[letter] += int(count or 1)
    assert added == counts and ".Add" not in puzzle


@pytest.mark.costly
@pytest.mark.parametrize(
    ("line", "phrases"),
    [
        ("(a+b)^3", ["a cube of 60×60×60 mm", "(a+b)3 = a3 + 3a2b + 3ab2 + b3", "no accident"]),
        ("(x+3)(x+4) --basis power", ["20 tiles", "The area of the rectangle is (x+3)(x+4)"]),
        ("x^4", ["whole 4D box", "each brick also has a fourth edge, x.", "x = 4"]),
        ("(a+b)^4 --section all --lid", ["fourth edge, b.", "fourth edge, a.", "lid.stl 2 times"]),
        ("x^5 --section 2", ["one of 2 different sections", "2 more edges"]),
        ("x^3 --basis falling --at 5", ["x × (x−1) × (x−2)"]),
        ("x^3 --basis falling --at 2", ["an edge of 0 leaves out 1 more brick"]),
        ("n(n+1)(2n+1)/6", ["dividing by 6"]),
    ],
)
def test_the_proof_says_what_the_bricks_show(line, phrases):
    puzzle, _ = booklet(line)
    assert [phrase for phrase in phrases if phrase.replace(" ", "") not in puzzle] == []


def test_red_tiles_are_explained_and_what_they_cover_is_no_box():
    puzzle, solution = booklet("(x-2)(x+3) --basis power --unfold")
    assert "redtileisanegative" in puzzle and "=x2+3x−2x−6=x2+x−6" in puzzle
    assert not re.search("box|rectangle|square", puzzle + solution)
