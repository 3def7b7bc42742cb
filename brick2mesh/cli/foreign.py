"""Refuse an option of another command, and say which command it belongs to."""

from brick2mesh.errors import Fix, Phrase, WrongCommandError
from brick2mesh.jobs.command_line import Flags
from brick2mesh.notation.words import in_words
from brick2mesh.request.job_options import option_names
from brick2mesh.request.request import Request

_PURPOSES = {
    "export": "Write a model or a picture",
    "kit": "Write a puzzle to print",
    "info": "Print the identity",
    "tree": "Print the tree of cuts",
    "bricks": "List the bricks",
}


def refuse_foreign_options(request: Request) -> None:
    """Raise if an option that was typed belongs to another command.

    The fixes switch to the commands that accept it and would drop the fewest of the other options.
    """
    typed, voice = request.typed, Flags(request)
    flags = {name: voice.option(name, "False" if typed[name] is False else "") for name in typed}
    lacking = {job: [name for name in typed if name not in option_names(job)] for job in _PURPOSES}
    if not (foreign := lacking[request.job]):
        return
    owners = [job for job in _PURPOSES if foreign[0] not in lacking[job]]
    fewest = min(len(lacking[job]) for job in owners)
    jobs = [job for job in owners if len(lacking[job]) == fewest]
    if fewest:
        # A user who gives -o to a command that prints most likely wants that command's text.
        jobs = [request.job] if "output" in foreign else [*jobs, request.job]
    fixes = []
    for job in jobs:
        dropped = [flags[name] for name in lacking[job]]
        reason = _PURPOSES[job] + (f", without {in_words(dropped)}" if dropped else "")
        fixes.append(Fix(reason, {}, job))
    remedy = f"{request.job} prints its result, which > sends to a file."
    raise WrongCommandError(
        Phrase("{} is an option of {}", flags[foreign[0]], in_words(owners)),
        remedy if "output" in foreign else "",
        fixes,
    )
