#!/bin/sh
# Makes .venv hold the project and the given extra, if it does not already.
set -eu
cd "$(dirname "$0")/.."
extra=${1:-}
stamp=.venv/installed-${extra:-base}
if [ -e "$stamp" ] && [ -z "$(find pyproject.toml -newer "$stamp")" ]; then
    exit 0
fi
echo "Setting up .venv ..." >&2
[ -x .venv/bin/python ] || "${PYTHON:-python3}" -m venv .venv
.venv/bin/python -m pip install --quiet --disable-pip-version-check -e ".${extra:+[$extra]}" >&2
touch "$stamp"
