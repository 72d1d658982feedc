#!/bin/sh
# Makes .venv hold the project and the given extra, if it does not already.
set -eu
cd "$(dirname "$0")/.."
extra=${1:-}
stamp=.venv/installed-${extra:-base}
if [ -e "$stamp" ] && [ -z "$(find pyproject.toml tools/venv.sh -newer "$stamp")" ]; then
    exit 0
fi
is_new_enough() {
    "$1" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null
}
if ! is_new_enough .venv/bin/python; then
    python=${PYTHON:-python3}
    if ! is_new_enough "$python"; then
        echo "i2cled needs Python 3.10 or later, which $python is not. Name one in PYTHON." >&2
        exit 1
    fi
    "$python" -m venv --clear .venv
fi
echo "Setting up .venv ..." >&2
.venv/bin/python -m pip install --quiet --disable-pip-version-check -e ".${extra:+[$extra]}" >&2
if [ "$extra" = dev ]; then
    # Some boards have this old release built in, so the tests run against it too.
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --no-deps --upgrade \
        --target .venv/oldest adafruit-circuitpython-register==1.10.2 >&2
fi
touch "$stamp"
