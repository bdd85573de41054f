#!/usr/bin/env python3
"""Records the commands, flags, JSON keys and columns of a release, for the tests to hold.

Usage, from the root of the project: scripts/record_release.py PROGRAM > tests/released/VERSION.json
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

GROUND = "tests/formats/2-ground.towpath"
STRUCTURES = "tests/formats/2-structures.towpath"
IRRIGATION = "tests/formats/2-irrigation.towpath"
JOB = "tests/formats/2-job.towpath"
EVERY_KEY = "tests/formats/2.towpath"
TWO_ENDS = "tests/released/two-ends.towpath"
POINTS = "tests/released/points.csv"
SURVEY = "tests/released/valley-survey.csv"

# A word that starts with OUT. stands for a file in a temporary folder.
JSON_RUNS = [
    "bend --deflection 60 --radius 900 --rules rvw2020-va-normal",
    "bend --deflection 60 --arcs 1500:200,800 --transition-lengths 100,100,150",
    f"show {EVERY_KEY}",
    f"show {JOB}",
    f"show {STRUCTURES}",
    f"check {EVERY_KEY}",
    f"check {IRRIGATION}",
    f"allows {STRUCTURES}",
    "rules",
    "rules rvw2020-va-normal",
    f"at {STRUCTURES} 1200 --offset 5",
    "ground projects/valley.tif --at 22850,51400",
    f"ground {IRRIGATION} --at 22850,51400",
    f"earthworks {GROUND} --interval 500",
    f"flow {IRRIGATION}",
    f"as-dug {IRRIGATION} {SURVEY} --interval 500",
    "comply projects/failing-design.towpath -o OUT.towpath",
    f"levels {TWO_ENDS} --max-rise 2 --end-level 47 -o OUT.towpath",
    f"route {TWO_ENDS} -o OUT.towpath",
    "trace projects/ringvaart.towpath --rules ghent-terneuzen -o OUT.towpath",
    f"passage {EVERY_KEY}",
    f"passage {GROUND} --speed 5",
    f"towing {EVERY_KEY}",
    f"bollard {EVERY_KEY}",
    f"turning {EVERY_KEY}",
    f"gauge {EVERY_KEY}",
]
# These print a CSV table when --json is left out.
TABLE_RUNS = [
    f"stakeout {JOB}",
    f"stakeout {JOB} --setup West",
    f"stakeout {JOB} --setup Line",
    f"stakeout {STRUCTURES} --setup Slopes --interval 500",
    f"earthworks {IRRIGATION} --rows --interval 500",
    f"locate projects/ringvaart.towpath {POINTS}",
    f"locate projects/ringvaart.towpath {POINTS} --tolerance 0.02 --height-tolerance 0.02",
]
# These write a CSV table only to a file.
FILE_RUNS = [
    f"earthworks {IRRIGATION} -o OUT.csv",
    f"flow {IRRIGATION} -o OUT.csv",
    f"as-dug {IRRIGATION} {SURVEY} --interval 500 -o OUT.csv",
]
# A sheet that is in use stays valid only while its Design ID stays the same.
DESIGN_IDS = [EVERY_KEY, JOB, GROUND, STRUCTURES, IRRIGATION]


def run(program: str, line: str, folder: Path) -> subprocess.CompletedProcess[str]:
    words = [str(folder / word) if word.startswith("OUT.") else word for word in line.split()]
    return subprocess.run([program, *words], capture_output=True, text=True, check=False)


def flags_in(help_text: str) -> list[str]:
    """Returns each flag with its possible values and its default."""
    flags = []
    for entry in re.split(r"\n(?=  -|      --)", help_text.split("\nExamples:")[0])[1:]:
        words = " ".join(entry.split())
        head = re.match(r"((?:-\w, )?--[\w-]+)( <)?", words)
        if head is None or head[1].endswith("--help"):
            continue
        flag = head[1] + (" VALUE" if head[2] else "")
        listed = re.search(r"\[possible values: ([^]]+)]", words)
        values = listed[1].split(", ") if listed else re.findall(r"^ +- ([\w-]+)", entry, re.MULTILINE)
        if values:
            flag += " of " + "|".join(values)
        default = re.search(r"\[default: ([^] ]+)]", words)
        flags.append(flag + (f" default {default[1]}" if default else ""))
    return flags


def collect_keys(value: object, path: str, found: dict[str, str]) -> None:
    """Notes the path and the type of every value. A value that is only ever null has any type."""
    if isinstance(value, dict):
        for key, inner in value.items():
            collect_keys(inner, f"{path}.{key}".lstrip("."), found)
    elif isinstance(value, list):
        if not value:
            found.setdefault(f"{path}[]", "any")
        for inner in value:
            collect_keys(inner, f"{path}[]", found)
    elif value is None:
        found.setdefault(path, "any")
    elif isinstance(value, bool):
        found[path] = "bool"
    else:
        found[path] = "text" if isinstance(value, str) else "number"


def record(program: str, folder: Path) -> dict[str, object]:
    listing = run(program, "--help", folder).stdout.split("Commands:")[1].split("\n\n")[0]
    commands = [name for name in re.findall(r"^  ([\w-]+)", listing, re.MULTILINE) if name != "help"]
    flags = {name: flags_in(run(program, f"{name} --help", folder).stdout) for name in commands}
    runs = []
    for line in JSON_RUNS + TABLE_RUNS:
        answer = run(program, f"{line} --json", folder)
        if not answer.stdout:
            sys.exit(f"{line}: {answer.stderr}")
        found: dict[str, str] = {}
        collect_keys(json.loads(answer.stdout), "", found)
        keys = " ".join(f"{path}:{kind}" for path, kind in sorted(found.items()))
        case = {"arguments": line, "status": answer.returncode, "keys": keys}
        if line in TABLE_RUNS:
            case["columns"] = run(program, line, folder).stdout.splitlines()[0]
        runs.append(case)
    files = {}
    for line in FILE_RUNS:
        run(program, line, folder).check_returncode()
        files[line] = (folder / "OUT.csv").read_text().splitlines()[0]
    design_ids = {}
    for file in DESIGN_IDS:
        first = json.loads(run(program, f"show {file} --json", folder).stdout)["alignments"][0]
        design_ids[file] = {key: code for key, code in first.items() if "fingerprint" in key}
    return {"flags": flags, "runs": runs, "files": files, "design_ids": design_ids}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps(record(sys.argv[1], Path(scratch)), indent=1))
