"""Separate code sums the earthworks over a fine lattice, and other programs write the ground and read the bill."""

import json
import subprocess

import numpy as np
import openpyxl
import pytest
from conftest import ROOT, towpath

CELL, SIZE, RADIUS, LENGTH = 2.0, 160, 120.0, 150.0


def write_ground(path, seed):
    """Hills with a ripple of half a metre from cell to cell. Gives the heights, from the south up."""
    dice = np.random.default_rng(seed)
    e, n = np.meshgrid(np.arange(SIZE) * CELL, np.arange(SIZE) * CELL)
    heights = (10 + 5 * np.sin(e / 31 + seed) * np.cos(n / 23) + dice.uniform(-0.5, 0.5, e.shape)).round(2)
    header = f"ncols {SIZE}\nnrows {SIZE}\nxllcenter 0\nyllcenter 0\ncellsize {CELL}"
    np.savetxt(path, heights[::-1], fmt="%.2f", header=header, comments="")
    return heights


def bilinear(heights, e, n):
    (across, column), (up, row) = np.modf(e / CELL), np.modf(n / CELL)
    column, row = column.astype(int), row.astype(int)
    south = heights[row, column] * (1 - across) + heights[row, column + 1] * across
    north = heights[row + 1, column] * (1 - across) + heights[row + 1, column + 1] * across
    return south * (1 - up) + north * up


def summed(heights):
    """Cut, fill and land along an arc that turns left from (80, 80), in strips of 10 by 1 cm."""
    totals = np.zeros(3)
    reach = np.arange(0.005, 45, 0.01)
    for station in np.arange(0.05, LENGTH, 0.1):
        for side in (-1, 1):
            radius, angle = RADIUS + side * reach, station / RADIUS
            ground = bilinear(heights, 80 + radius * np.sin(angle), 80 + RADIUS - radius * np.cos(angle))
            edge = RADIUS + side * 14
            is_cut = bilinear(heights, 80 + edge * np.sin(angle), 80 + RADIUS - edge * np.cos(angle)) > 11
            beyond = np.maximum(reach - 14, 0)
            design = np.clip(8 + (reach - 5) / 2, 8, 11) + (beyond / 1.5 if is_cut else -beyond / 2)
            end = np.argmax((reach > 14) & ((ground > design) != is_cut))
            depth, area = (ground - 0.2 - design)[:end], 0.001 * radius[:end] / RADIUS
            totals += [np.maximum(depth, 0) @ area, np.maximum(-depth, 0) @ area, area.sum()]
    return totals


def canal(folder, ground):
    angle = LENGTH / RADIUS
    end = [80 + RADIUS * np.sin(angle), 80 + RADIUS * (1 - np.cos(angle))]
    arc = {"kind": "arc", "length": LENGTH, "start": [80, 80], "end": end, "turn": "left"}
    design = {
        "format": 2,
        "ground": [{"file": ground}],
        "section": {"bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1, "berm": 3, "cut_slope": 1.5},
        "earthworks": {"topsoil": 0.2},
        "alignments": [{"water_level": 10, "elements": [{**arc, "start_radius": RADIUS, "end_radius": RADIUS}]}],
    }
    (folder / "canal.towpath").write_text(json.dumps(design), encoding="utf-8")
    return json.loads(towpath("earthworks", folder / "canal.towpath", "--json"))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_volumes_on_rough_ground_are_the_true_ones(tmp_path, seed):
    cut, fill, land = summed(write_ground(tmp_path / "hills.asc", seed))
    works = canal(tmp_path, "hills.asc")
    assert abs(works["cut"] - cut) + abs(works["fill"] - fill) < 0.0002 * (cut + fill)
    assert works["land_taken"] == pytest.approx(land, rel=0.0002)


@pytest.mark.parametrize(
    "options",
    [
        "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32 -co COMPRESS=LZW -co ENDIANNESS=BIG -co BIGTIFF=YES",
        "-ot Float64 -co COMPRESS=PACKBITS",
        "-ot Int16 -scale 0 1 0 100 -a_scale 0.01 -co COMPRESS=DEFLATE -co PREDICTOR=2",
        "-of COG -co BLOCKSIZE=64 -co COMPRESS=LERC_ZSTD",
        "-co PROFILE=BASELINE -co TFW=YES",
        "-of XYZ",
    ],
)
def test_gdal_s_other_ways_to_write_a_grid_give_the_same_volumes(tmp_path, options):
    write_ground(tmp_path / "hills.asc", 1)
    name = "hills.xyz" if "XYZ" in options else "hills.tif"
    subprocess.run(["gdal_translate", "-q", *options.split(), "hills.asc", name], cwd=tmp_path, check=True)
    assert canal(tmp_path, name)["cut"] == pytest.approx(canal(tmp_path, "hills.asc")["cut"], rel=1e-6)


@pytest.mark.parametrize(
    "command",
    [
        "gdal_create -outsize 160 160 -ot Float32 -a_ullr 0 320 320 0 -co TILED=YES -co SPARSE_OK=YES hole.tif",
        "gdal_translate --config GDAL_TIFF_INTERNAL_MASK YES -scale 0 100 0 0 -mask 1 hills.asc hole.tif",
        "gdal_translate --config GDAL_TIFF_INTERNAL_MASK NO -scale 0 100 0 0 -mask 1 hills.asc hole.tif",
    ],
)
def test_absent_tiles_and_masked_cells_are_no_ground(tmp_path, command):
    (tmp_path / "hills.asc").write_text("ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 320\n0.0 0\n0 0\n")
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    assert canal(tmp_path, "hole.tif")["unmeasured"] == [[0, LENGTH]]


def test_the_bill_is_read_by_a_spreadsheet_and_a_pdf_reader(tmp_path):
    example = ROOT / "projects" / "valley.towpath"
    works = json.loads(towpath("earthworks", example, "--json"))
    towpath("earthworks", example, "-o", tmp_path / "bill.xlsx")
    book = openpyxl.load_workbook(tmp_path / "bill.xlsx")
    bill = {row[0]: row for row in book["Bill"].iter_rows(values_only=True)}
    assert (bill["cut"][2], bill["total"][5]) == pytest.approx((works["cut"], works["cost"]))
    assert sum(row[8] for row in book["Stations"].iter_rows(min_row=2, values_only=True)) == pytest.approx(works["cut"])
    towpath("earthworks", example, "-o", tmp_path / "bill.pdf")
    text = subprocess.run(["pdftotext", tmp_path / "bill.pdf", "-"], capture_output=True, text=True, check=True).stdout
    assert f"{works['cost']:,.0f}".replace(",", " ") in text.replace("\u00a0", " ")


def test_what_gdal_notes_of_scale_system_and_place_counts(tmp_path):
    def gdal(*arguments):
        subprocess.run(arguments, cwd=tmp_path, check=True, capture_output=True)

    def ground():
        return json.loads(towpath("ground", tmp_path / "a.tif", "--at", "155015,463015", "--json"))

    (tmp_path / "a.asc").write_text("ncols 3\nnrows 3\nxllcorner 155000\nyllcorner 463000\ncellsize 10\n" + "250 " * 9)
    scaled = ["-a_scale", "0.01", "-a_offset", "10"]
    gdal("gdal_translate", "-ot", "Int16", "-a_srs", "EPSG:28992+5709", *scaled, "a.asc", "a.tif")
    assert ground()["height"] == pytest.approx(12.5)
    system = subprocess.check_output(["gdalsrsinfo", "-o", "wkt1", "--single-line", "EPSG:31370"], text=True).strip()
    notes = f"<SRS>{system}</SRS><GeoTransform>155002,10,0,463030,0,-10</GeoTransform>"
    (tmp_path / "a.tif.aux.xml").write_text(f"<PAMDataset>{notes}</PAMDataset>")
    assert ground()["crs"] == "EPSG:31370"
    assert ground()["extent"][0] - 155002 in (0, 5)
