"""The entry point. To start quickly, nothing imported here may import numpy, trimesh or sympy."""

import sys

import click

from brick2mesh.cli import bricks, export, info, kit, tree
from brick2mesh.cli.group import Group
from brick2mesh.cli.terminal import Terminal, settle_output
from brick2mesh.errors import FileError
from brick2mesh.output.streams import report_os_errors
from brick2mesh.version import __version__

_EXAMPLES = """\b
Examples:
  brick2mesh "(x+3)^2"
  brick2mesh "x^2-5x+6" -o tiles.png
  brick2mesh "(a+b)^2 = (a-b)^2 + 4ab" -o proof.pdf
  brick2mesh "x^4" --size 60 -o cube.glb -o cube.stl
  brick2mesh kit "(a+b)^3" --textbook -o puzzle

Exit codes: 0 done; 1 a file could not be read, written or verified; 2 the request is malformed
or past a limit; 3 it is valid but cannot be built.
"""


@click.group(
    cls=Group,
    subcommand_metavar="SPEC [-o FILE] | COMMAND [ARGS]...",
    commands=[export.command, info.command, tree.command, bricks.command, kit.command],
    epilog=_EXAMPLES,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="brick2mesh %(version)s")
def cli() -> None:
    """Turn a polynomial into coloured bricks, as meshes, pictures and puzzles.

    A product such as (x+1)(x+2) is the area or the volume of a box. Cut into bricks, the box shows
    an identity: here x^2 + 3x + 2.

    SPEC is a polynomial or an identity, in quotes. Alone, it lists the bricks that a textbook would
    take, and with -o FILE it writes them as a picture or a model. Those two are short for
    info --textbook and export --textbook.

    Without --textbook, a command cuts the box as the paper 'Building Bricks with Bricks' does, or
    as your options say. brick2mesh COMMAND --help lists the options.
    """


def run() -> None:
    """Run the command line. Report a file error if click can't print its help or version."""
    try:
        with report_os_errors("standard output"):
            # On Windows, click would expand the * of a*b as a glob.
            cli(prog_name="brick2mesh", windows_expand_args=False)
    except FileError as error:
        Terminal().error(error, [])
        settle_output()
        sys.exit(error.exit_code)
