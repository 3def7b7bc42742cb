"""STEP AP214 in mm, Z up: an assembly with a named, coloured solid of six planes for each brick.

We write it directly, as OpenCASCADE's Python wheel takes 400 MB and 1.4 s to import, and a box
needs none of its geometry. Entities are numbered in blocks of a hundred. The first block is shared,
then each colour has one, and each brick has two, for its solid and its product. In a template, @
stands for the block's number.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice

from brick2mesh import progress
from brick2mesh.formats.encoding import Encoded, Style
from brick2mesh.formats.titles import solid_title
from brick2mesh.mesh import boxes
from brick2mesh.mesh.model import Model
from brick2mesh.notation.styles import TITLE

_CHUNK = 100
_HEAD = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Bricks in millimetres, Z up'),'2;1');
FILE_NAME('{title}','1970-01-01T00:00:00',(''),(''),'brick2mesh','brick2mesh','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('core data for automotive mechanical design processes');
#2=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#1);
#3=PRODUCT_CONTEXT('',#1,'mechanical');
#4=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#5=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#6=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#7=(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT());
#8=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),#5,'distance_accuracy_value','');
#9={context};
#10=DIRECTION('',(-1.,0.,0.));
#11=DIRECTION('',(1.,0.,0.));
#12=DIRECTION('',(0.,-1.,0.));
#13=DIRECTION('',(0.,1.,0.));
#14=DIRECTION('',(0.,0.,-1.));
#15=DIRECTION('',(0.,0.,1.));
#16=VECTOR('',#11,1.);
#17=VECTOR('',#13,1.);
#18=VECTOR('',#15,1.);
#19=CARTESIAN_POINT('',(0.,0.,0.));
#20=AXIS2_PLACEMENT_3D('',#19,#15,#11);
#21=PRODUCT('{title}','{title}','',(#3));
#22=PRODUCT_DEFINITION_FORMATION('','',#21);
#23=PRODUCT_DEFINITION('design','',#22,#4);
#24=PRODUCT_DEFINITION_SHAPE('','',#23);
#25=SHAPE_REPRESENTATION('{title}',(#20),#9);
#26=SHAPE_DEFINITION_REPRESENTATION(#24,#25);
#27=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#21));
"""
_CONTEXT = (
    "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#8))"
    "GLOBAL_UNIT_ASSIGNED_CONTEXT((#5,#6,#7))REPRESENTATION_CONTEXT('','3D'))"
)
_COLOR = """#@00=COLOUR_RGB('{name}',{rgb});
#@01=FILL_AREA_STYLE_COLOUR('',#@00);
#@02=FILL_AREA_STYLE('',(#@01));
#@03=SURFACE_STYLE_FILL_AREA(#@02);
#@04=SURFACE_SIDE_STYLE('',(#@03));
#@05=SURFACE_STYLE_USAGE(.BOTH.,#@04);
#@06=PRESENTATION_STYLE_ASSIGNMENT((#@05));
"""
_PRODUCT = """#@00=MANIFOLD_SOLID_BREP('%(name)s',#%(solid)d94);
#@01=%(context)s;
#@02=AXIS2_PLACEMENT_3D('',#19,#15,#11);
#@03=ADVANCED_BREP_SHAPE_REPRESENTATION('%(name)s',(#@02,#@00),#@01);
#@04=PRODUCT('%(name)s','%(name)s','',(#3));
#@05=PRODUCT_DEFINITION_FORMATION('','',#@04);
#@06=PRODUCT_DEFINITION('design','',#@05,#4);
#@07=PRODUCT_DEFINITION_SHAPE('','',#@06);
#@08=SHAPE_DEFINITION_REPRESENTATION(#@07,#@03);
#@09=NEXT_ASSEMBLY_USAGE_OCCURRENCE('@','%(name)s','',#23,#@06,$);
#@10=PRODUCT_DEFINITION_SHAPE('','',#@09);
#@11=ITEM_DEFINED_TRANSFORMATION('','',#@02,#20);
#@12=(REPRESENTATION_RELATIONSHIP('','',#@03,#25)\
REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#@11)SHAPE_REPRESENTATION_RELATIONSHIP());
#@13=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#@12,#@10);
#@14=STYLED_ITEM('color',(#%(color)d06),#@00);
#@15=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#@14),#@01);
#@16=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#@04));
"""
_POINTS = "".join(
    f"#@{index:02}=CARTESIAN_POINT('',({{{3 * x}}},{{{3 * y + 1}}},{{{3 * z + 2}}}));\n"
    for index, (x, y, z) in enumerate(boxes.CORNERS.tolist())
).replace("@", "{6}")
"""A solid's corners: a template for its low corner, its high corner and its block's number."""


def encode(model: Model, style: Style) -> Encoded:
    return Encoded(_in_chunks(_file(model)))


def _in_chunks(parts: Iterator[bytes]) -> Iterator[bytes]:
    while chunk := b"".join(islice(parts, _CHUNK)):
        yield chunk


def _file(model: Model) -> Iterator[bytes]:
    title = solid_title(model.layout, TITLE)
    yield _HEAD.format(title=_string(title[:200]), context=_CONTEXT).encode()
    for color in model.used_colors:
        swatch = model.swatches[color]
        rgb = ",".join(map(_real, swatch.srgb))
        yield _COLOR.replace("@", str(color + 1)).format(name=swatch.name, rgb=rgb).encode()
    real, topology, product = cache(_real), _topology().split("@"), _PRODUCT.split("@")
    bricks = zip(model.names(), model.color.tolist(), model.low, model.high, strict=True)
    for index, (name, color, low, high) in enumerate(bricks):
        progress.report(index, len(model))
        block = len(model.swatches) + 2 * index + 1
        facts = {"name": _string(name), "solid": block, "color": color + 1, "context": _CONTEXT}
        points = _POINTS.format(*map(real, low.tolist() + high.tolist()), block)
        yield (points + str(block).join(topology) + str(block + 1).join(product) % facts).encode()
    yield b"ENDSEC;\nEND-ISO-10303-21;\n"


def _topology() -> str:
    """The template of entities 08 to 94 of a solid. 00 to 07 are its corners, 94 its shell."""
    lines: list[str] = []

    def add(entity: str) -> str:
        name = f"#@{8 + len(lines):02}"
        lines.append(f"{name}={entity};\n")
        return name

    vertices = [add(f"VERTEX_POINT('',#@{corner:02})") for corner in range(8)]
    edges, faces = {}, []
    for axis in range(3):
        for low in (corner for corner in range(8) if not boxes.CORNERS[corner, axis]):
            high, line = low + 2**axis, add(f"LINE('',#@{low:02},#{16 + axis})")
            edges[low, high] = add(f"EDGE_CURVE('',{vertices[low]},{vertices[high]},{line},.T.)")
    for side, quad in enumerate(boxes.QUADS.tolist()):
        used = [
            add(f"ORIENTED_EDGE('',*,*,{edges[min(a, b), max(a, b)]},{'.T.' if a < b else '.F.'})")
            for a, b in zip(quad, quad[1:] + quad[:1], strict=True)
        ]
        loop = add(f"EDGE_LOOP('',({','.join(used)}))")
        bound = add(f"FACE_OUTER_BOUND('',{loop},.T.)")
        axes = add(f"AXIS2_PLACEMENT_3D('',#@{quad[0]:02},#{10 + side},#{10 + (side + 2) % 6})")
        plane = add(f"PLANE('',{axes})")
        faces.append(add(f"ADVANCED_FACE('',({bound}),{plane},.T.)"))
    add(f"CLOSED_SHELL('',({','.join(faces)}))")
    return "".join(lines)


def _real(number: float) -> str:
    """Format a float at full precision, with the decimal point that STEP requires."""
    digits, e, exponent = repr(number).upper().partition("E")
    return f"{digits}{'' if '.' in digits else '.'}{e}{exponent}"


def _string(text: str) -> str:
    """Escape text for a STEP string, which may hold only printable ASCII.

    A quote is written as a hex escape and not doubled, because OpenCASCADE ends a string at a
    doubled quote that comes before a bracket.
    """

    def escape(match: re.Match[str]) -> str:
        code = ord(match[0])
        if match[0] == "\\":
            return match[0] * 2
        return f"\\X2\\{code:04X}\\X0\\" if code < 0x10000 else f"\\X4\\{code:08X}\\X0\\"

    return re.sub(r"['\\]|[^ -~]", escape, text)
