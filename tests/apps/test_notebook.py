import io
from base64 import b64decode

import nbformat
from nbclient import NotebookClient
from PIL import Image


def test_a_notebook_shows_the_picture_and_the_identity():
    cells = [
        "import brick2mesh, sympy\nx = sympy.Symbol('x')",
        "brick2mesh.layout(sympy.expand((x + 2) * (x + 3)), auto=True)",
        "brick2mesh.info('x^3')",
        "brick2mesh.layout('x^40', section=1)",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    NotebookClient(notebook, timeout=300, kernel_name="python3").execute()
    (box,), (facts,), (large,) = (cell.outputs for cell in notebook.cells[1:])
    assert Image.open(io.BytesIO(b64decode(box.data["image/png"]))).width > 400
    assert "x²: 1 tile" in box.data["image/svg+xml"]
    assert r"\binom{x}{3}" in facts.data["text/latex"]
    assert large.data == {"text/plain": "<Layout of 59,280 bricks in 40 x 40 x 40>"}
