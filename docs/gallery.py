"""Write gallery.md and its pictures in images/ from the samples. `make gallery` runs this."""

import tempfile
import warnings
from pathlib import Path

from PIL import Image

import brick2mesh
from brick2mesh.drawing.writers.raster import pixels
from brick2mesh.jobs.kit import plan_kit
from brick2mesh.kit.instructions import Booklet
from brick2mesh.request.request import read_request

DOCS = Path(__file__).parent
SAMPLES = DOCS.parent / "samples"
TOPICS = {
    "Identities that you know": [
        "binomial-cube.toml",
        "sum-of-squares.toml",
        "identity.toml",
        "trinomial-cube.toml",
    ],
    "Bricks that an identity gives": [
        "pinwheel.toml",
        "difference-of-cubes.toml",
        "completed-square.toml",
    ],
    "For the classroom": ["tiles.toml", "negative-tiles.toml", "grid.toml", "box-method.toml"],
    "The paper's examples": ["paper-3d.toml", "paper-4d.toml", "as-printed.toml"],
    "Seeing inside": ["exploded.toml", "steps.toml"],
    "Other bases": ["falling.toml", "rising.toml", "power.toml", "roots.toml", "flat.toml"],
    "Any shifts, any dimension": ["reordered.toml", "signed.toml", "sections.toml"],
    "Other spellings": ["expanded.txt", "latex.txt"],
}
OPENING = """# Gallery

Each picture is what one file in [samples/](../samples) gives. `make gallery` writes this page and
the pictures. To draw one yourself, and get its mesh too:

```sh
brick2mesh export samples/falling.toml -o falling.png -o falling.glb
```
"""


def page():
    blocks = [OPENING]
    for topic, names in TOPICS.items():
        blocks += [f"## {topic}\n", *map(entry, names)]
    return "\n".join(blocks)


def entry(name):
    comment, spec = (SAMPLES / name).read_text(encoding="utf-8").split("\n", 1)
    language = "toml" if name.endswith(".toml") else "text"
    return (
        f"### [{name}](../samples/{name})\n\n{comment.removeprefix('# ')}\n\n"
        f"```{language}\n{spec}```\n\n"
        f'<img src="images/{Path(name).stem}.png" alt="The bricks of {name}" width="640">\n'
    )


def save_small(image, name):
    """A drawing has few colours, so a palette loses nothing that shows."""
    small = image.convert("RGB").quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    small.save(DOCS / "images" / f"{name}.png", optimize=True)


def main():
    warnings.simplefilter("ignore", brick2mesh.Brick2MeshWarning)
    (DOCS / "images").mkdir(exist_ok=True)
    (DOCS / "gallery.md").write_text(page(), encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        for name in (name for names in TOPICS.values() for name in names):
            (picture,) = brick2mesh.export(SAMPLES / name, Path(folder, "picture.png"))
            save_small(Image.open(picture), Path(name).stem)
    kit = plan_kit(read_request("(a+b)^3", {"output": "puzzle"}, "kit")).kit
    save_small(pixels(next(Booklet(kit).pages())), "instructions")


if __name__ == "__main__":
    main()
