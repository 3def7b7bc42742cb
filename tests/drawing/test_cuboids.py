"""Pictures of cuboids that form no grid, and of missing bricks, checked against a ray cast."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from brick2mesh.choosing.outputs import format_choices
from brick2mesh.core.cuboids import lay_out_cuboids
from brick2mesh.core.design import Cuboid
from brick2mesh.core.edges import Edge, volume
from brick2mesh.core.identity import Identity
from brick2mesh.core.polynomial import Factor, Product
from brick2mesh.core.subject import BasisName
from brick2mesh.drawing.animation import frames
from brick2mesh.drawing.canvas import Canvas, Shapes, Writing
from brick2mesh.drawing.labels import LabelSizes
from brick2mesh.drawing.painter import Painter, Panel
from brick2mesh.drawing.rulers import with_rulers
from brick2mesh.drawing.sheet import Page, Sheet
from brick2mesh.drawing.steps import steps
from brick2mesh.drawing.writers.raster import images, pixels
from brick2mesh.formats.table import FORMATS
from brick2mesh.mesh.model import build_model
from brick2mesh.mesh.scale import Scale
from brick2mesh.mesh.settings import ColorSettings
from tests.cuboids import cube_without_corner, flat_pinwheel, solid_pinwheel
from tests.drawing.looking import cast
from tests.support import model_of, request_of, run

VIEWS = [(57, 25), (237, -25), (303, 25), (123, 60), (45, 35), (90, 30)]


def multiple(count):
    return Factor.shifted("x", 0, int(count)) if count else Factor(())


def random_cuboids(seed, side=5, missing=0.0):
    """A cube filled by putting a random stick or slab into each empty cell in turn."""
    random, free, cuboids = np.random.default_rng(seed), np.ones((side,) * 3, bool), []
    for corner in product(range(side), repeat=3):
        while free[corner]:
            size = random.permutation([random.integers(2, side + 1), *random.integers(1, 3, 2)])
            cells = free[
                tuple(
                    map(slice, corner, (size if random.random() < 0.98 else 1) + np.array(corner))
                )
            ]
            if cells.all():
                cells[...] = False
                edges, sign = (
                    tuple(Edge(multiple(n)) for n in cells.shape),
                    int(random.random() >= missing),
                )
                start, klass = tuple(map(multiple, corner)), (cells.size,)
                cuboids.append(Cuboid(start, edges, f"t{cells.size}", klass, sign, volume(edges)))
    identity = Identity(Product((multiple(side),) * 3), ([(1, c.formula) for c in cuboids],))
    return lay_out_cuboids(cuboids, identity, BasisName("given"), {"x": 1}, thickness=1)


def without_units(spec, **options):
    """A grid whose bricks of degree 0 are missing."""
    layout = model_of(spec, basis="power", **options).layout
    blocks = (block if block.degree else block._replace(sign=0) for block in layout.blocks)
    return replace(layout, blocks=tuple(blocks))


def scale_of(layout, explode=0):
    return Scale(layout, Fraction(10), Fraction(0), Fraction(explode))


def make_model(layout, explode=0, upto=None):
    return build_model(scale_of(layout, explode), ColorSettings(), upto)


def marks_of(canvas, kind):
    return [mark for mark in canvas.marks if isinstance(mark, kind)]


def plain_pixels(view, canvas, *casts):
    """The colours of random pixels clear of all edges, and what each set of boxes has there."""
    canvas.low, canvas.high = np.zeros(2), np.ceil(view.size)
    image = np.array(pixels(canvas, dpi=72), float)
    dots = (np.random.default_rng(0).random((1200, 2)) * view.size).astype(int)
    ring = list(product((-2, 0, 2), repeat=2))
    hits = np.array([[cast(view, *boxes, dots + 0.5 + step) for boxes in casts] for step in ring])
    clear = (hits == hits[0]).all(axis=(0, 1)) & (hits[0, 0] >= 0)
    assert clear.sum() > 100
    return image[dots[clear, 1], dots[clear, 0]], hits[0][:, clear]


@pytest.mark.costly
@pytest.mark.parametrize("angles", VIEWS)
@pytest.mark.parametrize(
    ("layout", "explode", "upto"),
    [
        (solid_pinwheel(), 0, 4),
        (solid_pinwheel(2, 5), 0.05, None),
        (flat_pinwheel(), 0.3, None),
        (random_cuboids(1), 0.1, None),
        (random_cuboids(2), 0, 24),
    ],
)
def test_each_pixel_shows_the_face_that_a_ray_meets_first(layout, explode, upto, angles):
    model = make_model(layout, explode, upto)
    painter = Painter(model, angles, labelled=False)
    view = painter.view.within(400, 400)
    found, (hits,) = plain_pixels(view, painter.draw(view, 0, model.shown), (model.low, model.high))
    own = np.array([swatch.rgb for swatch in model.swatches])[model.color][hits // 3]
    shade = (found.sum(axis=1) + 1) / (own.sum(axis=1) + 1)
    assert np.abs(found - own * shade[:, None]).max() <= 2
    assert (shade > 0.99 - 0.3 * view.shadow[hits % 3]).all() and shade.max() < 1.01


@pytest.mark.costly
@pytest.mark.parametrize("seed", range(4))
def test_the_map_of_faces_agrees_with_the_rays_where_boxes_are_cut(seed):
    model, cuts = make_model(random_cuboids(seed, side=6), 0.1), 0
    for angles in VIEWS[:4]:
        painter = Painter(model, angles)
        stack = painter.stack(painter.view.within(200, 200), *painter.sections())
        cuts += len(stack.pieces.box) - len(model)
        faces = stack.filled_map
        dots = (np.random.default_rng(0).random((500, 2)) * faces.view.size).astype(int)
        ring = product((-2, 2), repeat=2)
        hits = np.array([cast(faces.view, stack.low, stack.high, dots + step) for step in ring])
        clear = (hits == hits[0]).all(axis=0)
        found = np.asarray(faces.image)[dots[clear, 1], dots[clear, 0]]
        assert (found != hits[0, clear]).sum() <= 1 < clear.sum() / 300
    assert cuts


@pytest.mark.parametrize(("explode", "upto"), [(0, 4), (0.05, None)])
def test_no_line_or_seam_shows_at_a_cut(explode, upto):
    model = make_model(solid_pinwheel(), explode, upto)
    painter = Painter(model, labelled=False)
    view = painter.view.within(200, 200)
    assert len(painter.stack(view, *painter.sections()).pieces.box) > len(model)
    canvas = painter.draw(view, 0, model.shown)
    canvas.low, canvas.high = np.zeros(2), np.ceil(view.size)
    image = np.array(pixels(canvas, dpi=72))
    dots = np.argwhere(np.ones(image.shape[:2]))[:, ::-1] + 0.5
    hits = cast(view, model.low, model.high, dots).reshape(image.shape[:2])
    around = np.lib.stride_tricks.sliding_window_view(hits, (5, 5))
    inside = np.where(np.ptp(around, axis=(2, 3)) == 0, hits[2:-2, 2:-2], -1)
    for face in np.unique(inside[inside >= 0]):
        assert np.ptp(image[2:-2, 2:-2][inside == face], axis=0).max() <= 1


@pytest.mark.costly
@pytest.mark.parametrize(
    ("layout", "explode"),
    [
        (cube_without_corner(5, 3), 0),
        (cube_without_corner(), 0.3),
        (without_units("(x+2)^3", at=2), 0),
        (random_cuboids(3, missing=0.3), 0),
    ],
)
def test_a_missing_brick_pales_the_faces_behind_it(layout, explode):
    model = make_model(layout, explode)
    painter = Painter(model, labelled=False)
    view, there = painter.view.within(400, 400), np.array([brick.sign != 0 for brick in layout])
    solids = model.low[there], model.high[there]
    canvas = painter.draw(view, 0, model.shown)
    found, (first, solid) = plain_pixels(view, canvas, (model.low, model.high), solids)
    through = ~there[first // 3] & (solid >= 0)
    own = np.array([swatch.rgb for swatch in model.swatches])[model.color][there][solid // 3]
    found, own = found[through], own[through]
    paler = (found.min(axis=1) - own.min(axis=1)) / (255 - own.min(axis=1))
    assert len(found) > 10 and (paler > 0.18).mean() > 0.95
    hues = [colors - colors.mean(axis=1, keepdims=True) for colors in (found, own)]
    assert ((hues[0] * hues[1]).sum(axis=1) >= 0.1 * (hues[1] ** 2).sum(axis=1)).all()


@pytest.mark.parametrize(
    ("layout", "formula", "count", "entry"),
    [
        (cube_without_corner(), "b³", 1, "b³: 1 missing brick"),
        (without_units("(x+3)^2", at=5), "1", 9, "1: 9 missing tiles"),
        (without_units("(x-3)^2", at=5, unfold=True), "1", 9, "1: 9 missing tiles"),
        (without_units("(x+1)^4", at=2, section="all"), "1", 1, "1: 1 missing brick"),
    ],
)
def test_a_missing_brick_has_its_formula_a_dashed_outline_and_a_legend(
    layout, formula, count, entry
):
    sheet = Sheet(make_model(layout), Page())
    drawings = sheet.painter.draw_panels(sheet.view, sheet.panels, sheet.measures.labels)
    labels = [mark.text.reading for drawing in drawings for mark in marks_of(drawing, Writing)]
    assert labels.count(formula) == count
    assert entry in [mark.text.reading for mark in marks_of(sheet.ground, Writing)]
    assert (
        sum((m.fills[:, 3] == 0).sum() for d in drawings for m in marks_of(d, Shapes)) > 20 * count
    )


@pytest.mark.parametrize("angles", VIEWS[:4])
def test_a_label_lies_on_its_own_brick(angles):
    model = make_model(random_cuboids(5, side=4), 0.1)
    painter = Painter(model, angles)
    view = painter.view.within(400, 400)
    labels = marks_of(painter.draw(view, 0, model.shown, sizes=LabelSizes()), Writing)
    assert len(labels) > 5
    for label in labels:
        (hit,) = set(cast(view, model.low, model.high, label.corners))
        size = round((model.high - model.low)[hit // 3].prod() / 1000)
        assert label.text.reading == f"{size if size > 1 else ''}x³"


@pytest.mark.parametrize(
    ("layout", "angles", "words"),
    [
        (flat_pinwheel(), None, "a b a+b a b a+b"),
        (flat_pinwheel(5, 3), (0, 90), "a b a+b a b a+b"),
        (solid_pinwheel(), None, "x+y x y x+y x+y"),
        (cube_without_corner(), None, "a a a−b b a"),
    ],
)
def test_a_ruler_names_the_bricks_on_its_edge(layout, angles, words):
    model = make_model(layout)
    view = Painter(model, angles).view.within(400, 400)
    rulers = with_rulers(Canvas(*view.size), view, model.scale, 0, 12)
    assert [mark.text.reading for mark in marks_of(rulers, Writing)] == words.split()


@pytest.mark.parametrize(
    ("layout", "words"), [(flat_pinwheel(), "a b a b"), (solid_pinwheel(), "x+y x+y")]
)
def test_a_brick_that_is_spread_off_an_edge_keeps_its_mark_only_in_a_flat_view(layout, words):
    model = make_model(layout, 1)
    view = Painter(model).view.within(400, 400)
    rulers = with_rulers(Canvas(*view.size), view, model.scale, 0, 12)
    assert [mark.text.reading for mark in marks_of(rulers, Writing)] == words.split()


@pytest.mark.parametrize("seed", range(3))
def test_a_flat_ruler_has_its_ticks_where_the_bricks_at_its_edge_end(seed):
    model = make_model(random_cuboids(seed))
    view = Painter(model, (270, 90)).view.within(400, 400)
    rulers = with_rulers(Canvas(*view.size), view, model.scale, 0, 12)
    lines = np.concatenate([mark.corners for mark in marks_of(rulers, Shapes)])
    below = lines[(lines[..., 1] > 400).all(axis=1)]
    dots = np.column_stack((np.arange(40, 400, 80), [399] * 5))
    bricks = cast(view, model.low, model.high, dots) // 3
    ends = np.concatenate((model.low[bricks, 0], model.high[bricks, 0])) * view.zoom
    assert set(below[..., 0].ravel().round(6)) == set(ends.round(6))


def test_many_bricks_are_placed_by_the_height_that_they_start_at():
    model = make_model(random_cuboids(0, side=6))
    found = steps(model, 6)
    assert [brick for step in found for brick in step.bricks] == list(range(len(model)))
    assert [set(model.low[step.bricks, 2]) for step in found] == [
        {z} for z in np.unique(model.low[:, 2])
    ]


def test_a_step_says_that_its_brick_is_missing():
    captions = [step.caption for step in steps(make_model(cube_without_corner()), 24)]
    assert captions == ["brick 1", "brick 2", "brick 3", "brick 4 (missing)"]


def test_each_step_shows_its_brick_even_behind_a_taller_one():
    model, behind = make_model(random_cuboids(7, side=4)), 0
    painter = Painter(model, labelled=False)
    view = painter.view.within(100, 100)
    dots = np.random.default_rng(0).random((2000, 2)) * view.size
    for brick in range(len(model)):
        low, high = model.low[: brick + 1], model.high[: brick + 1]
        behind += (cast(view, low, high, dots) // 3 == brick).sum() < 5
        (canvas,) = painter.draw_panels(view, [Panel(0, range(brick + 1), brick)], LabelSizes())
        image, own = np.array(pixels(canvas, dpi=72), float), model.swatches[model.color[brick]].rgb
        shades = [
            np.abs(image - np.multiply(own, s)).max(axis=2) < 8 for s in np.linspace(0.7, 1, 11)
        ]
        assert np.any(shades, axis=0).sum() > 30
    assert behind


@pytest.mark.costly
@pytest.mark.parametrize(
    "layout",
    [solid_pinwheel(), cube_without_corner(), without_units("(x+2)(y+1)(z+1)", at="2,2,2")],
)
def test_each_frame_of_an_animation_is_the_picture_of_the_bricks_so_far(layout):
    sheet = Sheet(make_model(layout), Page(labelled=False))
    parts = list(frames(sheet, 1))
    drawn = list(images(parts, 72, False))
    page = drawn[0]
    for count, (part, image) in enumerate(zip(parts[1:], drawn[1:], strict=True), 1):
        page.paste(image, tuple(part.low.round().astype(int).tolist()))
        sheet.panels = [Panel(0, range(count))]
        apart = np.abs(np.array(page, int) - np.array(pixels(sheet.page(), 72))).max(axis=2)
        assert (apart > 60).mean() < 0.0005


@pytest.mark.parametrize(
    ("layout", "spread"),
    [(solid_pinwheel(), True), (flat_pinwheel(), False), (cube_without_corner(), False)],
)
def test_given_bricks_are_spread_just_where_one_is_hidden(layout, spread):
    chosen = format_choices(request_of("x", {}), FORMATS["png"], scale_of(layout)).changes
    assert list(chosen) == ["explode"] * spread
    model = make_model(layout, chosen.get("explode", 0))
    view = Painter(model).view
    points = np.random.default_rng(0).random((2000, 2)) * view.size
    assert set(cast(view, model.low, model.high, points) // 3) >= set(range(len(model)))


@pytest.mark.parametrize(
    ("identity", "spread"), [("(n+2)^3=n^3+6(n+1)^2+2", True), ("(n+1)^3-n^3=3n(n+1)+1", False)]
)
def test_a_strict_command_turns_to_the_missing_brick_before_it_spreads(identity, spread):
    line = f"export {identity} --basis given"
    assert "shows no brick" not in run(f"{line} -o chosen.svg").stderr
    run(f"{line} --explode 0 -o whole.svg")
    assert (Path("chosen.svg").read_bytes() != Path("whole.svg").read_bytes()) == spread
