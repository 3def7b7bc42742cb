"""SVG, PDF and TikZ: the pictures that are made of shapes and real text."""

from brick2mesh.drawing.canvas import Writing
from brick2mesh.drawing.writers import pdf as pdf_writer
from brick2mesh.drawing.writers import svg as svg_writer
from brick2mesh.drawing.writers import tikz as tikz_writer
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.formats.pictures.page import document_title, hidden_notes, picture_notes, sheet_of
from brick2mesh.mesh.model import Model


def svg(model: Model, style: Style) -> Encoded:
    sheet = sheet_of("svg", model, style)
    page = sheet.page()
    data = svg_writer.svg(page, document_title(model), style.transparent)
    return Encoded([data], notes=picture_notes(sheet, page))


def pdf(model: Model, style: Style) -> Encoded:
    sheet = sheet_of("pdf", model, style)
    page = sheet.page()
    data = pdf_writer.pdf([page], document_title(model), style.transparent)
    return Encoded([data], notes=picture_notes(sheet, page))


def tikz(model: Model, style: Style) -> Encoded:
    sheet = sheet_of("tex", model, style)
    page, notes = sheet.page(), list(hidden_notes(sheet))
    texts = {mark.text for mark in page.marks if isinstance(mark, Writing)}
    if missing := sorted({char for text in texts for char in text.missing_in_latex}):
        notes.append(f"pdflatex has no {' '.join(missing)}, so the picture gives Unicode numbers.")
    return Encoded([tikz_writer.tikz(page, style.transparent)], notes=notes)
