"""Polygons through any of matplotlib's renderers. Call these within `isolated_matplotlib`."""

from typing import Any

from brick2mesh.drawing.canvas import Shapes


def new_pen(renderer: Any) -> Any:
    pen = renderer.new_gc()
    pen.set_joinstyle("round")
    pen.set_snap(False)
    return pen


def draw_shapes(renderer: Any, pen: Any, shapes: Shapes, page: Any) -> None:
    """Draw polygons. `page` is the transform from the canvas to the renderer's own units."""
    from matplotlib.path import Path

    pen.set_linewidth(shapes.width)
    for corners, fill, edge in shapes.as_lists():
        pen.set_foreground(tuple(edge), isRGBA=True)
        ring = Path([*corners, corners[0]], closed=True)
        renderer.draw_path(pen, ring, page, tuple(fill) if fill[3] else None)
