"""The SVGs that are inlined in one HTML page share their ids."""

from pathlib import Path
from xml.etree import ElementTree

from tests.support import run


def test_an_id_stands_for_the_same_outline_in_every_file():
    outlines = {}
    for line in ("x^2", "(a+b)^2", "(x+1)(x+2)", "x^2 --steps"):
        run(f"{line} -o a.svg")
        root = ElementTree.fromstring(Path("a.svg").read_bytes())
        defined = [(item.get("id"), item.get("d")) for item in root.findall(".//*[@id]")]
        used = {use.get("{http://www.w3.org/1999/xlink}href") for use in root.findall(".//{*}use")}
        assert used and sorted(used) == sorted(f"#{name}" for name, _ in defined)
        for name, outline in defined:
            assert outlines.setdefault(name, outline) == outline
    assert len(set(outlines.values())) == len(outlines)
