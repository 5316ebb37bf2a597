PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/installed
KERNEL := $(shell find kernel -type f)
KERNEL_TESTS ?= tests/test_fuzz.py tests/test_storage.py tests/test_language.py tests/test_interface.py \
  tests/test_random_grammars.py tests/test_random_rules.py tests/runtime tests/guessing tests/cli/test_lookup.py \
  tests/compiler/test_deferred_zeros.py

# Those that use each dependency.
LOWEST_TESTS ?= tests/test_language.py tests/test_interface.py tests/rules/test_regular.py tests/rules/test_unicode.py \
  tests/readers/test_spreadsheet.py tests/diagnostics/test_selftest.py tests/learning/test_train.py \
  tests/output/test_spacy.py tests/editor/test_server.py tests/editor/test_lifetime.py tests/workbench/test_serving.py

.PHONY: c js demo test test-windows test-arm test-lowest lint vscode bench accuracy fuzz sanitize dist

demo: $(INSTALLED)
	@mkdir -p build
	$(BIN)/morphotax compile english -o build/english.mtax
	$(BIN)/morphotax analyze build/english.mtax cities begging went atomicity embolden
	$(BIN)/morphotax inflect build/english.mtax bake 'V;V.PTCP;PRS'
	$(BIN)/morphotax analyze build/english.mtax atomity
	$(BIN)/morphotax explain build/english.mtax atomity

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto

test-windows:
	PYTHON=$(PYTHON) platforms/windows $(TESTS)

test-arm:
	PYTHON=$(PYTHON) platforms/arm $(TESTS)

lint: $(INSTALLED)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# The C libraries, morphotax.h and morphotax-lookup. This needs CMake and no Python.
c:
	cmake -S . -B build/c -DMORPHOTAX_WERROR=$(if $(WERROR),ON,OFF) -DCMAKE_INSTALL_PREFIX=$(or $(PREFIX),build/c/installed) >/dev/null
	cmake --build build/c --parallel 2 --target install >/dev/null

js: $(INSTALLED)
	$(BIN)/pip install -q 'ziglang>=0.17,<0.18'
	$(BIN)/python -m morphotax.site.wasm js/morphotax.wasm
	cd js && npm install --no-audit --no-fund --loglevel=error && npm run --silent types && npm run --silent lint

vscode:
	cd editors/vscode && npm install --no-audit --no-fund --loglevel=error && npm run build

bench: js build/installed
	.ci/apt aspell aspell-en chromium foma hfst hfst-ospell hunspell hunspell-en-us lexd lttoolbox-dev sfst time
	build/venv/bin/python -m benchmarks $(CASES)

accuracy: $(INSTALLED)
	$(BIN)/python -m benchmarks.accuracy
	$(BIN)/python -m benchmarks.glossing

fuzz: build/fuzz/installed
	build/fuzz/venv/bin/python -m fuzz $(FUZZ)

# Python is not built with the sanitizers, so their library is loaded first. It does not free everything at exit.
sanitize: build/sanitize/installed
	LD_PRELOAD="$$(g++ -print-file-name=libasan.so) $$(g++ -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0:abort_on_error=1 UBSAN_OPTIONS=print_stacktrace=1:abort_on_error=1 \
	build/sanitize/venv/bin/pytest -q -n auto --capture=sys $(KERNEL_TESTS)

# The wheel is built from the sdist, so trying the wheel tries both.
dist:
	rm -rf dist build/dist
	$(PYTHON) -m venv build/dist/tools
	build/dist/tools/bin/pip install -q build twine
	build/dist/tools/bin/python -m build --outdir dist . > build/dist/log || { cat build/dist/log; exit 1; }
	build/dist/tools/bin/twine check --strict dist/*
	$(PYTHON) -m venv build/dist/user
	CC=/bin/false CXX=/bin/false build/dist/user/bin/pip install -q --only-binary :all: dist/*.whl
	cd build/dist && user/bin/morphotax --version && user/bin/morphotax analyze english cities | grep 'city<'
	cd build/dist/user/lib/*/site-packages/morphotax && test -f py.typed && test -f _kernel.pyi

build/fuzz/installed: pyproject.toml CMakeLists.txt $(KERNEL)
	test -x build/fuzz/venv/bin/python || $(PYTHON) -m venv build/fuzz/venv
	build/fuzz/venv/bin/pip install -q -e . atheris -C build-dir=build/fuzz/kernel -C cmake.define.MORPHOTAX_CHECKED=ON
	touch $@

build/sanitize/installed: pyproject.toml CMakeLists.txt $(KERNEL)
	test -x build/sanitize/venv/bin/python || $(PYTHON) -m venv build/sanitize/venv
	CXX=g++ build/sanitize/venv/bin/pip install -q -e . pytest pytest-xdist -C build-dir=build/sanitize/kernel \
	  -C cmake.define.MORPHOTAX_SANITIZE=ON -C cmake.build-type=None -C install.strip=false
	touch $@

$(INSTALLED): pyproject.toml CMakeLists.txt $(KERNEL)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q -e '.[dev]' -C cmake.define.MORPHOTAX_WERROR=$(if $(WERROR),ON,OFF)
	touch $@

# The benchmarks time the package as a user installs it: an editable install starts more slowly.
build/installed: pyproject.toml CMakeLists.txt $(KERNEL) $(shell find morphotax lexicons -type f -not -name '*.pyc')
	test -x build/venv/bin/python || $(PYTHON) -m venv build/venv
	build/venv/bin/pip install -q '.[serve,site,spacy,yaml]' hfst-optimized-lookup playwright -C build-dir=build/bench
	touch $@

# Each dependency at the oldest version that pyproject.toml allows. For the oldest Python too, add PYTHON=python3.10.
test-lowest:
	rm -rf build/lowest
	$(PYTHON) -m venv build/lowest/venv
	grep -o '"[a-z][a-z-]*>=[0-9.]*' pyproject.toml | sed 's/"//; s/>=/==/' > build/lowest/versions.txt
	build/lowest/venv/bin/pip install -q -r build/lowest/versions.txt --upgrade pip cmake ninja pytest pytest-lsp conllu playwright
	build/lowest/venv/bin/pip install -q --no-build-isolation -e . -C build-dir=build/lowest/kernel
	build/lowest/venv/bin/pytest -q $(LOWEST_TESTS)
