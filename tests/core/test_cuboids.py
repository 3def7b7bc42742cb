"""Any disjoint cuboids make a layout."""

from math import prod

import numpy as np
import pytest

from brick2mesh.mesh.model import build_model
from brick2mesh.mesh.scale import choose_scale
from brick2mesh.mesh.settings import ColorSettings, ScaleSettings
from tests.cuboids import flat_pinwheel, solid_pinwheel
from tests.support import overlapping, shared_lengths

LAYOUTS = [flat_pinwheel(), flat_pinwheel(5, 4), solid_pinwheel(), solid_pinwheel(1, 4)]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_bricks_fill_the_box_from_the_bottom_up(layout):
    bricks = list(layout)
    assert bricks == [layout.brick(index) for index in range(5)]
    low, high = (np.array(ends) for ends in zip(*(brick[:2] for brick in bricks), strict=True))
    assert (high - low).prod(axis=1).sum() == prod(layout.size)
    assert not overlapping(low, high)
    assert list(low[:, 2]) == sorted(low[:, 2])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_spreading_parts_every_two_bricks(layout):
    model = build_model(choose_scale(layout, ScaleSettings(explode=1)), ColorSettings())
    apart = (shared_lengths(model.low, model.high) < -1).any(axis=2)
    assert apart.sum() == 5 * 4


def test_a_brick_with_an_edge_of_zero_vanishes():
    layout = flat_pinwheel(3, 3)
    assert (len(layout), layout.vanished) == (4, 1)
