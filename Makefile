PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/installed

.PHONY: demo test lint bench accuracy

demo: $(INSTALLED)
	@mkdir -p build
	$(BIN)/morphotax compile english -o build/english.mtax
	$(BIN)/morphotax analyze build/english.mtax cities begging went atomicity embolden
	$(BIN)/morphotax inflect build/english.mtax bake 'V;V.PTCP;PRS'
	$(BIN)/morphotax analyze build/english.mtax atomity
	$(BIN)/morphotax explain build/english.mtax atomity

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto

lint: $(INSTALLED)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

bench: build/installed
	.ci/apt foma hfst time
	build/venv/bin/python -m benchmarks $(CASES)

accuracy: $(INSTALLED)
	$(BIN)/python -m benchmarks.accuracy

$(INSTALLED): pyproject.toml CMakeLists.txt $(wildcard kernel/*)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q -e '.[dev]' -C cmake.define.MORPHOTAX_WERROR=$(if $(WERROR),ON,OFF)
	touch $@

# The benchmarks time the package as a user installs it: an editable install starts more slowly.
build/installed: pyproject.toml CMakeLists.txt $(wildcard kernel/*) $(shell find morphotax lexicons -type f -not -name '*.pyc')
	test -x build/venv/bin/python || $(PYTHON) -m venv build/venv
	build/venv/bin/pip install -q . hfst-optimized-lookup -C build-dir=build/bench
	touch $@
