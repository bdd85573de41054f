"""Where Towpath and PROJ put the same places, on every projected EPSG grid.

Run as a script, it prints the text of assets/doubtful-grids.txt.
"""

import json
import math
import subprocess
import sys
import tempfile
import textwrap
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pyproj
from pyproj.database import query_crs_info
from pyproj.enums import PJType

LIMIT = 2.0
Area = tuple[float, float, float, float]


@dataclass
class Comparison:
    code: int
    miss: float


def places_in(area: Area) -> list[tuple[float, float]]:
    """The middle of its area of use, and the middle of each quarter."""
    west, south, east, north = area
    width = (east - west) % 360 or 360
    shares = [(0.5, 0.5), (0.25, 0.25), (0.75, 0.25), (0.75, 0.75), (0.25, 0.75)]
    return [((west + x * width + 180) % 360 - 180, south + y * (north - south)) for x, y in shares]


def compare(program: Path, folder: Path, excuses: list[str], grid: tuple[str, Area]) -> Comparison | None:
    """None where Towpath refuses the grid or gives one of these warnings, or PROJ has no answer."""
    code, places = grid[0], places_in(grid[1])
    project, points = folder / f"{code}.towpath", folder / f"{code}.geojson"
    axis = {"points": [{"e": 0, "n": 0}, {"e": 1, "n": 0}]}
    project.write_text(json.dumps({"format": 1, "alignments": [axis]}))
    points.write_text(json.dumps({"type": "MultiPoint", "coordinates": places}))
    command = [str(program), "locate", str(project), str(points), "--crs", code, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode in (0, 2), (code, done.stderr)
    if done.returncode == 2 or any(words in done.stderr for words in excuses):
        return None
    crs = pyproj.CRS.from_epsg(code)
    try:
        to_grid = pyproj.Transformer.from_crs(4326, crs, always_xy=True)
    except pyproj.exceptions.ProjError:
        return None
    unit = crs.axis_info[0].unit_conversion_factor
    theirs = [[unit * value for value in to_grid.transform(*place)] for place in places]
    ours = [(row["easting"], row["northing"]) for row in json.loads(done.stdout)["rows"]]
    return Comparison(int(code), max(map(math.dist, ours, theirs)))


def sweep(program: Path, excuses: list[str]) -> list[Comparison]:
    kinds = [PJType.PROJECTED_CRS, PJType.COMPOUND_CRS]
    infos = query_crs_info("EPSG", kinds, allow_deprecated=True)
    areas = [(info.code, info.area_of_use.bounds) for info in infos if info.area_of_use]
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor() as pool:
        each = partial(compare, program, Path(folder), excuses)
        found = list(pool.map(each, areas, chunksize=50))
    return [each for each in found if each]


if __name__ == "__main__":
    # Those that are nearly off are listed too, so that a small change in PROJ does not matter.
    compared = sweep(Path(sys.argv[1]), ["lacks the datum shift"])
    codes = sorted(each.code for each in compared if each.miss > 0.9 * LIMIT)
    print(f"# EPSG codes on which Towpath may be over {LIMIT:g} m from PROJ. Made by tests/outside/grids.py.")
    print(textwrap.fill(" ".join(map(str, codes)), 100))
