import json
import math
import subprocess
from xml.etree import ElementTree

import ezdxf
import ezdxf.path
import ifcopenshell
import ifcopenshell.api.alignment
import ifcopenshell.validate
import numpy
import pyproj
import pytest
from conftest import AWKWARD, SCHEMA, converted, pegs, towpath


def distance_to(point, lines):
    sides = numpy.concatenate(
        [numpy.stack([line[:-1], line[1:]], axis=1) for line in map(numpy.array, lines)]
    )
    along, offset = sides[:, 1] - sides[:, 0], numpy.array(point) - sides[:, 0]
    share = numpy.clip((offset * along).sum(1) / numpy.maximum((along * along).sum(1), 1e-18), 0, 1)
    return numpy.hypot(*(offset - along * share[:, None]).T).min()


def with_equation(project):
    design = json.loads(project.read_text(encoding="utf-8"))
    design["alignments"][0]["station_equations"] = [{"distance": 700, "ahead": 50000}]
    path = project.with_name("equation.towpath")
    path.write_text(json.dumps(design), encoding="utf-8")
    return path


def test_ifcopenshell_follows_the_axis(project):
    model = ifcopenshell.open(converted(project, ".ifc"))
    alignment, expected = model.by_type("IfcAlignment")[0], pegs(project)
    assert (model.schema_identifier, alignment.Name) == ("IFC4X3_ADD2", AWKWARD)
    assert model.by_type("IfcMapConversion")[0].TargetCRS.Name.startswith("EPSG:")
    curve = ifcopenshell.api.alignment.get_curve(alignment)
    for station, easting, northing in expected:
        place = ifcopenshell.api.alignment.evaluate_representation(curve, station - expected[0][0])
        assert math.dist(place[3][:2], (easting, northing)) < 0.001, station


def test_ifcopenshell_builds_the_same_axis_from_the_segments_alone(project):
    model = ifcopenshell.open(converted(project, ".ifc"))
    alignment, expected = model.by_type("IfcAlignment")[0], pegs(project)
    for product in model.by_type("IfcProduct"):
        product.Representation = None
    for referent in model.by_type("IfcReferent"):
        ifcopenshell.api.run("root.remove_product", model, product=referent)
    ifcopenshell.api.alignment.create_representation(model, alignment)
    curve = ifcopenshell.api.alignment.get_curve(alignment)
    for station, easting, northing in expected:
        place = ifcopenshell.api.alignment.evaluate_representation(curve, station - expected[0][0])
        assert math.dist(place[3][:2], (easting, northing)) < 0.001, station


def test_ifc_has_no_schema_error(project):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(converted(with_equation(project), ".ifc")), log, express_rules=True)
    assert log.statements == []


@pytest.mark.parametrize("flags", [[], ["--exact-cubic"]])
def test_landxml_passes_the_schema(project, flags):
    path = converted(with_equation(project), ".xml", *flags)
    schema = SCHEMA
    subprocess.run(["xmllint", "--noout", "--nonet", "--schema", schema, path], check=True)
    assert ElementTree.parse(path).find(".//{*}Alignment").get("name") == AWKWARD


def test_a_reader_that_only_chains_lengths_and_radii_follows_the_landxml(project):
    def point(node, tag):
        return complex(*reversed([float(word) for word in node.find("{*}" + tag).text.split()]))

    elements = list(ElementTree.parse(converted(project, ".xml")).find(".//{*}CoordGeom"))
    at = point(elements[0], "Start")
    heading, line = numpy.angle(point(elements[0], "End") - at), [at]
    for element in elements:
        assert element.get("spiType", "clothoid") == "clothoid"
        sign, length = (1 if element.get("rot") == "ccw" else -1), float(element.get("length"))
        first, last = (
            sign / float(element.get(end, element.get("radius", "inf")))
            for end in ("radiusStart", "radiusEnd")
        )
        count = math.ceil(length * 4)
        along = (numpy.arange(count) + 0.5) * length / count
        turned = heading + first * along + (last - first) * along**2 / (2 * length)
        line.extend(line[-1] + numpy.cumsum(numpy.exp(1j * turned)) * length / count)
        heading += (first + last) * length / 2
    lines = [numpy.column_stack([numpy.real(line), numpy.imag(line)])]
    assert max(distance_to(peg[1:], lines) for peg in pegs(project, interval=100)) < 0.002


def test_ezdxf_finds_the_same_geometry(project):
    drawing = ezdxf.readfile(converted(project, ".dxf"))
    audit, space = drawing.audit(), drawing.modelspace()
    assert (audit.errors, audit.fixes, drawing.units) == ([], [], ezdxf.units.M)
    assert {"AXIS", "TANGENTS", "TOE", "WATER", "CREST", "STATIONS", "LABELS"} <= {e.dxf.layer for e in space}
    assert AWKWARD in [text.dxf.text for text in space.query("TEXT")]

    def flattened(entity):
        exact = entity.dxftype() in ("ARC", "SPLINE")
        return [(p.x, p.y) for p in (entity if exact else ezdxf.path.make_path(entity)).flattening(0.00005)]

    for line, tolerance in [("axis", 0.0002), ("crest", 0.0025)]:
        lines = [flattened(entity) for entity in space if entity.dxf.layer == line.upper()]
        assert max(distance_to(peg[1:], lines) for peg in pegs(project, line, 100)) < tolerance
    elements = json.loads(towpath("show", project, "--json"))["alignments"][0]["elements"]
    single = [spline for spline in space.query("SPLINE") if len(spline.control_points) == 4]
    assert len(single) >= sum(element["kind"] == "cubic" for element in elements)


@pytest.mark.parametrize(
    ("code", "easting", "northing"),
    [
        (31370, 103000, 189000),
        (31370, 250000, 30000),
        (28992, 125000, 488000),
        (28992, 180000, 320000),
        (27700, 530000, 180000),
        (27700, 260000, 670000),
        (32631, 550000, 5650000),
        (25832, 400000, 5700000),
        (32755, 320000, 5810000),
        (2154, 650000, 6860000),
        (2056, 2600000, 1200000),
        (31467, 3513000, 5516000),
    ],
)
def test_pyproj_confirms_the_grid(tmp_path, code, easting, northing):
    corners = [{"e": easting + e, "n": northing + n} for e, n in [(0, 0), (900, 0), (1500, -700)]]
    project = tmp_path / "canal.towpath"
    project.write_text(json.dumps({"format": 1, "crs": f"EPSG:{code}", "alignments": [{"points": corners}]}))
    geojson = json.loads(converted(project, ".geojson").read_text(encoding="utf-8"))
    kml = ElementTree.parse(converted(project, ".kml")).find(".//{*}coordinates").text
    to_grid = pyproj.Transformer.from_crs(4326, code, always_xy=True)
    for places in [
        geojson["features"][0]["geometry"]["coordinates"],
        [place.split(",") for place in kml.split()],
    ]:
        line = [to_grid.transform(float(longitude), float(latitude)) for longitude, latitude in places]
        assert math.dist(line[0], (easting, northing)) < 2
        assert max(distance_to(peg[1:], [line]) for peg in pegs(project)) < 2
