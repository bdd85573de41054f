"""What outside programs write or say, against what Towpath reads."""

import json
import struct
import subprocess

import ezdxf
import grids
import pyproj
import pytest
from conftest import PROGRAM, rows, towpath


def run(*arguments):
    return json.loads(towpath(*arguments, "--json"))


def test_every_grid_is_within_two_metres_of_proj_or_warns_or_is_refused():
    silent = grids.sweep(PROGRAM, ["lacks the datum shift", "more than 2 m"])
    assert len(silent) > 3000
    assert [each for each in silent if each.miss > grids.LIMIT] == []


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_a_binary_drawing_gives_the_axis_of_its_text(tmp_path, version):
    drawing = ezdxf.new(version)
    drawing.modelspace().add_polyline2d([(1000, 1000), (1300, 1400)])
    drawing.saveas(tmp_path / "a.dxf", fmt="bin")
    assert run("show", tmp_path / "a.dxf")["alignments"][0]["length"] == 500


@pytest.mark.parametrize("code", [2229, 2263, 3006, 2056, 2154, 25832, 27700, 28992, 31370, 31467, 32719, 26917, 28355])
def test_esris_text_of_a_grid_is_known_without_its_code(tmp_path, code):
    line = struct.pack("<i4d3i4d", 3, 0, 0, 0, 0, 1, 2, 0, 5e5, 5e5, 5e5, 6e5)
    record = struct.pack(">2i", 1, len(line) // 2) + line
    header = struct.pack(">7i", 9994, 0, 0, 0, 0, 0, 50 + len(record) // 2) + struct.pack("<2i8d", 1000, 3, *[0] * 8)
    (tmp_path / "a.shp").write_bytes(header + record)
    (tmp_path / "a.prj").write_text(pyproj.CRS.from_epsg(code).to_wkt("WKT1_ESRI"))
    assert run("show", tmp_path / "a.shp")["crs"] == f"EPSG:{code}"


@pytest.mark.parametrize("name", ["a.shp", "a.gpkg"])
def test_a_height_is_in_the_unit_of_its_vertical_system(tmp_path, name):
    (tmp_path / "a.csv").write_text('WKT,name\n"POINT Z (500100 4000000 393.7)",A\n')
    subprocess.run(["ogr2ogr", "-a_srs", "EPSG:26911+6360", "-nlt", "POINTZ", name, "a.csv"], cwd=tmp_path, check=True)
    points = [{"e": 500000, "n": 4000000}, {"e": 501000, "n": 4000000}]
    (tmp_path / "a.towpath").write_text(json.dumps({"format": 1, "crs": "EPSG:26911", "alignments": [{"points": points}]}))
    found = rows("locate", tmp_path / "a.towpath", tmp_path / name, "--tolerance", "1")
    assert float(found[0]["height"]) == pytest.approx(120)
