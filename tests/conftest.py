import gc
import os
from itertools import groupby

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.register_profile("abridged", settings.get_profile("seeded"), max_examples=20)
pytest.register_assert_rewrite("tests.support")

# The entry point does the same, and commands that run in this process go around it.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000)


def pytest_addoption(parser):
    parser.addoption("--in-full", action="store_true", help="run only the abridged tests, in full")


def pytest_configure(config):
    config.addinivalue_line("markers", "costly: run every fourth case, and all with --in-full")
    settings.load_profile("seeded" if config.getoption("--in-full") else "abridged")


def pytest_collection_modifyitems(config, items):
    costly = [item for item in items if item.get_closest_marker("costly")]
    if config.getoption("--in-full"):
        items[:] = [
            item
            for item in items
            if item in costly or "abridged" in item.fixturenames or hasattr(item.obj, "hypothesis")
        ]
        return
    cases = (list(group) for _, group in groupby(costly, lambda item: item.function))
    left_out = {item for group in cases for number, item in enumerate(group) if number % 4}
    config.hook.pytest_deselected(items=list(left_out))
    items[:] = [item for item in items if item not in left_out]


@pytest.fixture
def abridged(pytestconfig):
    """Whether to take a costly test's short cut. tests/apps runs such tests again without it."""
    return not pytestconfig.getoption("--in-full")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def text_booklets(abridged, monkeypatch):
    """Lay out a kit's booklet, but write only its words: the PDF is most of a kit's time."""

    def words(pages, title):
        marks = [mark for page in pages for mark in page.marks if hasattr(mark, "text")]
        return "\n".join([title, *(mark.text.reading for mark in marks)]).encode()

    if abridged:
        monkeypatch.setattr("brick2mesh.kit.instructions.pdf", words)
