"""The Khronos validator on files with stored normals."""

import pytest

from tests.apps.programs import khronos
from tests.support import run


@pytest.mark.parametrize("kind", ["glb", "gltf"])
@pytest.mark.parametrize(
    "line",
    [
        "x",
        "x^4 --animate",
        "2,3,1 --signed",
        "x^30 --section 5",
        "x --finish edges --unit 0.1",
        "x^4 --finish formulas --animate",
        "(x-2)^2 --basis power --unfold --finish formulas --explode 1",
    ],
)
def test_the_khronos_validator_accepts_normals(line, kind):
    run(f"export {line} --normals -o a.{kind}")
    assert khronos(f"a.{kind}")["issues"]["messages"] == []
