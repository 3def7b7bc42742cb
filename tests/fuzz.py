"""Fuzz the readers with atheris. Any outcome but a result or one of our errors is a fault.

The first byte picks the reader. The rest is text, or a spec file's bytes. Arguments go to
libFuzzer. What it finds belongs among the refusals in tests/spec.
"""

import sys
import tempfile
from contextlib import suppress
from itertools import chain
from pathlib import Path

import atheris

from tests.support import equation_of

with atheris.instrument_imports(include=["brick2mesh"]):
    from brick2mesh.core.obstacles import check
    from brick2mesh.errors import Brick2MeshError, LimitError
    from brick2mesh.jobs.command_line import Flags
    from brick2mesh.jobs.pipeline import construction_of
    from brick2mesh.notation.styles import TYPED
    from brick2mesh.request.options import TABLE, kebab_case
    from brick2mesh.request.request import Request, read_request
    from brick2mesh.spec.reading import read_polynomial

from tests.notation.test_reading_back import value
from tests.request.test_spec_files import VARIANTS
from tests.spec.test_guesses import GUESSED, OFFERED, REFUSED, UNREMARKED
from tests.spec.test_notations import IDENTITIES, QUESTIONS, READINGS
from tests.spec.test_spellings import REFUSALS, SPELLINGS

_SMALL = 6


def read(data, spec_file):
    with suppress(Brick2MeshError):
        if data and data[0] % 2:
            spec_file.write_bytes(data[1:])
            request = read_request(str(spec_file), {}, "export")
        else:
            request = Request(data[1:].decode(errors="surrogateescape"))
        polynomial = request.polynomial
        if len(polynomial.factors) <= _SMALL:
            assert_reads_back(request.reading)
            assert all(map(Flags(request), request.reading.notes))
            construction = construction_of(request)
            if len(polynomial.variables) <= _SMALL:
                equation_of(construction.tree).latex()
            check(construction, False)


def assert_reads_back(reading):
    """A suggested command may respell the polynomial, and must mean the same."""
    polynomial = reading.polynomial
    for text in (reading.spelling, TYPED.product(polynomial.factors, polynomial.scale)):
        try:
            again = read_polynomial(text)
        except LimitError:
            continue
        except Brick2MeshError as error:
            raise AssertionError(text) from error
        assert value(again) == value(polynomial), text


def main():
    texts = [*REFUSALS, *IDENTITIES, *QUESTIONS, *GUESSED, *OFFERED, *REFUSED]
    texts += [
        text
        for texts in chain(*map(dict.values, (SPELLINGS, READINGS, UNREMARKED)))
        for text in texts
    ]
    specs = [f'polynomial = "xy"\n{kebab_case(name)} = "1"'.encode() for name in TABLE]
    seeds = [b"\0" + text.encode() for text in texts]
    seeds += [b"\1" + spec for spec in (*specs, *VARIANTS.values())]
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "corpus")
        corpus.mkdir()
        for number, seed in enumerate(seeds):
            (corpus / str(number)).write_bytes(seed)
        arguments = [sys.argv[0], str(corpus), "-max_len=200", "-timeout=10", *sys.argv[1:]]
        atheris.Setup(arguments, lambda data: read(data, Path(folder, "spec.txt")))
        atheris.Fuzz()


if __name__ == "__main__":
    main()
