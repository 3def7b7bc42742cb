"""Match each output with a format, and refuse what that format cannot hold."""

import os
import re
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from brick2mesh import limits
from brick2mesh.core.layout import Layout
from brick2mesh.core.sides import UNFOLD
from brick2mesh.errors import (
    BuildError,
    Fix,
    Phrase,
    RequestError,
    Text,
    option,
    quote_input,
)
from brick2mesh.formats.encoding import Style
from brick2mesh.formats.table import FORMATS, Format
from brick2mesh.jobs.pipeline import Ceiling
from brick2mesh.mesh.finish_limits import LEAVE_PLAIN
from brick2mesh.notation.words import format_count, in_words
from brick2mesh.output.clashes import Claims
from brick2mesh.output.streams import STDOUT, Stream, is_stream
from brick2mesh.request.options import Options
from brick2mesh.request.request import Request

_SUFFIXES = ", ".join(f".{name}" for name in FORMATS)


class Target(NamedTuple):
    path: str
    format: Format

    @property
    def companion(self) -> Path | None:
        """The path of the sidecar file, such as an OBJ's MTL, if there is one.

        OBJ readers split that name at spaces and some punctuation, so those become underscores. If
        the name could then collide with another model's, a CRC of the original name is appended.
        """
        if not self.format.companion or is_stream(self.path):
            return None
        path = Path(self.path)
        stem = re.sub(r'[\x00-\x1f\x7f\s\\"#]', "_", path.stem)
        if stem != path.stem or path.suffix.lower() not in ("", f".{self.format.name}"):
            stem += f"-{crc32(os.fsencode(path.name)):08x}"
        return path.with_name(stem + self.format.companion)


def choose_targets(request: Request) -> list[Target]:
    options = request.options
    if not options.output:
        raise RequestError(
            "there is no file to write",
            Phrase("Name one with {output}. Its suffix picks the format: {}.", _SUFFIXES),
            [Fix("Write a GLB for Blender", {"output": [f"bricks.{options.format or 'glb'}"]})],
        )
    paths = {_place(path): path for path in options.output}
    targets = [Target(path, _format(path, options)) for path in paths.values()]
    formats = [target.format for target in targets]
    if "format" in request.typed and all(
        row.load != FORMATS[str(options.format)].load for row in formats
    ):
        cause = Phrase(
            "{format:{}} disagrees with the suffix of {}", options.format, targets[0].path
        )
        raise RequestError(cause, Phrase("Leave out {format}: the suffix picks the format."))
    for name in ("animate", "steps"):
        asked = request.typed.get(name) and getattr(options, name)
        if asked and not any(name in row.options for row in formats):
            raise RequestError(
                Phrase("{} applies to {} only", option(name), suffixes_for(name)),
                Phrase("Add such a file with {output}, or leave the option out."),
            )
    if options.split and (options.animate or options.steps):
        raise RequestError(
            Phrase("{split} writes single bricks, with no steps or animation to show")
        )
    if options.split:
        return targets
    claims = Claims(request.source)
    for target in targets:
        if not is_stream(target.path):
            claims.claim(target.path)
        if target.companion:
            claims.claim(target.companion)
    return targets


def own_options(request: Request, targets: list[Target]) -> dict[str, object]:
    """Changes that restrict a request to `targets`, and unset the options that those ignore."""
    formats = [target.format for target in targets]
    heeded = {name for row in formats for name in row.options} | {"unit", "size"}
    idle = {name for row in FORMATS.values() for name in row.options} - heeded
    if all(row.name != request.options.format for row in formats):
        idle.add("format")
    return {"output": [t.path for t in targets], **dict.fromkeys(sorted(idle & set(request.typed)))}


def suffixes_for(name: str) -> str:
    """The suffixes of the formats to which an option applies, as in `.glb and .gltf`."""
    return in_words([f".{row.name}" for row in FORMATS.values() if name in row.options])


def _place(path: str) -> tuple[str, str]:
    """A key that is equal for two spellings of one path: its resolved folder and its name."""
    folder, name = os.path.split(path.rstrip("/") or path)
    return ("" if path == STDOUT else os.path.realpath(folder)), name


def _format(path: str, options: Options) -> Format:
    suffix = Path(path).suffix.lower().removeprefix(".")
    nameless = path == STDOUT or isinstance(path, Stream)
    if options.split and nameless:
        raise RequestError(
            Phrase("{split} needs a folder, not a stream"), Phrase("Give {output} a folder.")
        )
    if not options.split and path.endswith(("/", os.sep)):
        raise RequestError(
            f"{path} names a folder",
            Phrase(
                "Name a file, or add {split} and {format}. To fill a folder, there is also kit."
            ),
            [_as_kit(path)],
        )
    if suffix in FORMATS and not options.split:
        return FORMATS[suffix]
    if options.format or os.path.normcase(path) == os.devnull:
        return FORMATS[options.format or "stl"]
    if options.split or nameless:
        subject = option("split") if options.split else "a stream"
        cause: Text = Phrase("{} needs {format}", subject)
        raise RequestError(cause, f"Choose from: {', '.join(FORMATS)}.")
    if not suffix:
        raise RequestError(
            f"{quote_input(path)} has no suffix to pick a format",
            Phrase("Choose from {}, or give {format}. A folder is what kit writes.", _SUFFIXES),
            [Fix("Write a model", {"output": [f"{path}.glb"]}), _as_kit(path)],
        )
    cause = f"the suffix of {quote_input(path)} is not a format that brick2mesh writes"
    raise RequestError(cause, Phrase("Choose from {}, or give {format}.", _SUFFIXES))


def _as_kit(folder: str) -> Fix:
    return Fix("Write a puzzle to print into that folder", {"output": [folder]}, job="kit")


def check_target(target: Target, layout: Layout, options: Options) -> None:
    """Raise an error if this output cannot be written with this layout and these options.

    A picture needs valid page options. If removed bricks overlap added ones, the format must
    support removed bricks, and an animation needs `explode`.
    """
    row = target.format
    if row.picture:
        from brick2mesh.formats.pictures.page import check_page

        check_page(options.settings(Style))
    if layout.overlaps and not row.signed:
        raise BuildError(
            f"{row.name.upper()} cannot show {format_count(layout.removed, 'removed brick')}: "
            "it holds solids only",
            "Signed models go to glTF, OBJ, pictures and brick2mesh bricks.",
            [Fix("Write a GLB instead", _signed_outputs(options)), UNFOLD],
        )
    animated = options.animate and "animate" in row.options
    if layout.overlaps and animated and not options.explode:
        raise BuildError(
            "removed bricks overlap added ones, so they cannot move into place without a collision",
            fixes=[Fix("Spread them apart", {"explode": "0.5"}), UNFOLD],
        )


def ceilings(target: Target, options: Options) -> list[Ceiling]:
    """The hard limits on bricks that apply to a target with these options."""
    row = target.format
    rows: list[tuple[object, int, Text]] = [
        (options.split, limits.SPLIT_BRICKS, option("split")),
        (options.animate and "animate" in row.options, limits.ANIMATION_BRICKS, option("animate")),
        (options.normals and "normals" in row.options, limits.NORMALS_BRICKS, option("normals")),
        (options.steps and "steps" in row.options, limits.STEPS_BRICKS, option("steps")),
        (row.parametric or not options.split, row.most_bricks, row.name.upper()),
    ]
    found = [Ceiling(most, subject, row.parametric) for applies, most, subject in rows if applies]
    if options.finish != "plain" and "finish" in row.options:
        found.append(Ceiling(limits.NAMED_BRICKS, option("finish"), escapes=(LEAVE_PLAIN,)))
    return found


def _signed_outputs(options: Options) -> dict[str, object]:
    """The same outputs, with GLB in place of each format that refuses removed bricks."""
    paths = [
        str(Path(path).with_suffix(".glb"))
        if not options.split and _refuses(Path(path).suffix.lower()[1:])
        else path
        for path in options.output
    ]
    changes: dict[str, object] = {"output": list(dict.fromkeys(paths))}
    return changes | {"format": "glb"} if _refuses(options.format or "") else changes


def _refuses(name: str) -> bool:
    return name in FORMATS and not FORMATS[name].signed
