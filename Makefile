BIN := .venv/bin
QUICK := $(patsubst %,tests/drivers/test_%.py,steady bad_input channels fade pulses effects pixels)
QUICK += $(patsubst %,tests/lights/test_%.py,player indicator any_led)

.PHONY: demo quick test lint soak bench generated dev clean

demo:
	@sh tools/venv.sh
	@$(BIN)/i2cled demo

# The board code's main tests, on the parts that differ most.
quick: dev
	$(BIN)/pytest -q -n auto $(QUICK) -k "not (aw2013 or an30259a or aw2015 or lp5816)"

test: dev
	$(BIN)/pytest -q -n auto

lint: dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The tests that try random cases, with many more of them.
soak: dev
	SOAK=100 $(BIN)/pytest -q -n auto --timeout 3600 -k "any_sequence or any_list or a_search or every_other or any_line"

bench: dev
	$(BIN)/python -m benchmarks.footprint

# The committed files that are made from the code.
generated: dev
	$(BIN)/python -m tools.package_json
	cd examples/exported && ../../$(BIN)/i2cled export my_lights.py lights.py --chip lp5815 --indicator
	$(BIN)/python -m benchmarks.footprint --update
	$(BIN)/python -m tools.picture

dev:
	@sh tools/venv.sh dev

clean:
	rm -rf .venv build dist *.egg-info
