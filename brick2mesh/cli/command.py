"""What the commands share: the SPEC argument, grouped help, and error handling."""

import re
import shlex
from collections.abc import Callable
from dataclasses import replace

import click

from brick2mesh.cli.foreign import refuse_foreign_options
from brick2mesh.cli.options import click_option, help_row, typed_options
from brick2mesh.cli.terminal import Terminal, settle_output
from brick2mesh.errors import Brick2MeshError, FileError, Fix, RequestError
from brick2mesh.jobs.command_line import Flags, suggestions
from brick2mesh.jobs.planners import resolve
from brick2mesh.request import job_options
from brick2mesh.request.options import TABLE
from brick2mesh.request.request import Request, read_request

_SPEC = (
    "SPEC is a polynomial or an identity in quotes, a .toml or .txt file, or - for standard input. "
    "It may also list the shifts, which are the numbers added in the factors: 0,1,2 means "
    "x1(x2+1)(x3+2).\n\nAdd --textbook to have the bricks chosen for you, as a school book would."
)
_WORDS = {
    "box": "Has a side for each factor, so that its volume is the polynomial.",
    "basis": "A family of formulas, such as 1, x, x^2. Each brick has one as its volume.",
    "term": "The bricks that come from the same choice of piece on each side.",
    "class": "The terms that make one summand of the identity, such as the 3 bricks of 3x^2.",
    "section": "A 3D slice of a box that has more than three sides. If there is only one, the box "
    "projects to 3D.",
}
_NEGATIVE_SPEC = re.compile(r"-(?:[^-A-Za-z]|(?!q?o)[A-Za-z]+[^A-Za-z=])")
_CLOSED_PIPE = 141
"""128 + SIGPIPE, which a shell reports for a program that a closed pipe has killed."""


class Command(click.Command):
    """One of our commands. `run` does its job, and the docstring of `run` is its help."""

    def __init__(
        self, name: str, run: Callable[[Request, Terminal], None], examples: list[str]
    ) -> None:
        self.job, self.examples = run, examples
        spec = click.Argument(["spec"], nargs=-1, metavar="SPEC", type=click.Path(readable=False))
        self.own = job_options.option_names(name)
        # The other commands' options are parsed too, so that an error can say whose they are.
        params = [spec, *(click_option(option, hidden=option not in self.own) for option in TABLE)]
        super().__init__(
            name, params=params, help=f"{run.__doc__}\n\n{_SPEC}", short_help=run.__doc__
        )

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Prefix a SPEC such as -1,0,1 with a space, or click would take it for an option."""
        valued = {n for p in self.params if getattr(p, "multiple", False) for n in p.opts}
        guarded = [
            " " + word if _NEGATIVE_SPEC.match(word) and before not in valued else word
            for before, word in zip(["", *args], args, strict=False)
        ]
        return super().parse_args(ctx, guarded)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Words"):
            formatter.write_dl(list(_WORDS.items()))
        for title, names in job_options.headings(str(self.name)).items():
            with formatter.section(title):
                formatter.write_dl([help_row(name) for name in names], col_max=22)
        with formatter.section("General"):
            formatter.write_dl([help_row("quiet"), ("-h, --help", "Show this help.")])

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Examples"):
            for example in self.examples:
                formatter.write(f"  brick2mesh {self.name} {example}\n")

    def invoke(self, ctx: click.Context) -> None:
        words = [re.sub("^ -", "-", word) for word in ctx.params.pop("spec")]
        terminal, request = Terminal(), None
        try:
            try:
                typed = typed_options(ctx.params)
                request = replace(self._request(words, typed), typed=typed)
                terminal.quiet, terminal.voice = request.options.quiet, Flags(request)
                refuse_foreign_options(request)
                _refuse_single_quotes(request)
                with terminal.progress():
                    self.job(resolve(request), terminal)
            except MemoryError:
                remedy = "Ask for a smaller model or picture. No file was changed."
                terminal.error(FileError("there is not enough memory", remedy), [])
                ctx.exit(FileError.exit_code)
            except Brick2MeshError as error:
                advice = suggestions(request, error) if request else []
                terminal.error(error, advice)
                settle_output()
                ctx.exit(error.exit_code)
        except BrokenPipeError:
            settle_output()
            ctx.exit(_CLOSED_PIPE)

    def _request(self, words: list[str], typed: dict[str, object]) -> Request:
        if len(words) > 1:
            raise RequestError(
                f"SPEC is one argument, and there are {len(words)}: {shlex.join(words[:6])}",
                "Quote a polynomial, join a list with commas, and give each file its own -o.",
            )
        if words:
            return read_request(words[0], {}, str(self.name))
        if "symbolic" in typed:
            return Request("", job=str(self.name))
        raise RequestError(
            "SPEC is missing", f"For example: brick2mesh {self.name} {self.examples[0]}"
        )


def _refuse_single_quotes(request: Request) -> None:
    """Refuse text like 'x5', quotes included, which may be what cmd.exe made of 'x^5'.

    Such text has no ^, has a digit right after a letter, and has a doubtful reading.
    """
    text = request.text
    if request.path or not re.fullmatch(r"'[^'^]*[A-Za-z]\d[^'^]*'", text):
        return
    if request.reading.doubtful:
        powers = re.sub(r"(?<=[A-Za-z])(?=\d)", "^", text[1:-1])
        raise RequestError(
            f"{text} came with its single quotes, so the shell may have dropped a ^",
            "Use double quotes: cmd.exe knows no others.",
            [Fix("As a power", {"spec": powers}), Fix("As it stands", {"spec": text[1:-1]})],
        )
