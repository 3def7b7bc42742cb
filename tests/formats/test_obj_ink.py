"""An OBJ's ink and edges show whether a viewer takes `Kd` as linear or as sRGB."""

import re
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from brick2mesh.mesh import palettes
from tests.support import run

WEIGHTS = [0.2126, 0.7152, 0.0722]
USERS = [*product((0, 90, 160, 255), repeat=3), *((grey,) * 3 for grey in range(10, 250, 6))]
COLORS = sorted({*USERS, palettes.RED}.union(*palettes.NAMED.values()))


def luminances(kd):
    """Return the luminance of a `Kd` as Blender reads it, and as three.js does."""
    decoded = np.where(kd <= 0.04045, kd / 12.92, ((kd + 0.055) / 1.055) ** 2.4)
    return np.array([kd @ WEIGHTS, decoded @ WEIGHTS])


def least_contrast(first, second):
    ratios = (luminances(first) + 0.05) / (luminances(second) + 0.05)
    return np.maximum(ratios, 1 / ratios).min()


@pytest.mark.costly
@pytest.mark.parametrize("space", ["linear", "srgb"])
def test_ink_and_edges_contrast_under_both_readings(space):
    for color in COLORS:
        run(f"export x --finish formulas --kd {space} --palette {bytes(color).hex()} -o a.obj")
        library = re.findall(r"newmtl (\S+)\nKd (.*)", Path("a.mtl").read_text())
        kd = {name: np.array(shares.split(), float) for name, shares in library}
        brick, *others = (kd[name] for name in re.findall("usemtl (.*)", Path("a.obj").read_text()))
        edge, ink = others[0], others[-1]
        assert least_contrast(brick, ink) > 2.6, color
        assert least_contrast(brick, edge) > 1.49, color


def test_a_glb_keeps_the_ink_that_is_best_for_the_true_colour():
    run("export x --finish formulas --palette 009E73 -o a.glb -o a.obj")
    assert b"ink_FFFFFF" not in Path("a.glb").read_bytes()
    assert "ink_FFFFFF" in Path("a.mtl").read_text()
