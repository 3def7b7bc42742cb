"""Refuse ambiguous text, and offer a command for each of its readings."""

import re
from functools import partial
from string import ascii_lowercase

from brick2mesh.errors import Fix, RequestError
from brick2mesh.notation import names
from brick2mesh.spec.nodes import Node, spell
from brick2mesh.spec.source import Source
from brick2mesh.spec.statement import Statement
from brick2mesh.spec.tokens import Token

_SENSES = {
    "falling": "a falling power",
    "rising": "a rising power",
    "power": "a power",
    "product": "a product",
    "choose": "a binomial coefficient",
    "name": "one variable",
    "sum": "a mixed number",
}


def refuse(statement: Statement) -> None:
    _refuse_instruction(statement.source, statement.tokens)
    _refuse_doubts(statement.source, statement.root)
    _refuse_indexed(statement)


def _refuse_indexed(statement: Statement) -> None:
    """Refuse u[k], which may be an indexed variable. With a sum over k, also u(k) and u[k+1]."""
    source, indices = statement.source, statement.indices
    for found in statement.applications:
        name, (start, end) = found.name, found.span
        summed = bool(found.variables & indices) and name.text not in indices
        if (found.is_square and found.is_lone) or (summed and (found.is_square or found.is_lone)):
            cause = f"{source.excerpt(start, end)} looks like an indexed variable"
            remedy = "A sum of such variables is no polynomial in its bounds." if summed else ""
            texts = {"As a product": source.replace_spans({(name.end, name.end): "*"})}
            if not summed:
                indexed = f" {name.text}_{{{min(found.variables)}}} "
                texts["As one variable"] = source.replace_spans({found.span: indexed})
            fixes = [Fix(sense, {"spec": text.strip()}) for sense, text in texts.items()]
            error = source.error(start, cause, remedy or "Write the one that you mean.")
            raise RequestError(*error.parts, fixes)


def _refuse_doubts(source: Source, root: Node) -> None:
    """Refuse a tree that has a doubt node, and offer each reading of the first one as a fix.

    A fix resolves the other doubts the same way if it can, and otherwise by their first reading.
    """
    if not (doubt := next((node for node in root.walk() if node.kind == "doubt"), None)):
        return
    kinds = [reading.kind for reading in doubt.children]
    senses = [_SENSES[kind] for kind in kinds]
    question = f"is it {', '.join(senses[:-1])} or {senses[-1]}?"
    cause = f"{source.excerpt(doubt.start, doubt.end)} is ambiguous: {question}"
    error = source.error(doubt.start, cause, "Write the one that you mean.")
    texts = [spell(root.rewrite(partial(_resolve_doubt, kind))) for kind in kinds]
    pairs = zip(senses, texts, strict=True)
    raise RequestError(*error.parts, [Fix(f"As {sense}", {"spec": text}) for sense, text in pairs])


def _refuse_instruction(source: Source, tokens: list[Token]) -> None:
    """Refuse a capitalised word before single letters, since it may be a verb in any language."""
    word, *rest = tokens
    letters = [names.parts_of(token.text)[0] for token in rest if token.kind == "name"]
    worded = (
        word.kind == "name" and re.fullmatch(r"[^\W\d_]{4,}", word.text) and word.text.istitle()
    )
    if not worded or word.text in names.GREEK or set(map(len, letters)) != {1}:
        return
    if source.folded.startswith(names.ITALICS, word.start):
        return
    if source.folded[word.end :][:1].isspace() and rest[0].kind in ("name", "number", "("):
        formula = source.folded[rest[0].start : rest[-1].end]
        raise RequestError(
            f"{word.text} may be a word or a variable",
            "Give the formula alone, or write * after a variable.",
            [
                Fix("Without the word", {"spec": formula}),
                Fix("As a variable", {"spec": f"{word.text}*({formula})"}),
            ],
        )


def _resolve_doubt(kind: str, node: Node) -> Node:
    """Replace a doubt by its reading of this `kind`, or else by its first reading."""
    if node.kind != "doubt":
        return node
    return next((reading for reading in node.children if reading.kind == kind), node.children[0])


def arithmetic_fixes(root: Node) -> list[Fix]:
    """Suggest a fix for pure arithmetic, such as (30+4)(10+2).

    Each number in a sum becomes a variable, which is given that number as its value.
    """
    sums = [node for node in root.walk() if node.kind == "sum"]
    parts = [p.children[0] if p.kind == "negative" else p for node in sums for p in node.children]
    numbers = dict.fromkeys(part.number for part in parts if part.kind == "number")
    letters = dict(zip(numbers, ascii_lowercase, strict=False))

    def replace_number(node: Node) -> Node:
        known = node in parts and node.number in letters
        return Node("name", name=letters[node.number]) if known else node

    if not letters or len(parts) > len(ascii_lowercase):
        return []
    spec = spell(root.rewrite(replace_number)).replace(")*(", ")(")
    at = {letter: number for number, letter in letters.items()}
    return [Fix("Give the numbers as values", {"spec": spec, "at": at})]
