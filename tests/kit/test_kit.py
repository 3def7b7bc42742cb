"""Kits, measured on the meshes that they write."""

import json
import re
import threading
from collections import Counter
from hashlib import sha256
from pathlib import Path

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold

import brick2mesh
from brick2mesh.output.transaction import Transaction
from tests.kit.measures import rows_of, solid_of
from tests.readers import solids, strict_3mf
from tests.support import (
    KITS,
    contents,
    exact_boxes,
    overlapping,
    run,
    shared_lengths,
    suggested,
)

pytestmark = pytest.mark.usefixtures("text_booklets")

OTHERS = {"sections": "x^5 --section all", "flat": "(x+2)(y+3) --basis power"}


@pytest.fixture(scope="module", params=[*KITS, *OTHERS])
def kit(request, tmp_path_factory):
    """A kit's folder, and the exact boxes of its bricks in mm."""
    folder, line = tmp_path_factory.mktemp("kit"), (KITS | OTHERS)[request.param]
    summary = run(f"kit {line} --label --gap 0.3 --bed 140x100 --verify -o {folder}").stderr
    boxes = exact_boxes(line, unit=1)
    return folder, boxes * float(re.search(r"([\d.]+) mm per unit", summary)[1])


def shapes_of(sizes):
    return Counter(tuple(np.sort(size).round(2)) for size in sizes)


@pytest.mark.costly
def test_each_part_is_one_solid_that_is_its_brick_less_the_clearance(kit):
    folder, boxes = kit
    rows, sizes = rows_of(folder), []
    assert sorted(folder / row["file"] for row in rows) == sorted(folder.glob("parts/*"))
    for row in rows:
        (part,) = solids(folder / row["file"])
        assert part.is_volume
        assert row["file"].endswith(f"{row['part']}-x{row['count']}.stl")
        listed = [float(row[key]) for key in ("length_mm", "width_mm", "height_mm")]
        assert np.allclose(part.bounds, [[0, 0, 0], listed], atol=1e-3)
        sizes += [part.extents + 0.3] * int(row["count"])
    assert shapes_of(sizes) == shapes_of(boxes[:, 1] - boxes[:, 0])
    assert len(shapes_of(sizes)) == len(rows)


@pytest.mark.costly
@pytest.mark.parametrize("kind", ["3mf", "stl"])
def test_the_plates_hold_each_brick_once_flat_apart_and_on_the_bed(kit, kind):
    folder, boxes = kit
    sizes = []
    for plate in folder.glob(f"plate-*.{kind}"):
        meshes = [found.mesh for found in strict_3mf(plate)] if kind == "3mf" else solids(plate)
        assert all(mesh.is_volume for mesh in meshes)
        low, high = np.array([mesh.bounds for mesh in meshes]).transpose(1, 0, 2)
        assert np.allclose(low[:, 2], 0, atol=1e-6)
        assert (low[:, :2] > 5 - 1e-4).all() and (high[:, :2] < np.array([135, 95]) + 1e-4).all()
        assert not overlapping(low - 1.5, high + 1.5, slack=1e-4)
        assert np.allclose((high - low).min(axis=1), high[:, 2], atol=1e-4)
        sizes += list(high - low + 0.3)
    assert shapes_of(sizes) == shapes_of(boxes[:, 1] - boxes[:, 0])


def test_plate_objects_have_each_brick_number_once(kit):
    folder, boxes = kit
    names = [found.name for plate in folder.glob("plate-*.3mf") for found in strict_3mf(plate)]
    assert sorted(int(name.split("_")[1]) for name in names) == list(range(1, len(boxes) + 1))


def test_the_assembly_fits_the_tray_with_the_clearances_asked_for(kit):
    folder, boxes = kit
    boxes = boxes[boxes[:, 1, 0] < 60.01]
    (tray,) = solids(folder / "tray.stl")
    assert tray.is_volume
    parts = {
        next(iter(shapes_of([p.extents + 0.3]))): p
        for f in folder.glob("parts/*")
        for p in solids(f)
    }
    placed = []
    for low, high in boxes + np.array([1.9, 1.9, 1.6]):
        part = parts[next(iter(shapes_of([high - low])))]
        ranks = np.argsort(np.argsort(low - high))
        points = (part.vertices - part.bounds.mean(axis=0))[:, ranks] + (low + high) / 2
        placed.append(Manifold.hull_points(points))
    walls = solid_of(tray)
    assert all((part ^ walls).is_empty() for part in placed)
    assert tray.extents[:2] == pytest.approx(boxes[:, 1, :2].max(axis=0) + 3.8, abs=1e-3)
    lifted = Manifold.batch_hull(placed).translate((0, 0, 1))
    assert lifted.min_gap(walls, 5) == pytest.approx(0.3 + 0.15, abs=1e-3)
    shared = shared_lengths(boxes[:, 0], boxes[:, 1])
    neighbours = np.argwhere(np.triu((shared > -1e-3).all(2) & ((shared > 1).sum(2) == 2)))
    gaps = [placed[a].min_gap(placed[b], 5) for a, b in neighbours]
    assert len(gaps) >= len(boxes) - 1 and gaps == pytest.approx([0.3] * len(gaps), abs=1e-3)


def test_chamfers_and_letters_take_away_what_they_should():
    run("kit x^3 --basis power --chamfer 0 --no-tray -o plain")
    run("kit x^3 --basis power --chamfer 1 --no-tray -o bevelled")
    run("kit x^3 --basis power --chamfer 0 --label --no-tray -o lettered")
    plain, bevelled, lettered = (
        trimesh.load_mesh(f"{name}/parts/part-A-x1.stl")
        for name in ("plain", "bevelled", "lettered")
    )
    assert not Path("plain/tray.stl").exists()
    assert plain.volume - bevelled.volume == pytest.approx(12 * 59.8 / 2, rel=0.03)
    floor = lettered.vertices[np.isclose(lettered.vertices[:, 2], 59.8 - 0.4)]
    assert np.ptp(floor[:, 1]) == pytest.approx(9, abs=0.01)
    assert 0.4 * 20 < plain.volume - lettered.volume < 0.4 * 81


def test_plate_per_colour():
    run("kit x^4 --color-by class --plate-per-color -o kit")
    plates = [strict_3mf(path) for path in sorted(Path("kit").glob("plate-*.3mf"))]
    assert [len(plate) for plate in plates] == [1, 11, 11, 1]
    assert len({color for (color,) in ({found.color for found in p} for p in plates)}) == 4


def test_colours_that_share_a_plate_get_a_note_with_the_way_out():
    """PrusaSlicer makes 385 changes for this plate."""
    note = run("kit (a+b)^3 -o kit").stderr
    assert "about 380 filament changes" in note and "double the filament" in note
    assert "filament" not in run(*suggested(note)).stderr
    assert len(list(Path("kit").glob("plate-*.3mf"))) == 4
    assert "filament change" not in run("kit (a+b)^3 --slots 1 -o kit").stderr


def test_with_a_slot_for_each_class_no_colour_is_in_two_classes():
    run("kit x^4 --slots 4 -o kit")
    pairs = {(row["color"], row["term"].split("; ")[0].count("1")) for row in rows_of("kit")}
    assert len(pairs) == len(dict(pairs)) == len({klass for _, klass in pairs}) == 4


def test_a_thin_part_gets_the_size_that_mends_it():
    size = re.search(r"--size ([\d.]+) mends", run("kit x^4 --size 20 -o kit").stderr)[1]
    assert "mends" not in run(f"kit x^4 --size {size} -o kit").stderr
    assert 2 <= min(float(row["height_mm"]) for row in rows_of(Path("kit"))) < 2.02


@pytest.mark.parametrize(
    ("line", "largest"),
    [
        ("x^3 --size 300", 206),
        ("x*y*z --at 3,4,8 --size 400 --bed 90x200", 152),
        ("x^3 --size 300 --no-tray", 210),
    ],
)
def test_too_large_for_the_bed_gives_the_largest_size_that_fits(line, largest):
    message = run(f"kit {line} -o kit", 3).stderr
    assert f"largest --size that fits is {largest}." in message and contents() == {}
    run(f"kit {line} --size {largest + 1} -o kit", 3)
    run(suggested(message)[0])


def test_a_second_run_removes_our_stale_files_and_no_others():
    run("kit x^4 --bed 100x100 -o kit")
    theirs = ["notes.txt", "plate-9.stl", "parts/part-Z-x1.stl", "plate-2.3mf"]
    for name in theirs:
        Path("kit", name).write_text("mine")
    assert "plate-2.3mf is from an earlier kit" in run("kit x^3 --no-tray -o kit").stderr
    run("kit x^3 --no-tray -o fresh")
    assert contents("kit") == contents("fresh") | dict.fromkeys(theirs, b"mine")


def test_a_users_file_is_not_overwritten_without_force():
    Path("kit").mkdir()
    Path("kit/tray.stl").write_text("mine")
    message = run("kit x^3 -o kit", 1).stderr
    assert contents("kit") == {"tray.stl": b"mine"}
    run(*suggested(message))
    assert solids("kit/tray.stl")[0].is_volume


@pytest.mark.parametrize("names", [["../thesis.txt", "thesis.txt"], None])
def test_a_damaged_manifest_removes_nothing(names):
    Path("kit").mkdir()
    for path in ("thesis.txt", "kit/thesis.txt"):
        Path(path).write_text("mine")
    hashes = names and dict.fromkeys(names, sha256(b"mine").hexdigest())
    Path("kit/.brick2mesh-kit.json").write_text(json.dumps({"sha256": hashes}))
    run("kit x -o kit")
    assert Path("thesis.txt").exists() and Path("kit/thesis.txt").exists()


def test_too_many_bricks_and_removed_bricks_are_refused():
    assert "past the limit of 2,000" in run("kit x^14 --section 1 -o kit", 2).stderr
    assert "past the limit of 5" in run("kit x^3 --max-bricks 5 -o kit", 2).stderr
    message = run("kit 2,0,0 --signed -o kit", 3).stderr
    assert "6 removed bricks" in message and "--unfold" in suggested(message)[1]
    run(suggested(message)[1])
    assert sum(int(row["count"]) for row in rows_of("kit") if row["sign"] == "removed") == 6


@pytest.mark.parametrize(("spec", "colors"), [("(a+b+c)^3", 10), ("(a+b)^3", 4)])
def test_one_part_has_one_colour(spec, colors):
    run(f"kit {spec} --plate-per-color -o kit")
    assert len({row["color"] for row in rows_of(Path("kit"))}) == colors
    assert len(list(Path("kit").glob("plate-*.3mf"))) == colors


def test_a_coincidence_of_sizes_gets_the_values_that_end_it():
    assert "--at 4 tells them apart" in run("kit x^3 --basis falling -o kit").stderr
    assert "apart" not in run("kit x^3 --basis falling --at 4 -o kit").stderr
    assert len(rows_of(Path("kit"))) == 3


def test_a_table_of_parts_has_a_mark_for_excel_only_where_it_needs_one():
    for spec, start in (("(α+β)^2", b"\xef\xbb\xbfpart,"), ("(a+b)^2", b"part,")):
        run(f"kit {spec} -o kit")
        assert Path("kit/parts.csv").read_bytes().startswith(start)


def test_a_kit_waits_while_its_folder_is_held():
    with Transaction() as transaction:
        transaction.lock(Path("kit"))
        second = threading.Thread(target=brick2mesh.make_kit, args=("x", "kit"))
        second.start()
        second.join(2)
        assert second.is_alive() and contents("kit") == {}
    second.join()
    assert Path("kit/parts.csv").exists()


def test_a_folder_with_a_manifest_of_the_first_release_is_replaced():
    old = {"parts/part-A-x9.stl": b"a", "plate-1.3mf": b"b", "plate-7.stl": b"c", "parts.csv": b"d"}
    Path("kit/parts").mkdir(parents=True)
    for name, held in old.items():
        Path("kit", name).write_bytes(held)
    hashes = {name: sha256(held).hexdigest() for name, held in old.items()}
    Path("kit/.brick2mesh-kit.json").write_text(json.dumps({"sha256": hashes}, indent=1))
    run("kit x^3 -o kit")
    run("kit x^3 -o fresh")
    assert contents("kit") == contents("fresh")
