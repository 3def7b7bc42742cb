"""The rules of docs/architecture.md, checked on the source."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter

import pytest

from brick2mesh.core.bases import BASES
from brick2mesh.core.basis import Basis
from brick2mesh.request.options import TABLE, kebab_case
from tests.support import ROOT

LAYERS = [
    "core",
    "output",
    "notation",
    "typeset",
    "spec",
    "mesh",
    "drawing",
    "formats",
    "kit",
    "request",
    "choosing",
    "jobs",
    "cli",
    "api",
]


def nodes(layer):
    paths = list((ROOT / "brick2mesh" / layer).rglob("*.py"))
    assert paths
    return [node for path in paths for node in ast.walk(ast.parse(path.read_text()))]


def imported(layer):
    """The parts of the package that a layer imports."""
    names = [
        f"{node.module}.{alias.name}" if isinstance(node, ast.ImportFrom) else alias.name
        for node in nodes(layer)
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    ]
    return {name.split(".")[1] for name in names if name.startswith("brick2mesh.")} - {layer}


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_back_along_the_flow_of_data(layer):
    assert not imported(layer) & set(LAYERS[LAYERS.index(layer) :])


def test_the_mathematics_stands_alone():
    assert imported("core") == {"errors", "limits"}


@pytest.mark.parametrize("layer", ["typeset", "mesh", "drawing", "formats", "kit"])
def test_a_later_stage_reads_no_text(layer):
    assert "spec" not in imported(layer)


@pytest.mark.parametrize("layer", LAYERS[: LAYERS.index("request")])
def test_a_stage_names_no_flag_and_cannot_reach_the_options(layer):
    flag = re.compile(rf"--(?:no-)?(?:{'|'.join(map(kebab_case, TABLE))})\b")
    texts = [n.value for n in nodes(layer) if isinstance(n, ast.Constant)]
    assert [text for text in texts if isinstance(text, str) and flag.search(text)] == []
    assert not [n for n in nodes(layer) if isinstance(n, ast.Name) and n.id == "Options"]


@pytest.mark.parametrize("layer", LAYERS)
def test_no_function_is_named_by_a_string(layer):
    assert "import_module" not in {n.id for n in nodes(layer) if isinstance(n, ast.Name)}


def modules():
    """Each module of the package, with those of the package that it imports anywhere."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): path
        for path in (ROOT / "brick2mesh").rglob("*.py")
    }
    return {
        name: {
            found
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.ImportFrom)
            for found in (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))
            if found in paths
        }
        for name, path in paths.items()
    }


def test_no_imports_go_round_in_a_circle():
    graph = modules()
    assert set(TopologicalSorter(graph).static_order()) == set(graph)


def test_the_later_stages_know_nothing_of_where_their_bricks_came_from():
    values = "blocks design edges expressions identity layout polynomial subject"
    used = {
        found.split(".")[2]
        for name, imports in modules().items()
        if name.split(".")[1] in ("mesh", "drawing", "formats", "kit")
        for found in imports
        if found.startswith("brick2mesh.core.")
    }
    assert "layout" in used
    assert used <= set(values.split())


def test_a_class_name_has_one_meaning():
    """The public Layout extends that of the core."""
    names = Counter(n.name for layer in LAYERS for n in nodes(layer) if isinstance(n, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == ["Layout"]


def test_the_front_ends_stand_side_by_side():
    assert "cli" not in imported("api")


def kinds(base):
    return {base}.union(*map(kinds, base.__subclasses__()))


KINDS = "|".join(base.__name__ for base in kinds(Basis))
NAMES = "|".join([*BASES, "persistent"])
ASKING = re.compile(
    rf"(?:isinstance|issubclass|hasattr|type)\(.*\b(?:basis|{KINDS})\b"
    rf"|(?:not )?(?:[\w.]*\.)?basis\.(?!root\b)\w+(?:\(\))?(?: (?:is|==|!=|in|not in) .*)?$"
    rf"|'(?:{NAMES})' .*basis(?:\.name)?$"
    rf"|[\w.]*\bbasis (?:==|!=|in|not in) "
)


def conditions(node):
    """The expressions on which a node branches."""
    match node:
        case ast.If() | ast.IfExp() | ast.While() | ast.Assert():
            return [node.test]
        case ast.BoolOp():
            return node.values
        case ast.comprehension():
            return node.ifs
        case ast.Match():
            return [node.subject]
        case ast.Compare() | ast.UnaryOp():
            return [node]
    return []


def questions(found):
    """Branches on a basis's type, or on what is fixed for a basis, such as its name or a flag."""
    texts = [ast.unparse(test) for node in found for test in conditions(node)]
    return [text for text in texts if ASKING.match(text)]


@pytest.mark.parametrize("layer", [layer for layer in LAYERS if layer != "choosing"])
def test_only_the_rules_of_choice_ask_which_basis_they_have(layer):
    """A request has to ask one thing: whether an identity gives the bricks, in place of a basis."""
    allowed = {"self.options.basis == GIVEN"} if layer == "request" else set()
    assert set(questions(nodes(layer))) == allowed


def test_no_basis_has_a_flag():
    members = [item for kind in kinds(Basis) for item in vars(kind).items()]
    assert [name for name, value in members if isinstance(value, bool)] == []


@pytest.mark.parametrize(
    "planted",
    [
        "if tree.basis.has_shifts: pass",
        "x = 1 if not basis.has_shifts else 2",
        "x = negative and tree.basis.is_parts()",
        "x = [f for f in factors if tree.basis.roots is None]",
        "if tree.basis.name == 'parts': pass",
        "if 'parts' != tree.basis.name: pass",
        "if found.recipe.basis != 'binomial': pass",
        "if 'power' == recipe.basis: pass",
        "if isinstance(found, Parts): pass",
        "if type(tree.basis) is Persistent: pass",
        "match tree.basis.name:\n  case 'parts': pass",
    ],
)
def test_a_planted_branch_on_the_basis_is_found(planted):
    assert questions(ast.walk(ast.parse(planted)))
