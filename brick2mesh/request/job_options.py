"""The options of each job, under the headings that its help shows.

A spec file may hold the options of any job, and each job ignores those that are not its own.
"""

_CONSTRUCTION = (
    "auto textbook at basis grouped roots order section signed unfold as_printed thickness "
    "max_bricks"
)
_APPEARANCE = "unit size gap color_by palette slots"

_HEADINGS = {
    "export": {
        "Output": "output format finish split up kd normals slicer verify",
        "Construction": _CONSTRUCTION,
        "Size and colour": _APPEARANCE,
        "Seeing it built": "upto explode animate steps",
        "Pictures": "label view title legend figure_width dpi transparent",
    },
    "info": {"Output": "json latex symbolic", "Construction": _CONSTRUCTION},
    "tree": {"Output": "json outline dot symbolic depth max_rows", "Construction": _CONSTRUCTION},
    "bricks": {"Output": "json csv upto unprojected", "Construction": _CONSTRUCTION},
    "cuboids": {"Output": "upto unprojected", "Construction": _CONSTRUCTION},
    "kit": {
        "Output": "output verify force",
        "Construction": _CONSTRUCTION,
        "Size and colour": _APPEARANCE,
        "Plates": "printer slicer bed margin spacing plate_per_color",
        "Parts and tray": "chamfer label engrave tray lid tray_clearance wall",
    },
    "layout": {"Construction": _CONSTRUCTION},
    "scene": {
        "Construction": _CONSTRUCTION,
        "Size and colour": f"{_APPEARANCE} finish upto explode",
    },
}


def headings(job: str) -> dict[str, list[str]]:
    return {title: names.split() for title, names in _HEADINGS[job].items()}


def option_names(job: str) -> list[str]:
    return [name for names in headings(job).values() for name in names] + ["quiet"]
