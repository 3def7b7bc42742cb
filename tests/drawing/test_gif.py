"""A GIF opens on the finished box, and each later frame is the picture of the bricks so far."""

import numpy as np
import pytest
from PIL import Image, ImageSequence

from tests.support import run


def frames_of(path, mode="RGB"):
    frames = ImageSequence.Iterator(Image.open(path))
    return [(np.array(frame.convert(mode), np.int16), dict(frame.info)) for frame in frames]


def differing(first, second):
    """The share of the pixels that plainly differ."""
    red, green, blue = np.moveaxis(np.abs(first - second) > 24, 2, 0)
    return (red | green | blue).mean()


@pytest.mark.costly
@pytest.mark.parametrize(
    ("line", "bricks"),
    [
        ("x^3 --explode 1", 6),
        ("x^4 --view 237,25", 24),
        ("(a+b)^4 --section all --gap 1", 16),
        ("x^5 --section 1 --dpi 72", 60),
        ("2,0,0 --signed", 18),
        ("(x-2)^2 --textbook --figure-width 300 --dpi 50", 9),
    ],
)
def test_it_opens_and_ends_on_the_still_picture(line, bricks, abridged):
    dpi = "--dpi 96" if abridged and "--dpi" not in line else ""
    run(f"export {line} {dpi} -o a.gif -o a.png")
    frames, still = frames_of("a.gif"), np.array(Image.open("a.png"), int)
    assert len(frames) == 1 + 1 + bricks and frames[0][1]["loop"] == 0
    assert differing(frames[0][0], still) < 0.001 and differing(frames[-1][0], still) < 0.002
    assert differing(frames[1][0], still) > 0.1
    assert frames[-1][1]["duration"] >= 4 * frames[2][1]["duration"]


def test_each_frame_has_the_bricks_that_upto_gives():
    line = "export (a+b)^3 --view 237,25 --no-label --no-title --no-legend --dpi 72"
    run(f"{line} -o a.gif")
    for placed, (frame, _) in enumerate(frames_of("a.gif")[3:], 2):
        run(f"{line} --upto {placed} -o a.png")
        assert differing(frame, np.array(Image.open("a.png"), int)) < 0.002


def test_a_brick_that_ends_up_hidden_has_its_label_until_it_is_covered():
    run("export (a+b)^3 --view 57,25 --palette white --no-title --no-legend -o a.gif")
    dark = [(frame.max(axis=2) < 8).sum() for frame, _ in frames_of("a.gif")]
    assert dark[1] == 0 and dark[2] > 50


def test_a_transparent_gif_is_emptied_before_it_is_built():
    run("export x^3 --explode 1 --transparent -o a.gif")
    opaque = [(frame[..., 3] == 255).mean() for frame, _ in frames_of("a.gif", "RGBA")]
    assert opaque[1:] == sorted(set(opaque[1:])) and opaque[1] < 0.05
    assert opaque[0] == pytest.approx(opaque[-1], abs=0.001) and opaque[0] < 0.6
