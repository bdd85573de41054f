"""Second tier: other programs read what Towpath writes."""

import csv
import io
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug" / "towpath"
SCHEMA = Path(os.environ.get("TOWPATH_PUBLIC", ROOT / "target" / "public")) / "schema" / "LandXML-1.2.xsd"
AWKWARD = "=1+1 <&\"> O'Neil Δ Brücke 運河"


def towpath(*arguments):
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def rows(*arguments):
    return list(csv.DictReader(io.StringIO(towpath(*arguments, "--decimals", 9))))


def pegs(project, lines="axis", interval=25):
    """Station, easting and northing, which the first tier holds to the reference tables."""
    table = rows("stakeout", project, "--method", "coordinates", "--lines", lines, "--interval", interval)
    return [tuple(float(row[key]) for key in ("station", "easting", "northing")) for row in table]


def converted(project, extension, *flags):
    out = project.with_suffix(extension)
    towpath("convert", project, out, *flags)
    return out


@pytest.fixture(params=["ringvaart", "winding-river"])
def project(request, tmp_path):
    design = json.loads((ROOT / "projects" / f"{request.param}.towpath").read_text(encoding="utf-8"))
    design["name"] = design["alignments"][0]["name"] = AWKWARD
    path = tmp_path / "canal.towpath"
    path.write_text(json.dumps({"crs": "EPSG:31370", **design}), encoding="utf-8")
    return path
