"""Whatever is printed as a formula reads back as the same polynomial, whatever its names."""

from fractions import Fraction
from string import ascii_lowercase

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from brick2mesh.core.polynomial import Factor, Product, Summand
from brick2mesh.errors import Brick2MeshError
from brick2mesh.notation import names
from brick2mesh.notation.styles import LATEX, PLAIN, PRETTY, TYPED
from brick2mesh.spec.reading import read_polynomial, read_text
from tests.support import construction_of, data, equation_of, examples, run

USUAL = ["x", "y", "x2", "x10", "width", "β", "T", "e", "C", "f", "x_a"]
AWKWARD = ["xy", "qty", "sin", "the", "choose", "plus", "sum", "Symbol", "binom", "ff", "is", "E"]
AWKWARD += ["αβ", "alpha", "Alpha", "Σ", "ο", "größe", "ж", "宽度", "x_1", "x_", "x_a_b", "xy_1a"]
AWKWARD += ["x_α", "x2y", "x02", "e2", "sinx", "Out", "ans", "x_ab1", "Δx", "o1", "pi", "I"]
AWKWARD += ["f", "width"]


def accepted(name):
    try:
        return read_polynomial(f"Symbol('{name}')").variables == (name,)
    except Brick2MeshError:
        return False


MADE_UP = st.text("abenxyCEfsi_12αΣößж宽", min_size=1, max_size=4).filter(accepted)
NAMES = st.sampled_from(USUAL) | st.sampled_from(AWKWARD) | MADE_UP
NOTATIONS = st.sampled_from([PLAIN, TYPED, PRETTY, LATEX])


def is_meant_to_read_back(notation, variables):
    """The terminal shows a name such as xy as it was given, though that reads as a product."""
    return notation is not PRETTY or all(map(names.reads_back, variables))


SCALES = st.sampled_from([1, 2, Fraction(1, 6), Fraction(3, 2)])


def products(variables):
    lines = st.builds(Factor.shifted, variables, st.integers(-4, 4), st.integers(1, 3))
    return st.builds(Product, st.lists(lines, min_size=1, max_size=4).map(tuple), SCALES)


def value(product):
    """At values with no small relation between them, which tells polynomials apart."""
    total = Fraction(product.scale)
    for factor in product.factors:
        numbers = {x: int.from_bytes(names.identity(x).encode()) for x in factor.variables}
        total *= factor.value({x: pow(1009, n, 2**61 - 1) for x, n in numbers.items()})
    return total


@settings(max_examples=examples(300))
@given(products(NAMES), NOTATIONS)
def test_a_product(product, notation):
    assume(is_meant_to_read_back(notation, [factor.variable for factor in product.factors]))
    assert value(read_polynomial(notation.formula(product))) == value(product)


@pytest.mark.costly
@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_name_alone_and_beside_its_letters(name):
    own, x, y = Factor.shifted(name, 0), Factor.shifted("x", 1), Factor.shifted("y", 0)
    for factors in [(own,), (own, x, y), (y, own, own), (x, own.times(2)), (own, y.times(2))]:
        for notation in (PLAIN, TYPED, PRETTY, LATEX):
            text = notation.product(factors)
            if is_meant_to_read_back(notation, [name]):
                assert value(read_polynomial(text)) == value(Product(factors)), text


@given(st.lists(NAMES, min_size=2, max_size=8, unique_by=names.identity), NOTATIONS)
def test_a_sum_of_variables(variables, notation):
    assume(is_meant_to_read_back(notation, variables))
    product = Product((Factor(tuple(Summand(2, (name,)) for name in variables)),))
    assert value(read_polynomial(notation.formula(product))) == value(product)


@settings(max_examples=examples(150))
@given(
    st.one_of(products(st.just("n")), products(NAMES)),
    st.sampled_from(["binomial", "falling", "rising", "power", "parts"]),
)
@example(
    Product((Factor.shifted("xy", 0), Factor.shifted("x", 1), Factor.shifted("y", 1))), "power"
)
def test_an_identity_is_found_true_and_in_a_basis(product, basis):
    tree = construction_of(TYPED.formula(product), basis=basis).tree
    texts = [equation_of(tree).latex()]
    if is_meant_to_read_back(PRETTY, [factor.variable for factor in product.factors]):
        texts.append("\n".join(equation_of(tree).lines(300, 99)))
    for text in texts:
        reading = read_text(text)
        assert value(reading.polynomial) == value(product)
        assert reading.recipe or basis == "parts" or len(tree.classes()) == 1


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("6*x", "6x"),
        ("3*a^2*b", "3a²b"),
        ("x1*x2", "x₁x₂"),
        ("2*(x+1)*(x+2)", "2(x+1)(x+2)"),
        ("l*n", "l·n"),
        ("p*i", "p·i"),
        ("m*a*n", "m·a·n"),
        ("2*e*x", "2·e·x"),
        ("n^2*C2", "n²·C₂"),
        ("2*width*x", "2·width·x"),
    ],
)
def test_the_terminal_has_a_dot_only_where_the_reader_needs_one(typed, shown):
    product = read_polynomial(typed)
    assert PRETTY.product(product.factors, product.scale) == shown
    assert value(read_polynomial(shown)) == value(product)


@settings(max_examples=examples(200))
@given(st.lists(st.sampled_from([*ascii_lowercase, "A", "C", "P", "x2"]), max_size=4), SCALES)
def test_letters_side_by_side(letters, scale):
    product = Product((*(Factor.shifted(x, 0) for x in letters), Factor.shifted("y", 0, 2)), scale)
    assert value(read_polynomial(PRETTY.formula(product))) == value(product)


def test_the_terminal_keeps_a_name_apart_from_its_letters():
    first = run(["info", "Symbol('xy')*(x+1)*(y+1)", "--basis", "power"]).stdout.splitlines()[0]
    assert first == "xy(x+1)(y+1) = xy·x·y + xy·x + xy·y + xy"


def test_every_formula_in_the_json():
    found = data(["info", "(2x+1)(y+1)x/3"])
    terms = " + ".join(f"({t['coefficient']})*{t['basis']}" for t in found["terms"])
    assert read_text(f"3*{found['polynomial']} = {terms}").recipe.basis == "binomial"
