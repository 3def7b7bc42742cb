"""The settings for a model's scale and colours. None leaves a choice to the job."""

from typing import NamedTuple

from brick2mesh.core.polynomial import Number
from brick2mesh.mesh.palettes import RGB

COLOR_BY_CHOICES = ("brick", "term", "class", "degree", "shape")


class ScaleSettings(NamedTuple):
    """Lengths are in mm. `unit` is the length of one unit, and `size` that of the longest side."""

    unit: Number | None = None
    size: Number | None = None
    gap: Number | None = None
    explode: Number = 0


class ColorSettings(NamedTuple):
    """What a colour stands for, the colours to use, and how many the printer can hold."""

    color_by: str | None = None
    palette: tuple[RGB, ...] | None = None
    slots: int | None = None
