"""Everything about a kit short of its meshes: parts, plates and tray, all checked."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from brick2mesh import limits
from brick2mesh.core.construction import construct
from brick2mesh.core.layout import lay_out
from brick2mesh.errors import BuildError, Fix, LimitError, RequestError
from brick2mesh.formats.disk import is_stream
from brick2mesh.formats.table import FORMATS
from brick2mesh.kit import bed
from brick2mesh.kit.packing import Spot, pack
from brick2mesh.kit.parts import Part, distinct_parts
from brick2mesh.kit.tray import Tray, tray_for
from brick2mesh.mesh.model import Model, build_models
from brick2mesh.mesh.scale import PRINTING_GAP, Scale, choose_scale
from brick2mesh.spec.notation import counted, decimal
from brick2mesh.spec.options import Options
from brick2mesh.spec.request import Request

DEFAULT_SIZE = 60


@dataclass(frozen=True)
class Kit:
    """What cannot fail is left until it is asked for, so that trying a request is cheap."""

    request: Request
    folder: Path
    scale: Scale
    parts: list[Part]
    tray: Tray | None

    @cached_property
    def model(self) -> Model:
        return build_models([self.scale], "term")[0]

    @property
    def notes(self) -> list[str]:
        scale = self.scale
        notes = [*self.request.notes, *self.model.coloring.notes]
        notes += bed.thin_notes(scale, self.parts, self.tray)
        if self.request.options.gap is None and scale.gap < PRINTING_GAP:
            notes.append(f"The gap is only {decimal(scale.gap)} mm, because a brick is so thin.")
        return notes

    @cached_property
    def part_of(self) -> dict[int, Part]:
        """Each brick's part."""
        return {brick: part for part in self.parts for brick in part.bricks}

    @cached_property
    def plates(self) -> list[list[Spot]]:
        """The spots are on the bed, and their items are bricks."""
        options = self.model.options
        batches: dict[int, list[int]] = {}
        for brick, color in enumerate(self.model.color.tolist()):
            batches.setdefault(color if options.plate_per_color else 0, []).append(brick)
        return [plate for _, bricks in sorted(batches.items()) for plate in self._packed(bricks)]

    def colors(self, bricks: list[int]) -> list[int]:
        """The colours among some bricks."""
        return sorted(set(self.model.color[bricks].tolist()))

    def _packed(self, bricks: list[int]) -> Iterator[list[Spot]]:
        options = self.model.options
        (width, depth), margin = map(float, bed.usable_area(options)), float(options.margin)
        sizes = [(float(x), float(y)) for x, y, _ in (self.part_of[b].size for b in bricks)]
        for spots in pack(sizes, (width, depth), float(options.spacing)):
            yield [Spot(bricks[i], x + margin, y + margin, w, d) for i, x, y, w, d in spots]


def plan_kit(request: Request) -> Kit:
    construction = construct(request.polynomial, request.options)
    folder = _folder(request.options)
    layout = lay_out(construction, limits.KIT_BRICKS)
    if layout.removed:
        cause = f"a kit cannot hold {counted(layout.removed, 'removed brick')}"
        raise BuildError(cause, "A puzzle needs an order or a basis that only adds.")
    if len(layout) > limits.PICTURE_BRICKS:
        cause = f"{len(layout):,} bricks are past the limit of {limits.PICTURE_BRICKS:,} for a kit"
        raise LimitError(cause, "No option lifts it. Choose one --section.")
    scale = choose_scale(layout, PRINTING_GAP, DEFAULT_SIZE)
    parts, tray = distinct_parts(scale), tray_for(scale)
    bed.check_fit(scale, parts, tray)
    return Kit(request, folder, scale, parts, tray)


def _folder(options: Options) -> Path:
    if len(options.output) == 1:
        (path,) = options.output
        if not is_stream(path) and Path(path).suffix.lower()[1:] not in FORMATS:
            return Path(path)
    raise RequestError(
        "a kit is a folder of files",
        "Name one folder with -o.",
        [Fix("Write it to a folder", {"output": ["kit"]})],
    )
