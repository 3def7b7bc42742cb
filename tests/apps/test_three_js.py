"""What three.js draws: each brick in its colour, with a formula that can be read."""

import numpy as np
import pytest

from brick2mesh.mesh.palettes import DEFAULT, NAMED
from brick2mesh.mesh.swatches import contrast, light
from tests.apps.browser import three_js_pixels
from tests.support import run

COLORS = [*NAMED[DEFAULT], (51, 34, 136)]
PALETTE = ",".join(bytes(color).hex() for color in COLORS)
NINE_BRICKS = f"(a+b+c)(d+e+f) --at 1 --color-by term --palette {PALETTE}"
TOLERANCE = 0.05
"""In linear light. A glTF material reflects about 4% of the light as white."""
linear = np.vectorize(light)


def brick_faces(pixels):
    """Cut a picture of three by three bricks into their faces, without the bevels."""
    rows = np.array_split(pixels, 3)
    return [
        face[30:-30, 30:-30].reshape(-1, 3) for row in rows for face in np.array_split(row, 3, 1)
    ]


@pytest.mark.parametrize(
    ("name", "options", "is_darkened"),
    [
        ("a.glb", "", False),
        ("a.glb", "--normals", False),
        ("a.obj", "--kd srgb", False),
        ("a.obj", "", True),
    ],
)
def test_bricks_have_their_colours_and_ink_that_contrasts(name, options, is_darkened):
    run(f"export {NINE_BRICKS} --finish formulas {options} -o {name}")
    meant = linear(np.array(COLORS) / 255)
    if is_darkened:
        meant = linear(meant)
    found = []
    for face in brick_faces(three_js_pixels(name)):
        colors, counts = np.unique(face, axis=0, return_counts=True)
        brick, ink = colors[np.argsort(-counts)[:2]]
        assert np.sort(counts)[-2] > 0.01 * len(face)
        assert contrast(tuple(brick), tuple(ink)) > 2.7, (brick, ink)
        errors = np.abs(meant - linear(brick / 255)).max(axis=1)
        found += np.flatnonzero(errors < TOLERANCE).tolist()
    assert sorted(found) == list(range(len(COLORS)))
