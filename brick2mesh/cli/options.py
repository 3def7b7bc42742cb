"""Build click's options from our table. Values stay text until `request.options` parses them."""

from collections.abc import Mapping
from typing import Any

import click
from click.shell_completion import CompletionItem

from brick2mesh.kit.printers import PRINTERS
from brick2mesh.mesh import palettes
from brick2mesh.request.options import ALIASES, TABLE, Options, kebab_case

_SHORT = {"output": ["-o"], "quiet": ["-q"]}


def click_option(name: str, hidden: bool) -> click.Option:
    """An option for click. Each flag has a `--no-` form, which can override a spec file."""
    spellings = [
        kebab_case(name),
        *(kebab_case(alias) for alias in ALIASES if ALIASES[alias] == name),
    ]
    if TABLE[name].metavar:
        names = [name, *(f"--{word}" for word in spellings), *_SHORT.get(name, [])]
        return click.Option(names, multiple=True, hidden=hidden, shell_complete=_complete)
    names = [name, *(f"--{word}/--no-{word}" for word in spellings), *_SHORT.get(name, [])]
    return click.Option(names, default=None, hidden=hidden)


def help_row(name: str) -> tuple[str, str]:
    spelling = f"no-{kebab_case(name)}" if getattr(Options, name) is True else kebab_case(name)
    short = _SHORT.get(name, [])
    return f"{', '.join([*short, '--' + spelling])} {TABLE[name].metavar}".strip(), TABLE[name].help


def typed_options(parsed: Mapping[str, Any]) -> dict[str, object]:
    """The options that were given. If one is repeated the last wins, but -o and --at x=… add up."""
    typed: dict[str, object] = {}
    for name, value in parsed.items():
        if isinstance(value, bool) or (name == "output" and value):
            typed[name] = value
        elif name == "at" and any("=" in item for item in value):
            typed[name] = ",".join(value)
        elif value:
            typed[name] = value[-1]
    return typed


def _complete(context: click.Context, option: click.Parameter, start: str) -> list[CompletionItem]:
    if option.name == "output":
        return [CompletionItem(start, type="file")]
    name = str(option.name)
    words = {"palette": list(palettes.NAMED), "printer": list(PRINTERS)}.get(name)
    words = words or TABLE[name].metavar.split("|")
    return [CompletionItem(word) for word in words if word.islower() and word.startswith(start)]
