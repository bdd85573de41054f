#!/bin/sh
# Puts Towpath in this user's menu, and gives it .towpath files and bash completion.
set -eu
here=$(cd "$(dirname "$0")/.." && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
program=$(command -v "$here/towpath" || command -v towpath) || {
  echo "towpath is not on the path: run cargo install first" >&2
  exit 1
}

mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps" \
  "$data/bash-completion/completions"
# Under the name towpathw it shows a failure to start in a dialog.
window=${program}w
[ -x "$window" ] || window=$program
# A desktop's path often lacks cargo's folder.
{
  grep -v '^Exec=' "$here/packaging/linux/towpath.desktop"
  printf 'Exec="%s" %%f\n' "$window"
} >"$data/applications/towpath.desktop"
cp "$here/packaging/linux/towpath-mime.xml" "$data/mime/packages/towpath.xml"
cp "$here/assets/icon.svg" "$data/icons/hicolor/scalable/apps/towpath.svg"
"$program" completions bash >"$data/bash-completion/completions/towpath"

if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
