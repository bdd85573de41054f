#!/usr/bin/env python3
"""Fetches the other programs' files that the second tier of tests reads, and checks each one."""

import argparse
import csv
import hashlib
import subprocess
import sys
import urllib.parse
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# One grid is written again in two other ways, which must give the same heights.
REWRITTEN = {
    "nl-polder-cog-predictor3.tif": ["-of", "COG", "-co", "COMPRESS=DEFLATE", "-co", "PREDICTOR=YES"],
    "nl-polder-zstd.tif": ["-co", "COMPRESS=ZSTD"],
}


def checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def fetch(row: dict[str, str], host: str, folder: Path) -> str | None:
    """Returns what went wrong, if anything did. A file that is there and right is not fetched again."""
    target = folder / row["file"]
    if target.is_file() and checksum(target.read_bytes()) == row["sha256"]:
        return None
    address = f"{host}/{row['repository']}/raw/{row['commit']}/{urllib.parse.quote(row['path'])}"
    try:
        with urllib.request.urlopen(address, timeout=60) as answer:
            data = answer.read()
    except OSError as error:
        return f"{address}: {error}"
    if checksum(data) != row["sha256"]:
        return f"{address}: its checksum is not the listed one"
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(data)
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--into", type=Path, default=ROOT / "target" / "public")
    parser.add_argument("--host", default="https://github.com", help="or a mirror with the same paths")
    arguments = parser.parse_args()

    with open(ROOT / "tests" / "public-files.tsv", encoding="utf-8", newline="") as listing:
        rows = list(csv.DictReader(listing, delimiter="\t"))
    faults = [fault for row in rows if (fault := fetch(row, arguments.host, arguments.into))]
    if faults:
        print("\n".join(faults), file=sys.stderr)
        return 1

    ground = arguments.into / "ground"
    for name, options in REWRITTEN.items():
        command = ["gdal_translate", "-q", *options, ground / "nl-polder-ahn-5m.tif", ground / name]
        try:
            subprocess.run(command, check=True)
        except FileNotFoundError:
            print("GDAL's gdal_translate is needed: on Debian, install gdal-bin", file=sys.stderr)
            return 1
    print(f"{len(rows)} files are in {arguments.into}. Each keeps its own licence: do not commit them.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
