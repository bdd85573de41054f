"""Pegs and sheets, as other programs read them."""

import json
import subprocess

import ezdxf
import openpyxl
import pyproj
import pytest
from conftest import AWKWARD, SCHEMA, rows, towpath
from totalopenstation.formats import leica_gsi

FLAGS = ("--method", "coordinates", "--lines", "axis,toe,crest", "--interval", 100)


@pytest.fixture
def site(project):
    design = json.loads(project.read_text(encoding="utf-8"))
    design["alignments"][0] |= {"water_level": 2.5, "gradient": -0.0004}
    project.write_text(json.dumps(design), encoding="utf-8")
    return project


def written(site, extension, *flags):
    out = site.with_suffix(extension)
    towpath("stakeout", site, "-o", out, *flags)
    return out


def assert_are_the_pegs(site, found):
    table = rows("stakeout", site, *FLAGS)
    assert [name for name, *_ in found] == [row["point"] for row in table]
    for (_, *place), row in zip(found, table, strict=True):
        assert place == pytest.approx([float(row[key]) for key in ("easting", "northing", "height")], abs=0.00051)


def test_total_open_station_reads_the_gsi(site):
    points = leica_gsi.FormatParser(written(site, ".gsi", *FLAGS).read_text()).points
    assert_are_the_pegs(site, [(p.point_name, p.geometry.x, p.geometry.y, p.geometry.z) for p in points])


def test_the_workbook_holds_numbers_and_no_formula(site):
    book = openpyxl.load_workbook(written(site, ".xlsx", *FLAGS))
    header, *table = book["Points"].values
    keys = [header.index(key) for key in ("point", "easting", "northing", "height")]
    assert_are_the_pegs(site, [[row[key] for key in keys] for row in table])
    assert (book["About"]["B1"].value, book["About"]["B1"].data_type) == (AWKWARD, "s")


def test_ezdxf_reads_the_points(site):
    drawing = ezdxf.readfile(written(site, ".dxf", *FLAGS))
    assert not drawing.audit().has_errors
    names, points = (drawing.modelspace().query(kind) for kind in ("TEXT", "POINT"))
    assert_are_the_pegs(site, [(name.dxf.text, *point.dxf.location) for name, point in zip(names, points, strict=True)])


def test_the_landxml_points_pass_the_schema(site):
    schema = SCHEMA
    subprocess.run(["xmllint", "--noout", "--schema", schema, written(site, ".xml", *FLAGS)], check=True)


def test_poppler_reads_the_sheets_with_their_fonts(site):
    plan = site.with_name("plan.pdf")
    towpath("convert", site, plan, "--scale", 10000)
    for pdf in (written(site, ".pdf", "--interval", 100), plan):
        text = subprocess.run(["pdftotext", "-raw", pdf, "-"], capture_output=True, text=True, check=True)
        assert not text.stderr
        assert AWKWARD.replace(" ", "") in "".join(text.stdout.split())
        assert json.loads(towpath("show", site, "--json"))["alignments"][0]["fingerprint"] in text.stdout
        fonts = subprocess.run(["pdffonts", pdf], capture_output=True, text=True, check=True).stdout.splitlines()[2:]
        assert fonts and all("yes yes yes" in font for font in fonts)


def test_proj_confirms_the_scale_factor(site):
    length = json.loads(towpath("show", site, "--json"))["alignments"][0]
    middle = json.loads(towpath("at", site, (length["start_station"] + length["end_station"]) / 2, "--json"))
    grid = pyproj.Proj("EPSG:31370")
    expected = grid.get_factors(*grid(middle["easting"], middle["northing"], inverse=True)).meridional_scale
    assert json.loads(towpath("stakeout", site, "--height", 0, "--json"))["scale_factor"] == pytest.approx(expected, abs=2e-8)
