"""The tree that `info` and `tree` describe, whether its shifts are numbers or symbols."""

from typing import NamedTuple

from brick2mesh.core.construction import Construction, construct
from brick2mesh.core.tree import Tree
from brick2mesh.errors import RequestError
from brick2mesh.spec.request import Request


class Subject(NamedTuple):
    """`construction` is None for symbolic shifts, which have no box."""

    tree: Tree
    construction: Construction | None
    notes: list[str]


def subject_of(request: Request) -> Subject:
    if not (degree := request.options.symbolic):
        construction = construct(request.polynomial, request.options)
        return Subject(construction.tree, construction, request.notes)
    if request.text:
        raise RequestError("--symbolic takes the place of a polynomial", "Give only one of them.")

    from brick2mesh.core.symbolic import symbolic_tree

    return Subject(symbolic_tree(degree, request.options), None, [])
