"""OBJ in mm, with NAME.mtl beside NAME.obj.

trimesh gives every model the same `material.mtl`, so models in one folder lose their colours.
"""

import os
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from brick2mesh import progress
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.formats.records import (
    CHUNK,
    Names,
    Texts,
    corner_columns,
    decimals,
    fill_template,
    integers,
    texts,
)
from brick2mesh.mesh import boxes
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.swatches import Misreading, Swatch, edge_color, ink_color, light

if TYPE_CHECKING:
    from brick2mesh.mesh.finish import Finished, Look

Coats = dict[Swatch, NDArray[np.int64]]

_VERTEX, _TRIANGLE = "v %s %s %s\n", "f %s %s %s\n"
_BOX = _VERTEX * 8 + "f %s %s %s %s\n" * 6
_OBJECT, _MATERIAL = "o {}\ns off\n", "usemtl {}\n"
_DECIMALS = 7
"""A finished brick's coordinates are rounded, so that a corner at 0 is not written as 1e-09."""
_MISREADINGS: dict[str, Misreading] = {
    "linear": lambda share: light(light(share)),
    "srgb": lambda share: share,
}
"""MTL has no colour space, so a viewer may decode linear values again, or fail to decode sRGB."""


def encode(model: Model, style: Style) -> Encoded:
    if style.finish == "plain":
        swatches = [model.swatches[color] for color in model.used_colors]
        return Encoded(chain(_header(style), _boxes(model, style)), _library(swatches, style.kd))
    from brick2mesh.mesh.finish import finish_model

    finished = finish_model(model, style.finish)
    coats = {look: _coats(look, _MISREADINGS[style.kd]) for look in finished.looks}
    swatches = list(chain.from_iterable(coats.values()))
    chunks = chain(_header(style), _finished_bricks(finished, coats, style))
    return Encoded(chunks, _library(dict.fromkeys(swatches), style.kd), finished.notes)


def _coats(look: "Look", misreading: Misreading) -> Coats:
    """Group a brick's triangles by colour. Bevels and ink stay visible even if `Kd` is misread."""
    return look.coats_with(edge_color(look.swatch, misreading), ink_color(look.swatch, misreading))


def _library(swatches: Iterable[Swatch], space: str) -> bytes:
    """The MTL file, in the colour `space` asked for: Blender reads linear, and three.js sRGB."""
    blocks = []
    for swatch in swatches:
        shares = swatch.linear if space == "linear" else swatch.srgb
        diffuse = " ".join(f"{share:.6f}" for share in shares)
        shine = "Ks 0 0 0\nNs 0" if swatch.lettering else "Ks 0.2 0.2 0.2\nNs 160"
        blocks.append(f"newmtl {swatch.name}\nKd {diffuse}\n{shine}\nd {swatch.opacity}\nillum 2\n")
    return "\n".join(blocks).encode()


def _header(style: Style) -> Iterator[bytes]:
    yield f"# brick2mesh, millimetres, {style.up.upper()} up\n".encode()
    if style.companion:
        yield b"mtllib " + os.fsencode(style.companion) + b"\n"


def _finished_bricks(
    finished: "Finished", coats: Mapping["Look", Coats], style: Style
) -> Iterator[bytes]:
    """Write the identity as comments, then each brick as an object with one list of vertices."""
    from brick2mesh.formats.properties import model_properties

    for key, text in model_properties(finished.model.layout).items():
        yield f"# {key}: {text}\n".encode()
    written = 0
    for index, (name, look, centre) in enumerate(finished.bricks()):
        progress.report(index, len(finished.model))
        points = np.round(look.shape.vertices + centre, _DECIMALS) + 0.0
        points = boxes.y_up(points) if style.up == "y" else points
        pieces = [_OBJECT.format(name).encode(), fill_template(_VERTEX, list(decimals(points.T)))]
        for swatch, faces in coats[look].items():
            if style.companion:
                pieces.append(_MATERIAL.format(swatch.name).encode())
            pieces.append(fill_template(_TRIANGLE, list(integers(faces.T + written + 1))))
        yield b"".join(pieces)
        written += len(points)


def _boxes(model: Model, style: Style) -> Iterator[bytes]:
    up, library = style.up, style.companion
    heading = _OBJECT + _MATERIAL if library else _OBJECT
    if model.is_grouped:
        done = 0
        for swatch, members in model.by_color():
            yield heading.format(swatch.name, swatch.name).encode()
            for bricks in np.split(members, range(CHUNK, len(members), CHUNK)):
                progress.report(done, len(model))
                yield fill_template(_BOX, _columns(model, bricks, done, up))
                done += len(bricks)
        return
    materials = texts([swatch.name for swatch in model.swatches])[model.color]
    columns = Names(model).columns(slice(0, len(model))) + ([materials] if library else [])
    columns += _columns(model, np.arange(len(model)), 0, up)
    yield fill_template(heading.format(Names.TEMPLATE, "%s") + _BOX, columns)


def _columns(model: Model, bricks: NDArray[np.intp], before: int, up: str) -> list[Texts]:
    """The texts that fill `_BOX` for some bricks. `before` counts the bricks already written."""
    low, high = model.low[bricks], model.high[bricks]
    if up == "y":
        points = corner_columns(boxes.y_up(low), boxes.y_up(high), (0, 2, 1))
    else:
        points = corner_columns(low, high)
    numbers = integers(np.arange(1, 9)[:, None] + 8 * np.arange(before, before + len(bricks)))
    return [*points, *(numbers[corner] for corner in boxes.QUADS.ravel())]
