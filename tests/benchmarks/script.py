"""The script that a user would write instead: script.py BRICKS.json OUTPUT.

It is handed the cuboids ready made, so none of the construction is in its time.
"""

import json
import sys
from fractions import Fraction
from pathlib import Path

import trimesh
from trimesh.visual.material import PBRMaterial

scene = trimesh.Scene()
for number, brick in enumerate(json.loads(Path(sys.argv[1]).read_text())["bricks"]):
    bounds = [[float(Fraction(c)) * 10 for c in brick[end]] for end in ("min", "max")]
    box = trimesh.creation.box(bounds=bounds)
    color = [number * 70 % 256, number * 110 % 256, number * 150 % 256, 255]
    box.visual = trimesh.visual.TextureVisuals(material=PBRMaterial(baseColorFactor=color))
    scene.add_geometry(box, node_name=f"brick_{number}")
scene.export(sys.argv[2])
