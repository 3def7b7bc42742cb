"""Calls from threads give the same bytes as calls in turn, from the first call of a process."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import brick2mesh
from brick2mesh.api.threads import serialize_calls
from tests.support import contents, environment

FUNCTIONS = [name for name in brick2mesh.__all__ if name[0].islower()]
CALLS = """
import sys, threading, warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
import brick2mesh as b

def export(spec, *suffixes, **options):
    return lambda name: b.export(spec, *(f"{name}.{s}" for s in suffixes), **options)

def nodes(scene):
    return [(name, mesh.vertices.tolist()) for name, mesh in scene.geometry.items()]

calls = [
    export("x^2+5x+6", "png", "glb", textbook=True),
    export("a^2+2ab+b^2", "pdf", "svg", textbook=True),
    export("x^4", "glb", "obj", "ply", "3mf", "stl", verify=True),
    export("x^3", "glb", "stl", finish="formulas", verify=True),
    export("(a+b)^3", "glb", "tex", "pdf", textbook=True),
    export("x^2", "gif", "step", "scad"),
    lambda name: b.make_kit("(a+b)^2", name, textbook=True, lid=True),
    lambda name: b.make_kit("x^3", name, label=True, verify=True),
    lambda name: nodes(b.scene("x^3", finish="formulas")),
    lambda name: b.info("x^3").identity,
    lambda name: b.tree(symbolic=2),
    lambda name: list(b.cuboids("x^4")),
    lambda name: b.layout("x^3")._repr_png_(),
]

def call(number):
    start.wait()
    Path(f"{number}.txt").write_text(ascii(calls[number](str(number))))

warnings.filterwarnings("ignore", category=b.Brick2MeshWarning)
workers = len(calls) if sys.argv[1] == "threads" else 1
start = threading.Barrier(workers)
sys.setswitchinterval(1e-4)
with ThreadPoolExecutor(workers) as pool:
    list(pool.map(call, sorted(range(len(calls)), reverse=sys.argv[1] == "backward")))
"""
HALF_IMPORTED = """
import sys, threading
from brick2mesh import layout

def pause(event, arguments):
    if event == "import" and arguments[0] == "sympy.core" and not begun.is_set():
        begun.set()
        done.wait(1)

begun, done = threading.Event(), threading.Event()
sys.addaudithook(pause)
threading.Thread(target=__import__, args=["sympy"]).start()
assert begun.wait(60)
print(len(layout("x^3")))
done.set()
"""


def python(code, *words, folder="."):
    command = [sys.executable, "-c", code, *words]
    done = subprocess.run(command, env=environment(), cwd=folder, capture_output=True, timeout=300)
    assert (done.returncode, done.stderr.decode()) == (0, "")
    return done.stdout


def written(order):
    Path(order).mkdir()
    # With this file present, the working folder changes while matplotlib is imported.
    Path(order, "matplotlibrc").write_text("mathtext.default: tt\n")
    python(CALLS, order, folder=order)
    return contents(order)


def test_threads_and_the_order_of_calls_change_no_byte():
    expected = written("forward")
    for order in ("threads", "backward"):
        found = written(order)
        assert [name for name in expected | found if expected.get(name) != found.get(name)] == []


def test_a_call_works_while_another_thread_imports_sympy():
    assert python(HALF_IMPORTED).split() == [b"6"]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_can_be_sent_to_a_process_pool(name):
    function = getattr(brick2mesh, name)
    assert pickle.loads(pickle.dumps(function)) is function


def test_every_function_takes_the_lock():
    wrapper = serialize_calls(print).__code__
    assert [name for name in FUNCTIONS if getattr(brick2mesh, name).__code__ is not wrapper] == []


def test_a_warning_names_the_callers_line():
    with pytest.warns(brick2mesh.Brick2MeshWarning) as caught:
        brick2mesh.export("x^3", "a.stl", dpi=300)
    assert {warning.filename for warning in caught} == {__file__}
