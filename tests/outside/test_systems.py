"""Coordinate systems as PROJ and GDAL write them, against what Towpath makes of them."""

import contextlib
import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

import grids
import pyproj
import pytest
from conftest import PROGRAM
from pyproj.database import query_crs_info
from pyproj.enums import PJType

GRID = "ncols 2\nnrows 2\nxllcorner {x}\nyllcorner {y}\ncellsize 10\n100 100\n100 100\n"


def attempt(*arguments):
    done = subprocess.run(
        [PROGRAM, *map(str, arguments), "--json"], capture_output=True, text=True, check=False
    )
    assert done.returncode in (0, 2), done.stderr
    return done


def write_grid(folder, name, system_text):
    (folder / f"{name}.prj").write_text(system_text, encoding="utf-8")
    (folder / f"{name}.asc").write_text(GRID.format(x=500000, y=500000))
    return folder / f"{name}.asc"


def without_codes(text):
    return re.sub(r',(ID|AUTHORITY)\["EPSG",[^]]*\]', "", text)


def without_names(text):
    return re.sub(r'^PROJCS\["[^"]*"', 'PROJCS["site"', text)


# Towpath lacks these projections, so it must refuse the grids that use them.
LACKING = re.compile(
    r'PROJECTION\["[^"]*(West_Orientated|Bonne|Laborde|IGAC|Krovak_Modified|Krovak Modified|Local|New_Zealand_Map'
    r"|Tunisia|variant_C|Zoned_Grid|Guam|Hyperbolic)"
)
# These use formulas for a sphere, which Esri's text does not show. They are read as they are written.
ON_A_SPHERE = ["4087", "9311"]


def systems_found(folder, codes):
    """Reads many files in one run, as the ground of a project. A warning names the system of each."""
    ground = [{"file": f"{code}.asc"} for code in codes]
    project = folder / f"from-{codes[0]}.towpath"
    project.write_text(
        json.dumps({"format": 2, "crs": "EPSG:32766", "ground": ground, "alignments": [{"points": []}]})
    )
    return re.findall(r"(\d+)\.asc: .* taken as EPSG:(\d+)", attempt("ground", project).stderr)


def test_esris_text_of_every_grid_gives_that_grid_or_is_refused(tmp_path):
    texts = {}
    for info in query_crs_info("EPSG", PJType.PROJECTED_CRS):
        with contextlib.suppress(pyproj.exceptions.CRSError):
            texts[info.code] = pyproj.CRS.from_epsg(info.code).to_wkt("WKT1_ESRI")
            write_grid(tmp_path, info.code, texts[info.code])
    lacking = [code for code, text in texts.items() if LACKING.search(text)]
    assert [code for code in lacking if attempt("ground", tmp_path / f"{code}.asc").returncode != 2] == []
    codes = [code for code in texts if code not in [*lacking, *ON_A_SPHERE, "32766"]]
    assert len(codes) > 5100
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        batches = pool.map(
            lambda start: systems_found(tmp_path, codes[start : start + 100]), range(0, len(codes), 100)
        )
        found = dict(pair for batch in batches for pair in batch)
    # Codes that differ only in the order of their axes have the same text, but for its name.
    wrong = [
        code for code in codes if without_names(texts.get(found.get(code), "")) != without_names(texts[code])
    ]
    # EPSG:9895 is EPSG:2169 with a third axis.
    assert {code: found.get(code) for code in wrong} == {"9895": "2169"}


@pytest.mark.parametrize(
    "version", ["WKT2_2019", "WKT2_2019_SIMPLIFIED", "WKT2_2015", "WKT1_GDAL", "WKT1_ESRI"]
)
@pytest.mark.parametrize("code", [2056, 2229, 3035, 3078, 3413, 5514, 27563, 28992, 31281, 32631])
def test_a_compound_system_without_codes_gives_its_grid_and_its_height_unit(tmp_path, version, code):
    text = without_codes(pyproj.CRS(f"EPSG:{code}+8228").to_wkt(version))
    found = json.loads(attempt("ground", write_grid(tmp_path, "a", text)).stdout)
    assert (found["crs"], found["height_unit"]) == (f"EPSG:{code}", "ft")


# These have every method that GeoTIFF's keys and Towpath share, and several meridians and units.
SPELLED_OUT = [
    2046, 2056, 2062, 2136, 2230, 2314, 3001, 3031, 3035, 3068, 3078, 3167, 5070, 5514, 5641, 5880, 20790, 24370,
    27291, 27563, 27572, 27700, 28992, 29702, 29871, 29873, 31281, 31370, 32661,
]  # fmt: skip


@pytest.mark.parametrize("has_base", [True, False])
@pytest.mark.parametrize("code", SPELLED_OUT)
def test_a_system_that_gdal_spells_out_in_keys_lies_where_proj_puts_it(tmp_path, code, has_base):
    known = pyproj.CRS.from_epsg(code)
    text = known.to_wkt("WKT1_GDAL")
    # An origin that EPSG does not have keeps the system from being known by its parameters. PROJ
    # cannot move the false origin of a grid whose axes point west and south.
    name, step = ("central_meridian", 0.25) if "South_Orientated" in text else ("false_easting", 1000)
    text = re.sub(rf'"{name}",([^]]*)', lambda found: f'"{name}",{float(found[1]) + step}', text)
    text = without_names(re.sub(r',AUTHORITY\["EPSG","\d+"\]\]$', "]", text))
    if not has_base:
        text = re.sub(r'(GEOGCS|DATUM)\["[^"]*"', r'\1["site"', without_codes(text))
        text = re.sub(r"(SPHEROID\[[^]]*\])", r"\1,TOWGS84[-100,50,120,0,0,0,0]", text)
    own = pyproj.CRS.from_wkt(text)
    longitude, latitude = grids.places_in(known.area_of_use.bounds)[1]
    latitude = max(-79, min(83, latitude))
    utm = int((longitude + 180) // 6) + (32601 if latitude > 0 else 32701)
    x, y = pyproj.Transformer.from_crs(4326, own, always_xy=True).transform(longitude, latitude)
    e, n = pyproj.Transformer.from_crs(4326, utm, always_xy=True).transform(longitude, latitude)
    unit = known.axis_info[0].unit_conversion_factor
    reach = 1000 / unit
    axis = {"points": [{"e": e, "n": n}, {"e": e + 100, "n": n}]}
    ground = [{"file": "a.tif", "height_unit": "m"}]
    project = {"format": 2, "crs": f"EPSG:{utm}", "ground": ground, "alignments": [axis]}
    (tmp_path / "a.towpath").write_text(json.dumps(project))
    (tmp_path / "own.wkt").write_text(text)
    header = f"ncols 2\nnrows 2\nxllcenter {x - reach}\nyllcenter {y - reach}\ncellsize {2 * reach}\n"
    # The height is 2000 at the axis, and changes by a metre for each metre along x, or along y.
    for cells in ["1000 3000\n1000 3000\n", "3000 3000\n1000 1000\n"]:
        (tmp_path / "plain.asc").write_text(header + cells)
        command = ["gdal_translate", "-q", "-ot", "Float32", "-a_srs", "own.wkt", "plain.asc", "a.tif"]
        subprocess.run(command, cwd=tmp_path, check=True, env={**os.environ, "GDAL_PAM_ENABLED": "NO"})
        done = attempt("at", tmp_path / "a.towpath", 0)
        tolerance = grids.LIMIT if has_base else 0.05
        if has_base and re.search("lacks the datum shift|more than 2 m", done.stderr):
            tolerance = 900
        assert json.loads(done.stdout)["ground"] == pytest.approx(2000, abs=tolerance), done.stderr


@pytest.mark.parametrize(
    "options", [[], ["PREDICTOR=3", "COMPRESS=DEFLATE"], ["BIGTIFF=YES", "ENDIANNESS=BIG"]]
)
def test_half_precision_heights_are_read(tmp_path, options):
    (tmp_path / "plain.asc").write_text(GRID.format(x=0, y=0).replace("100", "-12.25"))
    flags = [word for option in ["NBITS=16", *options] for word in ("-co", option)]
    subprocess.run(["gdal_translate", "-q", *flags, "plain.asc", "a.tif"], cwd=tmp_path, check=True)
    assert json.loads(attempt("ground", tmp_path / "a.tif", "--at", "10,10").stdout)["height"] == -12.25
