"""Each function's keywords, for editors and type checkers. A test checks them against `TABLE`."""

import os
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import IO, Any, TypedDict

Path = str | os.PathLike[str]
Output = Path | IO[bytes]
Amount = float | Fraction | str
Count = int | str


class ConstructionKeywords(TypedDict, total=False):
    auto: bool | None
    textbook: bool | None
    at: Amount | Sequence[Amount] | Mapping[Any, Amount] | None
    basis: str | None
    grouped: bool | None
    roots: Count | Sequence[int] | None
    order: str | None
    section: Count | None
    signed: bool | None
    unfold: bool | None
    as_printed: bool | None
    thickness: Amount | None
    max_bricks: Count | None
    quiet: bool | None


class CuboidKeywords(ConstructionKeywords, total=False):
    upto: Count | None
    unprojected: bool | None


class InfoKeywords(ConstructionKeywords, total=False):
    symbolic: Count | None


class TreeKeywords(InfoKeywords, total=False):
    depth: Count | None
    max_rows: Count | None


class _LookKeywords(ConstructionKeywords, total=False):
    unit: Amount | None
    size: Amount | None
    gap: Amount | None
    clearance: Amount | None
    color_by: str | None
    colour_by: str | None
    palette: str | Sequence[str] | None
    slots: Count | None


class SceneKeywords(_LookKeywords, total=False):
    finish: str | None
    upto: Count | None
    explode: Amount | None


class ExportKeywords(SceneKeywords, total=False):
    output: Output | Sequence[Output] | None
    format: str | None
    split: bool | None
    up: str | None
    kd: str | None
    normals: bool | None
    slicer: str | None
    verify: bool | None
    animate: bool | None
    steps: bool | None
    label: bool | None
    view: str | Sequence[Amount] | None
    title: bool | None
    legend: bool | None
    figure_width: Amount | None
    dpi: Count | None
    transparent: bool | None


class KitKeywords(_LookKeywords, total=False):
    output: Path | None
    verify: bool | None
    force: bool | None
    printer: str | None
    slicer: str | None
    bed: str | Sequence[Amount] | None
    margin: Amount | None
    spacing: Amount | None
    plate_per_color: bool | None
    plate_per_colour: bool | None
    chamfer: Amount | None
    label: bool | None
    engrave: str | None
    tray: bool | None
    lid: bool | None
    tray_clearance: Amount | None
    wall: Amount | None
