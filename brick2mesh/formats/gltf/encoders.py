"""GLB and glTF, in metres with Y up and linear colours, as the specification asks.

Normals are stored only on request. Without them the specification asks for flat shading, and the
faces of a brick can share their vertices.
"""

import json
import struct
from base64 import b64encode
from collections.abc import Iterable
from itertools import chain

from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.formats.gltf.animation import add_animation
from brick2mesh.formats.gltf.document import Document, Json
from brick2mesh.formats.gltf.grouped import grouped_document
from brick2mesh.mesh.model import Model

_URI = "data:application/octet-stream;base64,"


def encode_glb(model: Model, style: Style) -> Encoded:
    document, notes = _document(model, style)
    return Encoded([document.glb] if document.glb else _pack_glb(document), notes=notes)


def encode_gltf(model: Model, style: Style) -> Encoded:
    document, notes = _document(model, style)
    document.tree["buffers"][0]["uri"] = _URI
    before, uri, after = _text(document.tree).partition(_URI.encode())
    chunks = chain([before, uri], map(b64encode, document.buffer), [after, b"\n"])
    return Encoded(chunks, notes=notes)


def _document(model: Model, style: Style) -> tuple[Document, list[str]]:
    """Build the document and its notes, importing only what this kind of model needs."""
    notes = []
    if style.finish != "plain":
        from brick2mesh.formats.gltf.finished import finished_document
        from brick2mesh.mesh.finish import finish_model

        finished = finish_model(model, style.finish)
        document, notes = finished_document(finished, style.normals), finished.notes
    elif model.is_grouped:
        document = grouped_document(model, style.normals)
    else:
        from brick2mesh.formats.gltf.named import named_document

        document = named_document(model, style.normals)
    return add_animation(document, model) if style.animate else document, notes


def _pack_glb(document: Document) -> Iterable[bytes]:
    text, length = _text(document.tree), document.tree["buffers"][0]["byteLength"]
    text += b" " * (-len(text) % 4)
    # The file's header takes 12 bytes, and those of its two chunks take 8 each: 28 in all.
    header = struct.pack("<4s3I4s", b"glTF", 2, 28 + len(text) + length, len(text), b"JSON")
    return chain([header, text, struct.pack("<I4s", length, b"BIN")], document.buffer)


def _text(tree: Json) -> bytes:
    return json.dumps(tree, separators=(",", ":")).encode()
