"""The parts of a 3MF as XML: plain boxes a thousand at a time, and other solids one by one."""

from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import NamedTuple, Protocol

import numpy as np

from brick2mesh import progress
from brick2mesh.formats.records import CHUNK, Names, Texts, corner_columns, fill_template, integers
from brick2mesh.formats.threemf import elements
from brick2mesh.formats.threemf.elements import Pieces
from brick2mesh.mesh import boxes
from brick2mesh.mesh.boxes import Solid
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.model import Model
from brick2mesh.mesh.swatches import Swatch

_MANY_TRIANGLES = 120_000
"""With more triangles than this, the zip file is compressed for speed rather than size."""


class PartSource(Protocol):
    """The XML that the 3MF layouts need for a set of parts. `ids` are the parts' resource ids."""

    swatches: Sequence[Swatch]
    ids: range
    is_large: bool

    def objects(self) -> Pieces:
        """A mesh object for each part, with its vertices in their places."""

    def bambu_parts(self) -> Pieces:
        """The name and the slot of each of those objects."""

    def vertices(self) -> Pieces:
        """The vertices of one mesh that holds every part."""

    def triangles(self) -> Pieces:
        """The triangles of that mesh, each with its colour."""

    def prusa_volumes(self) -> Pieces:
        """Each part's range of those triangles, with its name and its slot."""


def _ids(swatches: Sequence[Swatch], count: int) -> range:
    return range(len(swatches) + 1, len(swatches) + count + 1)


class Boxes:
    """The plain bricks of a model, as `PartSource`."""

    def __init__(self, model: Model) -> None:
        self.swatches: Sequence[Swatch] = model.swatches
        self.ids = _ids(model.swatches, len(model))
        self.is_large = model.is_grouped
        self._model, self._names = model, Names(model, escape)

    def objects(self) -> Pieces:
        def columns(chunk: slice) -> list[Texts]:
            extruders = integers(self._model.color[chunk].astype(np.int64))
            return [*self._id_name_slot(chunk), extruders, *self._corners(chunk)]

        mesh = {"vertices": elements.VERTEX * 8, "triangles": elements.triangles(boxes.TRIANGLES)}
        return self._rows(elements.OBJECT.format(name=Names.TEMPLATE, **mesh), columns)

    def bambu_parts(self) -> Pieces:
        return self._rows(elements.BAMBU_PART.format(name=Names.TEMPLATE), self._id_name_slot)

    def vertices(self) -> Pieces:
        return self._rows(elements.VERTEX * 8, self._corners)

    def triangles(self) -> Pieces:
        def columns(chunk: slice) -> list[Texts]:
            corners = integers(np.arange(8)[:, None] + 8 * np.arange(chunk.start, chunk.stop))
            slots = self._slots(chunk)
            return [column for face in boxes.TRIANGLES for column in (*corners[face], slots)]

        return self._rows(elements.PAINTED_TRIANGLE * 12, columns)

    def prusa_volumes(self) -> Pieces:
        def columns(chunk: slice) -> list[Texts]:
            first = 12 * np.arange(chunk.start, chunk.stop)
            ends = integers(first), integers(first + 11)
            return [*ends, *self._names.columns(chunk), self._slots(chunk)]

        return self._rows(elements.PRUSA_VOLUME.format(name=Names.TEMPLATE), columns)

    def _rows(self, template: str, columns: Callable[[slice], list[Texts]]) -> Iterator[bytes]:
        for chunk in progress.chunks(len(self._model), CHUNK):
            yield fill_template(template, columns(chunk))

    def _slots(self, chunk: slice) -> Texts:
        return integers(self._model.color[chunk].astype(np.int64) + 1)

    def _id_name_slot(self, chunk: slice) -> list[Texts]:
        ids = integers(np.arange(chunk.start, chunk.stop) + self.ids.start)
        return [ids, *self._names.columns(chunk), self._slots(chunk)]

    def _corners(self, chunk: slice) -> list[Texts]:
        return corner_columns(self._model.low[chunk], self._model.high[chunk])


class Member(NamedTuple):
    """A solid with its resource id, its escaped name and its filament slot."""

    solid: Solid
    id: int
    name: str
    slot: int

    def bambu_part(self) -> str:
        return (elements.BAMBU_PART % (self.id, self.slot)).format(name=self.name)

    def prusa_volume(self, first: int) -> str:
        """The <volume> element for its triangles, which start at index `first`."""
        last = first + len(self.solid.faces) - 1
        return (elements.PRUSA_VOLUME % (first, last, self.slot)).format(name=self.name)


class Solids:
    """A `PartSource` of any closed meshes. Copies that share an array reuse its XML if they can."""

    def __init__(self, solids: Sequence[Solid], swatches: Sequence[Swatch]) -> None:
        self.swatches = swatches
        self.ids = _ids(swatches, len(solids))
        self.is_large = sum(len(solid.faces) for solid in solids) > _MANY_TRIANGLES
        self.members = [
            Member(solid, number, escape(solid.name), solid.color + 1)
            for number, solid in zip(self.ids, solids, strict=True)
        ]

    def objects(self, in_place: bool = True) -> Pieces:
        """A mesh object for each part. Unless `in_place`, its <item> must apply its offset."""
        shapes = {id(m.solid.vertices): m.solid.vertices for m in self.members if not in_place}
        unmoved = {key: _vertices(points) for key, points in shapes.items()}
        faces = {id(member.solid.faces): member.solid.faces for member in self.members}
        triangles = {key: elements.triangles(rows) for key, rows in faces.items()}
        for solid, number, name, slot in self._with_progress():
            vertices = _placed_vertices(solid) if in_place else unmoved[id(solid.vertices)]
            template = elements.OBJECT % (number, slot, solid.color)
            yield template.format(
                name=name, vertices=vertices, triangles=triangles[id(solid.faces)]
            )

    def bambu_parts(self) -> Pieces:
        return (member.bambu_part() for member in self.members)

    def vertices(self) -> Pieces:
        return (_placed_vertices(member.solid) for member in self._with_progress())

    def triangles(self) -> Pieces:
        before = 0
        for solid, _, _, slot in self._with_progress():
            painted = elements.PAINTED_TRIANGLE % ("%s", "%s", "%s", slot)
            yield elements.triangles(solid.faces + before, painted)
            before += len(solid.vertices)

    def prusa_volumes(self) -> Pieces:
        first = 0
        for member in self.members:
            yield member.prusa_volume(first)
            first += len(member.solid.faces)

    def _with_progress(self) -> Iterator[Member]:
        for chunk in progress.chunks(len(self.members), 16):
            yield from self.members[chunk]


def _placed_vertices(solid: Solid) -> str:
    return _vertices(solid.vertices + solid.offset)


def _vertices(points: Floats) -> str:
    """The <vertex> elements, with the nine significant digits that float32 needs."""
    return elements.VERTEX.replace("%s", "%.9g") * len(points) % tuple(points.ravel().tolist())
