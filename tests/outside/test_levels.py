"""Other programs find the bed and the design surface, and separate code works the flow."""

import json
import math
import subprocess
from xml.etree import ElementTree

import ezdxf
import ifcopenshell
import ifcopenshell.api.alignment
import ifcopenshell.validate
import numpy as np
import pytest
from conftest import ROOT, SCHEMA, converted, towpath
from test_earthworks import CELL, bilinear, write_ground

FOOT = 0.3048


@pytest.fixture
def irrigation(tmp_path):
    design = json.loads((ROOT / "projects/irrigation.towpath").read_text(encoding="utf-8"))
    design["ground"][0]["file"] = str(ROOT / "projects/valley.tif")
    (tmp_path / "canal.towpath").write_text(json.dumps(design), encoding="utf-8")
    return tmp_path / "canal.towpath"


def bed(station):
    """That of the irrigation example."""
    return 48.5 - 0.0005 * station - 2 * (station >= 420) - 1.5 * (station >= 1400) - 1.5 * (station >= 2100)


STATIONS = [0, 200, 419.99, 420.01, 1399.99, 1400.01, 2099.99, 2100.01, 2800]


@pytest.mark.parametrize("units", ["m", "ft"])
def test_landxml_with_a_surface_passes_the_schema_and_has_the_bed(irrigation, units):
    path = converted(irrigation, ".xml", "--surface", "--units", units)
    schema = SCHEMA
    subprocess.run(["xmllint", "--noout", "--nonet", "--schema", schema, path], check=True)
    corners = np.array([node.text.split() for node in ElementTree.parse(path).iterfind(".//{*}PVI")], float)
    stations, levels = corners.T * (FOOT if units == "ft" else 1)
    assert (np.diff(stations) > 0).all()
    assert np.interp(STATIONS, stations, levels) == pytest.approx(list(map(bed, STATIONS)), abs=1e-6)


@pytest.mark.parametrize("from_the_segments_alone", [False, True])
def test_ifcopenshell_finds_the_bed_on_both_sides_of_a_drop(irrigation, from_the_segments_alone):
    model = ifcopenshell.open(converted(irrigation, ".ifc"))
    alignment = model.by_type("IfcAlignment")[0]
    if from_the_segments_alone:
        for product in model.by_type("IfcProduct"):
            product.Representation = None
        for referent in model.by_type("IfcReferent"):
            ifcopenshell.api.run("root.remove_product", model, product=referent)
        ifcopenshell.api.alignment.create_representation(model, alignment)
    curve = ifcopenshell.api.alignment.get_curve(alignment)
    assert curve.is_a("IfcGradientCurve")
    for station in STATIONS:
        place = ifcopenshell.api.alignment.evaluate_representation(curve, station)[3]
        expected = json.loads(towpath("at", irrigation, station, "--json"))
        assert math.dist(place[:3], (expected["easting"], expected["northing"], bed(station))) < 0.001, station


def test_ifc_with_a_profile_has_no_schema_error(irrigation):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(converted(irrigation, ".ifc")), log, express_rules=True)
    assert log.statements == []


def faces_of(path):
    """Each with three corners of easting, northing and height."""
    if path.suffix == ".dxf":
        drawing = ezdxf.readfile(path)
        audit = drawing.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        lines = drawing.modelspace().query("POLYLINE")
        assert {"BED_3D", "TOE_3D", "CREST_3D", "CATCH_3D"} <= {line.dxf.layer for line in lines if line.is_3d_polyline}
        return np.array([[tuple(face[i]) for i in range(3)] for face in drawing.modelspace().query("3DFACE")])
    tree = ElementTree.parse(path)
    points = {node.get("id"): node.text.split() for node in tree.iterfind(".//{*}P")}
    faces = np.array([[points[key] for key in node.text.split()] for node in tree.iterfind(".//{*}F")], float)
    return faces[:, :, [1, 0, 2]]


def volumes(faces, heights, topsoil):
    """By the centres of 144 equal parts of each face."""
    sides = faces[:, 1:] - faces[:, :1]
    areas = (sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]) / 2
    assert (areas > 0).all()
    parts = [(i + k, j + k) for i in range(12) for j in range(12) for k in (1 / 3, 2 / 3) if i + j + 2 * k < 12]
    places = faces[:, None, 0] + np.einsum("ps,fsx->fpx", np.array(parts) / 12, sides)
    depths = bilinear(heights, places[..., 0], places[..., 1]) - topsoil - places[..., 2]
    return [np.maximum(sign * depths, 0).mean(1) @ areas for sign in (1, -1)]


@pytest.mark.parametrize(
    ("extension", "section"),
    [
        (".xml", {}),
        (".xml", {"bench_height": 1.5, "bench_width": 2, "lining": 0.2, "left": {"side_slope": 0}}),
        (".dxf", {"berm": 0}),
    ],
)
def test_the_exported_surface_encloses_the_earthworks(tmp_path, extension, section):
    heights = write_ground(tmp_path / "hills.asc", 2)
    assert CELL * len(heights) > 300
    bend = {"radius": 90, "transition": "none"}
    design = {
        "format": 2,
        "ground": [{"file": "hills.asc"}],
        "section": {"bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1, "berm": 3, **section},
        "earthworks": {"topsoil": 0.2},
        "alignments": [
            {
                "water_level": 10,
                "gradient": -0.001,
                "steps": [{"kind": "drop", "station": 140, "rise": -2}],
                "sections": [{"station": 30, "taper": 40, "bottom_width": 16}, {"station": 220, "depth": 3}],
                "points": [{"e": 60, "n": 70}, {"e": 230, "n": 90, "bend": bend}, {"e": 250, "n": 250}],
            }
        ],
    }
    project = tmp_path / "canal.towpath"
    project.write_text(json.dumps(design), encoding="utf-8")
    works = json.loads(towpath("earthworks", project, "--json"))
    found = volumes(faces_of(converted(project, extension, "--surface")), heights, 0.2)
    assert found == pytest.approx([works["cut"], works["fill"]], rel=0.002)


@pytest.mark.parametrize("command", ["long-section", "cross-sections"])
def test_section_sheets_are_read_as_dxf_and_pdf(irrigation, command):
    paths = [irrigation.with_suffix(extension) for extension in (".dxf", ".pdf")]
    for path in paths:
        towpath(command, irrigation, "-o", path)
    drawing = ezdxf.readfile(paths[0])
    audit, space = drawing.audit(), drawing.modelspace()
    assert (audit.errors, audit.fixes) == ([], [])
    assert {"GROUND", "DESIGN", "WATER"} <= {entity.dxf.layer for entity in space}
    text = subprocess.run(["pdftotext", paths[1], "-"], capture_output=True, text=True, check=True).stdout
    assert f"{bed(1000):.3f}" in text and f"{bed(1000):.3f}" in [each.dxf.text for each in space.query("TEXT")]
    if command == "cross-sections":
        water = space.query("LWPOLYLINE[layer=='WATER']")[0].get_points("xy")
        assert math.dist(*water) == pytest.approx(2 + 2 * 1.25 * 1.5, abs=1e-4)


def test_the_surface_is_that_of_the_equation_of_gradually_varied_flow(tmp_path):
    """Runge and Kutta's steps of 5 cm on the depth, through a taper and from a free drop."""
    discharge, manning, fall, gravity = 10, 0.015, 0.0009, 9.80665

    def width(station):
        return np.interp(station, [300, 500], [5, 3])

    def rate(station, depth, flare):
        bottom = width(station)
        area = depth * (bottom + 2 * depth)
        friction = (discharge * manning / area) ** 2 * ((bottom + 2 * depth * 5**0.5) / area) ** (4 / 3)
        spread = discharge**2 / (gravity * area**3)
        return (fall - friction + spread * depth * flare) / (1 - spread * (bottom + 4 * depth))

    def worked(end, depth, start):
        depths, step = {}, -0.05
        for count in range(round((start - end) / step)):
            station = end + count * step
            flare = -0.01 if 300 < station + step / 2 < 500 else 0
            first = rate(station, depth, flare)
            second = rate(station + step / 2, depth + step / 2 * first, flare)
            third = rate(station + step / 2, depth + step / 2 * second, flare)
            depth += step / 6 * (first + 2 * second + 2 * third + rate(station + step, depth + step * third, flare))
            depths[round(station + step, 2)] = depth
        return depths

    expected = {**worked(1500, 2, 800), **worked(800, 0.85558 + 0.003, 0)}
    alignment = {
        "water_level": 10,
        "gradient": -fall,
        "steps": [{"kind": "drop", "station": 800, "rise": -2}],
        "sections": [{"station": 300, "taper": 200, "bottom_width": 3}],
        "flow": {"discharge": discharge, "manning": manning},
        "points": [{"e": 0, "n": 0}, {"e": 1500, "n": 0}],
    }
    section = {"bottom_width": 5, "depth": 2, "side_slope": 2, "freeboard": 1}
    (tmp_path / "a.towpath").write_text(json.dumps({"format": 2, "section": section, "alignments": [alignment]}))
    for interval in (7, 20, 250):
        rows = json.loads(towpath("flow", tmp_path / "a.towpath", "--json", "--interval", interval))["profile"]
        inner = [row for row in rows if row["station"] not in (800, 1500)]
        assert [row["depth"] for row in inner] == pytest.approx([expected[row["station"]] for row in inner], abs=2e-4)
