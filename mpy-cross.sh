#!/bin/sh
# Builds the board bundles in dist/. For the options: ./mpy-cross.sh --help
set -eu
root=$(cd "$(dirname "$0")" && pwd)
sh "$root/tools/venv.sh" bundle
PYTHONPATH=$root exec "$root/.venv/bin/python" -m tools.bundle "$@"
