"""PNG, with its resolution recorded so that a document places it at the right size."""

import io
import zlib

from PIL.PngImagePlugin import PngInfo

from brick2mesh.drawing.writers.raster import pixels
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.formats.pictures.page import picture_notes, resolution, sheet_of
from brick2mesh.mesh.model import Model


def encode(model: Model, style: Style) -> Encoded:
    sheet = sheet_of("png", model, style)
    dpi = resolution("png", sheet, style)
    page, buffer, about = sheet.page(), io.BytesIO(), PngInfo()
    about.add_text("Software", "brick2mesh")
    image = pixels(page, dpi, style.transparent)
    # A drawing is mostly runs of one colour, so run-length encoding is faster and no larger.
    image.save(buffer, "PNG", pnginfo=about, dpi=(dpi, dpi), compress_type=zlib.Z_RLE)
    return Encoded([buffer.getvalue()], notes=picture_notes(sheet, page))
