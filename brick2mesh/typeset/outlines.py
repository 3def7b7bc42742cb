"""Convert a `Setting` to shapes: curves to fill, an SVG path, or polygons to cut into a solid."""

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, sqrt

import numpy as np
from numpy.typing import NDArray

from brick2mesh.typeset.fonts import CLOSE, CURVE, LINE, MOVE, Font, Glyph, Points
from brick2mesh.typeset.placed import GlyphRun, Rule, Setting

_SQUARE = np.array([[0.0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])
_SQUARE_CODES = np.array([MOVE, LINE, LINE, LINE, CLOSE], np.uint8)
_SVG_COMMANDS = {MOVE: "M", LINE: "L", CURVE: "Q"}


@lru_cache(maxsize=1024)
def curves(setting: Setting) -> tuple[Points, NDArray[np.uint8]]:
    """The points and codes of one matplotlib path that holds every glyph and rule."""
    points, codes = [np.zeros((0, 2))], [np.zeros(0, np.uint8)]
    for run in _characters(setting):
        glyph = run.font.glyph(run.text)
        points.append(_place_points(glyph.points, run))
        codes.append(glyph.codes)
    # Clockwise, as TrueType winds a glyph, so that the two fill as one where they touch.
    points += [_corners(rule)[::-1] for rule in setting.rules]
    codes += [_SQUARE_CODES] * len(setting.rules)
    return np.concatenate(points), np.concatenate(codes)


def svg_path(setting: Setting) -> str:
    """The `d` of an SVG path, in thousandths of an em and with y up."""
    points, codes = curves(setting)
    return "".join(
        "Z" if code == CLOSE else _SVG_COMMANDS[code] + " ".join(map(str, ends.ravel().tolist()))
        for code, ends in _segments(np.rint(points * 1000).astype(int), codes)
    )


def rings(setting: Setting, tolerance: float = 0.01) -> list[Points]:
    """Flatten the outlines to polygons, to within `tolerance` ems.

    Outer rings run anticlockwise and holes clockwise, as manifold3d's `CrossSection` expects. A
    ring does not repeat its first point.
    """
    glyphs = [
        _place_points(ring, run)
        for run in _characters(setting)
        for ring in _glyph_rings(run.font, run.text, tolerance / run.size)
    ]
    return glyphs + [_corners(rule)[:-1] for rule in setting.rules]


def _characters(setting: Setting) -> Iterator[GlyphRun]:
    return (character for run in setting.runs for character in run.characters())


def _place_points(points: Points, run: GlyphRun) -> Points:
    placed: Points = points * (run.size, run.size * run.stretch) + (run.x, run.y)
    return placed


def _corners(rule: Rule) -> Points:
    corners: Points = _SQUARE * (rule.width, rule.height) + (rule.x, rule.y)
    return corners


def _segments(points: Points, codes: NDArray[np.uint8]) -> Iterator[tuple[int, Points]]:
    """Each command of a path, with its points."""
    index = 0
    while index < len(codes):
        count = 2 if codes[index] == CURVE else 1
        yield int(codes[index]), points[index : index + count]
        index += count


@lru_cache(maxsize=1024)
def _glyph_rings(font: Font, char: str, tolerance: float) -> list[Points]:
    found = [ring for ring in _flatten(font.glyph(char), tolerance) if len(ring) > 2]
    is_clockwise = sum(map(_area, found)) < 0
    return [ring[::-1] for ring in found] if is_clockwise else found


def _flatten(glyph: Glyph, tolerance: float) -> Iterator[Points]:
    ring: list[Points] = []
    for code, points in _segments(glyph.points, glyph.codes):
        if code == CLOSE:
            closed, ring = np.array(ring), []
            yield closed[(closed != np.roll(closed, 1, axis=0)).any(axis=1)]
        elif code == CURVE:
            ring += _chords(ring[-1], points[0], points[1], tolerance)
        else:
            ring.append(points[0])


def _chords(start: Points, control: Points, end: Points, tolerance: float) -> list[Points]:
    """The endpoints of the fewest chords that approximate a quadratic Bézier within `tolerance`.

    One chord is off by at most a quarter of `bend`, and n chords by 1/n² of that.
    """
    bend = float(np.hypot(*(start - 2 * control + end)))
    count = max(1, ceil(sqrt(bend / 4 / tolerance)))
    shares = (step / count for step in range(1, count + 1))
    return [(1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end for t in shares]


def _area(ring: Points) -> float:
    """Twice the signed area, by the shoelace formula. It is negative for a clockwise ring."""
    x, y = ring.T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1))
