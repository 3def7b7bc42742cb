"""Boxes that no tree makes, written out by hand."""

from brick2mesh.core.cuboids import lay_out_cuboids
from brick2mesh.core.design import Cuboid
from brick2mesh.core.edges import Edge, volume
from brick2mesh.core.identity import Identity
from brick2mesh.core.polynomial import Factor, Product
from brick2mesh.core.subject import BasisName
from brick2mesh.spec.reading import read_polynomial


def _factor(text):
    return Factor(()) if text == "0" else read_polynomial(text).factors[0]


def _layout(box, kinds, values):
    """Each kind is its term, its sign, and its bricks as "corner / edges"."""
    cuboids, terms = [], []
    for number, (term, sign, bricks) in enumerate(kinds):
        formula = volume([Edge(_factor(edge)) for edge in term.split()])
        name = term.replace("+", "plus").replace("-", "minus").replace(" ", "*")
        terms.append((len(bricks), formula))
        for brick in bricks:
            corner, edges = (tuple(map(_factor, half.split())) for half in brick.split("/"))
            klass = (len(kinds) - number,)
            cuboids.append(Cuboid(corner, tuple(map(Edge, edges)), name, klass, sign, formula))
    identity = Identity(Product(tuple(map(_factor, box.split()))), (terms,))
    return lay_out_cuboids(cuboids, identity, BasisName("given"), values, thickness=1)


def flat_pinwheel(a=5, b=2):
    """(a+b)² = (a−b)² + 4ab."""
    kinds = [
        ("a-b a-b", 1, ["b b / a-b a-b"]),
        ("a b", 1, ["0 0 / a b", "a 0 / b a", "b a / a b", "0 b / b a"]),
    ]
    return _layout("a+b a+b", kinds, {"a": a, "b": b})


def solid_pinwheel(x=3, y=2):
    """(x+y)³ = x³ + y³ + 3xy(x+y)."""
    kinds = [
        ("x x x", 1, ["0 0 0 / x x x"]),
        ("y y y", 1, ["x x x / y y y"]),
        ("x y x+y", 1, ["0 x 0 / x+y y x", "0 0 x / x x+y y", "x 0 0 / y x x+y"]),
    ]
    return _layout("x+y x+y x+y", kinds, {"x": x, "y": y})


def cube_without_corner(a=5, b=2):
    """a³ = (a−b)a² + (a−b)ab + (a−b)b² + b³, of which the last is missing."""
    kinds = [
        ("a-b a a", 1, ["0 0 0 / a a a-b"]),
        ("a-b a b", 1, ["0 0 a-b / a a-b b"]),
        ("a-b b b", 1, ["0 a-b a-b / a-b b b"]),
        ("b b b", 0, ["a-b a-b a-b / b b b"]),
    ]
    return _layout("a a a", kinds, {"a": a, "b": b})
