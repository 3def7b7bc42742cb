"""A glTF animation that lifts the finished box, and lowers its bricks back in the order placed.

It starts on the whole model, so that is what a paused viewer shows. Bricks never collide. They move
only vertically, so a brick could only hit one above or below it. Of two such bricks, in a grid or
not, the upper has the greater place along z, so it is lifted further, and it is placed later, so it
falls later.
"""

import numpy as np

from brick2mesh.formats.gltf.document import Buffer, Document, to_gltf_space
from brick2mesh.mesh.grid import Floats
from brick2mesh.mesh.model import Model

# The keyframes fit Blender's default timeline, 250 frames at 24 fps, which import does not change.
_FRAME_RATE = 24
_RISES, _RISEN, _FIRST_FALLS, _ALL_DOWN = 13, 25, 31, 241
_BRICK_FRAMES = 12
_LOWEST_LIFT, _HIGHEST_LIFT = 0.34, 0.49
"""How far the bottom and the top layer rise, as shares of the model's height."""


def add_animation(document: Document, model: Model) -> Document:
    """Add the animation to a document, which must have a node for each brick."""
    count = len(model)
    step = min(_BRICK_FRAMES, (_ALL_DOWN - _FIRST_FALLS) / count)
    falls = _FIRST_FALLS + step * np.arange(count + 1)
    opening = np.tile([0, _RISES, _RISEN], (count, 1))
    times = np.column_stack((opening, falls[:-1], falls[1:])) / _FRAME_RATE
    down = model.centres
    up = down + np.outer(_lift(model), [0, 0, 1])
    places = to_gltf_space(np.stack((down, down, up, up, down), axis=1))

    tree = document.tree
    buffer = Buffer(tree, b"".join(document.buffer))
    inputs, outputs = buffer.accessors(times.astype("<f4")), buffer.accessors(places.astype("<f4"))
    samplers = [{"input": a, "output": b} for a, b in zip(inputs, outputs, strict=True)]
    nodes = {node["name"]: index for index, node in enumerate(tree["nodes"])}
    channels = [
        {"sampler": index, "target": {"node": nodes[name], "path": "translation"}}
        for index, name in enumerate(model.names())
    ]
    tree["animations"] = [{"name": "construction", "samplers": samplers, "channels": channels}]
    return buffer.document()


def _lift(model: Model) -> Floats:
    """(n,): how far above its place each brick waits, in mm."""
    layer = model.place[:, 2]
    below_top = (layer.max() - layer) / max(layer.max(), 1)
    height = model.high[:, 2].max() - model.low[:, 2].min()
    lift: Floats = height * (_HIGHEST_LIFT - (_HIGHEST_LIFT - _LOWEST_LIFT) * below_top)
    return lift
