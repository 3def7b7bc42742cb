"""Runs in Blender's Python: in_blender.py MODEL REPORT [FRAME ...]."""

import json
import os
import sys
from pathlib import Path

import bpy
import numpy as np

IMPORTERS = {
    ".glb": bpy.ops.import_scene.gltf,
    ".gltf": bpy.ops.import_scene.gltf,
    ".obj": bpy.ops.wm.obj_import,
    ".ply": bpy.ops.wm.ply_import,
    ".stl": bpy.ops.wm.stl_import,
}


def described(item):
    points = np.array([item.matrix_world @ vertex.co for vertex in item.data.vertices])
    found = {
        "name": item.name,
        "bounds": [points.min(axis=0).tolist(), points.max(axis=0).tolist()],
        "smooth": any(face.use_smooth for face in item.data.polygons),
        "properties": {key: item[key] for key in item.keys()},  # noqa: SIM118
        "vertex_colors": [list(a.data[0].color_srgb) for a in item.data.color_attributes],
    }
    if item.active_material:
        inputs = item.active_material.node_tree.nodes["Principled BSDF"].inputs
        found["color"] = list(inputs["Base Color"].default_value)[:3]
        found["metallic"] = inputs["Metallic"].default_value
        found["alpha"] = inputs["Alpha"].default_value
    return found


def main(model, report, *frames):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    IMPORTERS[Path(model).suffix](filepath=os.path.abspath(model))
    scene, states = bpy.context.scene, []
    for frame in frames or [scene.frame_current]:
        scene.frame_set(int(frame))
        meshes = [item for item in scene.objects if item.type == "MESH"]
        states.append([described(item) for item in sorted(meshes, key=lambda item: item.name)])
    found = {"states": states, "objects": len(scene.objects), "last_frame": scene.frame_end}
    Path(report).write_text(json.dumps(found, default=list))


if __name__ == "__main__":
    main(*sys.argv[1:])
