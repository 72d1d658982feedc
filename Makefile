BIN := .venv/bin

.PHONY: demo test lint soak bench generated dev clean

demo:
	@sh tools/venv.sh
	@$(BIN)/i2cled demo

test: dev
	$(BIN)/pytest -q -n auto

lint: dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The property-based tests, with a hundred times the cases.
soak: dev
	SOAK=100 $(BIN)/pytest -q -n auto -k "any_sequence or any_list"

bench: dev
	$(BIN)/python -m benchmarks.footprint

# The committed files that are made from the code.
generated: dev
	$(BIN)/python -m tools.package_json
	cd examples/exported && ../../$(BIN)/i2cled export my_lights.py lights.py --chip aw2026
	$(BIN)/python -m benchmarks.footprint --update
	$(BIN)/python -m tools.picture

dev:
	@sh tools/venv.sh dev

clean:
	rm -rf .venv build dist *.egg-info
