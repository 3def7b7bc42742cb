"""A picture fits its page, and stays legible there."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from manifold3d import CrossSection
from PIL import Image
from pypdf import PdfReader

from brick2mesh import progress
from brick2mesh.drawing.canvas import Shapes, Writing
from brick2mesh.drawing.sheet import Page, Sheet
from tests.drawing.looking import SCENES, svg, texts
from tests.support import examples, model_of, run

COLUMN = 85 / 25.4 * 72
CROWDED = [("2,0,0", {"signed": True}, None), ("(x+40)(x+3)", {"basis": "power"}, (20, 60))]


def check_page(page, width):
    """All is on the page, and no texts overlap. At a given width nothing is too small to print."""
    written = [mark for mark in page.marks if isinstance(mark, Writing)]
    corners = np.concatenate([mark.corners.reshape(-1, 2) for mark in page.marks])
    assert not page.low.any() and (corners > 0).all() and (corners < page.high).all()
    rooms = [CrossSection([mark.corners]) for mark in written]
    assert sum(rooms, CrossSection()).area() == pytest.approx(sum(r.area() for r in rooms), 1e-5)
    assert min(mark.width for mark in page.marks if isinstance(mark, Shapes)) >= 0.5
    if width:
        assert page.size[0] == pytest.approx(width)
        assert min(mark.size for mark in written) >= 8


@pytest.mark.costly
@pytest.mark.parametrize("width", [None, COLUMN])
@pytest.mark.parametrize(("spec", "options", "angles"), [*SCENES, *CROWDED])
def test_a_scene_fits_its_page(spec, options, angles, width):
    check_page(Sheet(model_of(spec, **options), Page(width, angles=angles)).page(), width)


@settings(max_examples=examples(25), deadline=None, derandomize=True)
@given(
    st.sampled_from(["x^3", "(a+b)^4", "(x-3)(2x+1)", "n(n+1)/2"]),
    st.floats(114, 1500),
    st.tuples(st.integers(0, 359), st.integers(-90, 90)),
    st.booleans(),
)
def test_any_width_and_view_fits(spec, width, angles, stepwise):
    page = Page(width, steps=stepwise, angles=angles)
    check_page(Sheet(model_of(spec, textbook=True), page).page(), width)


def test_every_format_has_the_width_asked_for():
    run("(a+b)^3 --figure-width 85 --dpi 254 -o a.pdf -o a.png -o a.gif")
    assert float(PdfReader("a.pdf").pages[0].mediabox.width) == pytest.approx(COLUMN)
    assert float(svg("x^3 --figure-width 85").get("width")[:-2]) == pytest.approx(COLUMN, abs=0.001)
    assert Image.open("a.png").width == 850 == Image.open("a.gif").width
    assert Image.open("a.png").info["dpi"] == pytest.approx((254, 254))


@pytest.mark.parametrize(("options", "dpi"), [("", 144), ("--figure-width 85", 300)])
def test_a_png_is_for_the_screen_unless_it_has_a_width(options, dpi):
    run(f"x^2+x {options} -o a.png")
    assert Image.open("a.png").info["dpi"] == pytest.approx((dpi, dpi), abs=0.01)


def test_the_title_and_the_legend_can_be_left_out():
    whole, line = set(texts("(a+b)^2")), "(a+b)^2"
    assert whole - set(texts(f"{line} --no-legend")) == {text for text in whole if ": " in text}
    assert whole - set(texts(f"{line} --no-title")) == {"(a+b)² = a² + 2ab + b²", "4 tiles."}


def test_a_transparent_picture_has_no_background():
    run("export x^3 --transparent -o a.png")
    opacity = np.array(Image.open("a.png"))[..., 3]
    assert opacity[0, 0] == 0 and 0.2 < (opacity == 255).mean() < 0.6
    assert svg("x^3").find("{*}rect") is not None
    assert svg("x^3 --transparent").find("{*}rect") is None


@pytest.mark.parametrize(
    ("line", "limit"),
    [
        ("x^3 --figure-width 2000 --dpi 2400 -o a.png", "limit of 50,000,000"),
        ("x^3 --figure-width 39 -o a.pdf", "limit of 40 mm"),
        ("x^3 --figure-width 2001 -o a.tex", "limit of 2,000 mm"),
        ("x^3 --dpi 29 -o a.png", "limit of 30 dpi"),
        ("x^3 --dpi 2401 -o a.gif", "limit of 2,400 dpi"),
        ("(x+1)*supercalifragilisticexpialidocious --figure-width 40 -o a.svg", "is about"),
        ("x^3 --dpi 600 -o a.gif", "limit of 8,000,000"),
    ],
)
def test_a_page_past_a_limit_is_refused_by_name(line, limit, tmp_path):
    assert limit in run(f"export {line}", 2).stderr
    assert not list(tmp_path.iterdir())


def test_a_pdf_is_one_cropped_page_of_real_text():
    run("(a+b)^3 -o a.pdf -o a.png")
    (page,) = PdfReader("a.pdf").pages
    assert tuple(2 * side for side in page.mediabox.upper_right) == Image.open("a.png").size
    assert page.extract_text().count("3 bricks") == 2
    assert {font.get_object()["/Subtype"] for font in page["/Resources"]["/Font"].values()} == {
        "/Type0"
    }
    ink = Image.open("a.png").convert("L").point(lambda value: value < 250).getbbox()
    assert max(*ink[:2], *np.subtract(Image.open("a.png").size, ink[2:])) < 50


def test_an_svg_draws_its_glyphs_itself_and_keeps_the_text_unseen():
    root = svg("'größe*(α+1)'")
    outlines = {f"#{path.get('id')}" for path in root.findall("{*}defs/{*}path")}
    used = [use.get("{http://www.w3.org/1999/xlink}href") for use in root.findall("{*}use")]
    (layer,) = root.findall("{*}g")
    assert set(used) == outlines and layer.get("opacity") == "0"
    assert len(layer) == len(used) and "größe" in layer[0].text


def test_a_letter_that_the_fonts_lack_gets_a_note():
    assert "U+5BBD" in run("export 宽^2 -o a.png").stderr


def test_a_picture_of_many_bricks_reports_its_progress():
    page, meter = Sheet(model_of("(x+59)^2", basis="power"), Page()).page(), progress.Meter()
    token = progress.watched.set(meter)
    try:
        done = [meter.done for _ in page.in_order()]
    finally:
        progress.watched.reset(token)
    assert done == sorted(done) and done[-1] > 0.9 * meter.total >= 3000
