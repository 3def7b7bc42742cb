"""OpenSCAD's names and numbers, and the parts of a script that are the same for every model."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from brick2mesh.core.design import Condition
from brick2mesh.core.expressions import Variable
from brick2mesh.core.polynomial import Number, magnitude
from brick2mesh.mesh.swatches import Swatch
from brick2mesh.notation.names import GREEK
from brick2mesh.notation.styles import Notation

_RESERVED = "assert each echo else false for function if include let module true undef use PI"
_SPELLED = str.maketrans({letter: name for name, letter in GREEK.items()} | {"ß": "ss"})
_DECIMALS = range(3, 7)
"""How many decimals a parameter's step may have."""
_SLIDER_STEPS = 10**9
"""The most steps that a slider may have, since the Customizer counts them in 32 bits."""

GRID_PROGRAM = """
function live(cut) = [for (run = cut) if (run[1] != 0) run];

// Each copy in a cut, as [start, length, contents].
function pieces(cut) = let (runs = live(cut)) [
    for (r = 0, start = 0; r < len(runs); start = start + runs[r][0] * runs[r][1], r = r + 1)
        for (copy = [0 : runs[r][0] - 1]) [start + copy * runs[r][1], runs[r][1], runs[r][2]]
];

// Each brick of a box in the order placed, as [corner, edges, place, colour].
function bricks(box) = [
    let (layers = pieces(box)) for (k = [0 : len(layers) - 1])
    let (rows = pieces(layers[k][2])) for (j = [0 : len(rows) - 1])
    let (row = pieces(rows[j][2])) for (i = [0 : len(row) - 1])
        [[row[i][0], rows[j][0], layers[k][0]], [row[i][1], rows[j][1], layers[k][1]],
         [i, j, k], row[i][2]]
];

function builds(cut, levels = 3) = levels == 0 || (live(cut) != [] && [
    for (run = live(cut)) if (run[0] < 0 || run[1] < 0 || !builds(run[2], levels - 1)) run
] == []);

assert({sound}sections() != [] && [for (box = sections()) if (!builds(box)) box] == [],
       "A side or an edge is too short. These values work: {least}");
"""
"""Lists the bricks of the grids in `sections()`."""

CUBOID_PROGRAM = """
// The most spans that fit between two points without overlapping each other.
function chain(spans, low, high) = let (
    ends = [for (span = spans) if (span[0] > low - 1e-9 && span[1] < high + 1e-9) span[1]]
) ends == [] ? 0 : 1 + chain(spans, min(ends), high);

// For each span, a number that is greater than that of any span wholly before it.
function places(spans) = let (
    end = max([for (span = spans) span[1]]),
    before = [for (span = spans) chain(spans, 0, span[0])]
) [for (n = [0 : len(spans) - 1]) before[n] + max(before) - chain(spans, spans[n][1], end)];

// Each brick that has a volume, as [corner, edges, place, colour].
function bricks(box) = let (
    live = [for (brick = box) if (min(brick[1]) > 1e-6) brick],
    place = [for (i = [0 : 2]) places([for (b = live) [b[0][i], b[0][i] + b[1][i]]])]
) [
    for (n = [0 : len(live) - 1])
        [live[n][0], live[n][1], [place.x[n], place.y[n], place.z[n]], live[n][2]]
];

assert({sound},
       "A side or an edge is too short. The bricks need {needs}");
"""
"""Lists the cuboids in `sections()`. Their places are worked out anew, as values change them."""

MISSING = '"missing"'
"""What a missing brick has in place of a colour."""
UNSEEN = '"silver"'
"""The colour of a term that has no bricks at the values exported."""

MODEL_PROGRAM = """module model(boxes, unit, gap, explode) {{
    all = [for (s = [0 : len(boxes) - 1]) for (brick = bricks(boxes[s])) concat(brick, s)];
    assert(gap < unit * min([for (brick = all) min(brick[1])]), "The gap would erase a brick.");

    longest = max([for (brick = all) max(brick[0] + brick[1])]);
    space = explode * longest / (max([for (brick = all) max(brick[2])]) + 1) * {spread};
    width = max([for (brick = all) brick[0].x + brick[1].x + brick[2].x * space.x]);
    pitch = width + longest * {spacing} + space.z;
    for (n = [{first} : {last}]) {{
        brick = all[n];
        place = brick[2];
        apart = [place.x * space.x + brick[4] * pitch, place.y * space.y, place.z * space.z];
        {present}color({color})
            translate((brick[0] + apart) * unit + [gap, gap, gap] / 2)
                cube(brick[1] * unit - [gap, gap, gap]);
    }}
}}
"""


class Scad(Notation):
    """Writes formulas in OpenSCAD, with an identifier for each variable and each parameter."""

    def __init__(self, variables: Sequence[str]) -> None:
        *names, self.unit, self.gap, self.explode = identifiers(
            [*variables, "unit", "gap", "explode"]
        )
        self.names = dict(zip(variables, names, strict=True))

    def name(self, name: str) -> str:
        return self.names[name]

    def variable(self, variable: Variable) -> str:
        return self.names[variable.name]

    def power(self, base: str, exponent: int) -> str:
        return f"pow({base}, {exponent})"

    def condition(self, condition: Condition) -> str:
        return f"{self.linear(condition.factor)} {condition.relation} {condition.number}"

    def any_of(self, choices: list[Condition]) -> str:
        text = " || ".join(map(self.condition, choices))
        return f"({text})" if len(choices) > 1 else text


def tint(swatch: Swatch) -> str:
    return MISSING if swatch.missing else f'"{swatch.hex}"'


def parameter(name: str, value: Number, ends: tuple[Number, Number] | None = None) -> str:
    """An assignment that the Customizer shows as a slider between `ends`, or as a number box.

    The Customizer rounds a value to the decimals of its step, so the step has as many as the value.
    """
    exact = (d for d in _DECIMALS if (value * 10**d).denominator == 1)
    step = Fraction(1, 10 ** next(exact, _DECIMALS[-1]))
    control = _decimal(step)
    if ends and max(map(magnitude, ends)) / step < _SLIDER_STEPS:
        control = f"[{_decimal(ends[0] // step * step)}:{control}:{ends[1]}]"
    return f"{name} = {_decimal(value)}; // {control}"


def _decimal(number: Number) -> str:
    """Write a number with no exponent or division, since the Customizer takes no expression."""
    return f"{Decimal(repr(float(number))):f}".removesuffix(".0")


def identifiers(wanted: Sequence[str]) -> list[str]:
    """Turn names into distinct OpenSCAD identifiers.

    A name that is already valid is kept. If two are equal, the later one gets an underscore.
    """
    found: dict[int, str] = {}
    for index in sorted(range(len(wanted)), key=lambda index: not wanted[index].isascii()):
        letters = unicodedata.normalize("NFKD", wanted[index].translate(_SPELLED))
        bare = "".join(char for char in letters if not unicodedata.combining(char))
        name = re.sub(r"\W|^\d", lambda match: f"u{ord(match[0]):04x}", bare, flags=re.ASCII)
        while name in _RESERVED.split() or name in found.values():
            name += "_"
        found[index] = name
    return [found[index] for index in range(len(wanted))]
