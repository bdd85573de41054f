# What the three build scripts share. It reads their arguments.
# shellcheck shell=bash disable=SC2034
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
programs=$(cd "${1:?the folder of the program is needed}" && pwd)
mkdir -p "${2:?an output folder is needed}"
output=$(cd "$2" && pwd)
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/Cargo.toml" | head -n 1)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
umask 022

# The manual and the examples, with the links between them intact.
copy_documents() {
  mkdir -p "$1/assets"
  cp -R "$root"/{README.md,CONTRIBUTING.md,LICENSE,docs,projects} "$1"
  cp "$root/assets/hull.csv" "$1/assets"
  mkdir -p "$1/assets/epsg"
  cp "$root/assets/epsg/README.md" "$1/assets/epsg"
}
