"""The zip file that holds a 3MF's parts."""

import io
import zipfile
from collections.abc import Iterable, Mapping

MODEL = "3D/3dmodel.model"
SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing"

_OPC = "http://schemas.openxmlformats.org/package/2006"
_PACKAGE = {
    "[Content_Types].xml": [
        f'<Types xmlns="{_OPC}/content-types">\n',
        '<Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>\n',
        '<Default Extension="model" '
        'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>\n',
        '<Default Extension="config" ContentType="application/xml"/>\n</Types>\n',
    ],
    "_rels/.rels": [
        f'<Relationships xmlns="{_OPC}/relationships">\n',
        f'<Relationship Target="/{MODEL}" Id="rel0" Type="{SCHEMAS}/2013/01/3dmodel"/>\n',
        "</Relationships>\n",
    ],
}


def zip_package(members: Mapping[str, Iterable[str | bytes]], quickly: bool = False) -> bytes:
    """Build the zip in memory, since zipfile writes different bytes to a pipe than to a file."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, pieces in {**_PACKAGE, **members}.items():
            # A fixed date and system (3 is Unix) make the bytes the same on every run and machine.
            entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
            entry.compress_type, entry.create_system = zipfile.ZIP_DEFLATED, 3
            entry.external_attr = 0o644 << 16
            # The public `compress_level` needs Python 3.13, where this name still works.
            entry._compresslevel = 1 if quickly else None  # type: ignore[attr-defined]
            with archive.open(entry, "w") as file:
                file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
                for piece in pieces:
                    file.write(piece.encode() if isinstance(piece, str) else piece)
    return buffer.getvalue()
