import gc
import os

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
settings.load_profile("seeded")
pytest.register_assert_rewrite("tests.support")

# The entry point does the same, and commands that run in this process go around it.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000)


def pytest_addoption(parser):
    parser.addoption("--in-full", action="store_true", help="run only the abridged tests, in full")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--in-full"):
        items[:] = [item for item in items if "abridged" in item.fixturenames]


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
