"""The click group of commands, and the short form in which no command is named."""

import re
from difflib import get_close_matches

import click

from brick2mesh.errors import spelling_hint
from brick2mesh.notation import names

_OWN_OPTIONS = ("-h", "--help", "--version")
_TYPO_SIMILARITY = 0.66
_OUTPUT = re.compile(r"-q?o|--output(?:=|$)")


class Group(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """If no command is named, run `export --textbook` with -o, and else `info --textbook`."""
        if args and args[0] not in (*self.commands, *_OWN_OPTIONS) and not ctx.resilient_parsing:
            self._refuse_misplaced_command(ctx, args)
            args = ["export" if any(map(_OUTPUT.match, args)) else "info", "--textbook", *args]
        return super().parse_args(ctx, args)

    def _refuse_misplaced_command(self, ctx: click.Context, args: list[str]) -> None:
        """Fail on a mistyped or misplaced command. A word such as xyz passes as a product."""
        word = args[0]
        if word.startswith("-") and len(args) > 1 and args[1] in self.commands and word != "-o":
            ctx.fail(f"The command comes first: brick2mesh {args[1]} {word} ...")
        if not re.fullmatch(r"[A-Za-z]{2,}", word):
            return
        close = get_close_matches(word.lower(), self.commands, cutoff=_TYPO_SIMILARITY)
        if close or len(names.split(word)) == 1:
            known = [*self.commands, *_OWN_OPTIONS[1:]]
            hint = f'For a variable of that name, write brick2mesh info "{word}".'
            ctx.fail(f"No such command {word!r}. {spelling_hint(word.lower(), known)}\n{hint}")
