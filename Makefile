PYTHON ?= python3
SCRIPTS := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
BIN := .venv/$(SCRIPTS)
BASE ?= main
SOURCES := $(wildcard generator tests examples benchmarks docs/website)
# oasdiff_matrix.py records data for the tests, and measures nothing.
BENCHMARKS := $(filter-out %/oasdiff_matrix.py,$(sort $(wildcard benchmarks/*.py)))
# The tests start many processes, and each would compile the source anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: all generate test install-test interface interop integration check diff bench bench-tools format
.PHONY: slow-test maintenance-test docs docs-test rules pins clean

all: .venv/.client

.venv/.tools: pyproject.toml requirements/dev.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint requirements/dev.txt uv
	@# uv is much quicker, but only pip knows of a mirror in pip's own settings.
	$(BIN)/uv pip install --quiet --python .venv --compile-bytecode --requirement requirements/dev.txt \
		|| $(BIN)/python -m pip install --quiet --requirement requirements/dev.txt
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

generate: .venv/.tools
	$(BIN)/clearspec generate --cache .clearspec-cache

generated/python/pyproject.toml: generate ;

.venv/.client: generated/python/pyproject.toml
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable generated/python
	touch $@

test: all
	$(BIN)/pytest --quiet --numprocesses 2 --ignore tests/docs -m "not slow"

slow-test: all
	$(BIN)/pytest --quiet --numprocesses 2 -m slow

install-test: all
	$(BIN)/pytest --quiet --numprocesses 2 tests/installation/check_installation.py

maintenance-test: all
	$(BIN)/pytest --quiet tests/maintenance/check_next_manual.py

interface: all
	$(BIN)/python -m tests.interface.surface

# Needs Node.js, Go, Java and Maven too.
interop: all
	$(BIN)/python tests/interop/run.py $(ONLY)

.venv/.integration: .venv/.tools requirements/integration.txt
	$(BIN)/uv pip install --quiet --python .venv --requirement requirements/integration.txt \
		|| $(BIN)/python -m pip install --quiet --requirement requirements/integration.txt
	touch $@

# Real servers and readers on loopback. Needs Java and Maven, and installs the rest with apt.
integration: all .venv/.integration
	$(BIN)/pytest --quiet $(or $(ONLY),$(wildcard tests/integration/check_*.py))

check: .venv/.tools
	$(BIN)/clearspec generate --check
	$(BIN)/ruff check .
	$(BIN)/black --check --quiet $(SOURCES)
	$(BIN)/mypy generator/clearspec
	$(BIN)/mypy generated/python/latam_clearing

rules: .venv/.tools
	$(BIN)/python -m clearspec.review.diff.rule_table docs/diff.md

diff: .venv/.tools
	$(BIN)/clearspec diff $(BASE) specs

.venv/.bench: .venv/.tools requirements/bench.txt requirements/rival.txt
	$(BIN)/python -m pip install --quiet --requirement requirements/bench.txt
	$(PYTHON) -m venv .venv-rival
	.venv-rival/$(SCRIPTS)/python -m pip install --quiet --requirement requirements/rival.txt
	touch $@

benchmarks/prism/node_modules/.package-lock.json: benchmarks/prism/package-lock.json
	cd benchmarks/prism && npm ci --no-audit --no-fund --loglevel error

bench-tools: all .venv/.bench benchmarks/prism/node_modules/.package-lock.json

# Every script runs, even after one has failed.
bench: bench-tools
	@status=0; for script in $(BENCHMARKS); do \
		echo; echo "== $$script"; $(BIN)/python $$script || status=1; \
	done; exit $$status

format: .venv/.tools
	$(BIN)/ruff check --quiet --fix-only $(SOURCES)
	$(BIN)/black --quiet $(SOURCES)

# The site's packages have an environment of their own, so that `make` stays light.
.venv-docs/.tools: requirements/docs.txt
	test -x .venv-docs/$(SCRIPTS)/python || $(PYTHON) -m venv .venv-docs
	.venv-docs/$(SCRIPTS)/python -m pip install --quiet --requirement requirements/docs.txt
	touch $@

# From nothing each time: Sphinx would keep a removed page, and miss the links to it.
docs: generate .venv-docs/.tools
	rm -rf build/site build/doctrees
	.venv-docs/$(SCRIPTS)/sphinx-build --quiet --fail-on-warning --conf-dir docs/website \
		--doctree-dir build/doctrees . build/site
	@echo "Open build/site/index.html"

docs-test: all docs
	$(BIN)/pytest --quiet --numprocesses 2 tests/docs
	.venv-docs/$(SCRIPTS)/pytest --quiet docs/website/tests

pins:
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		requirements/docs.in --output-file requirements/docs.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		pyproject.toml requirements/dev.in --output-file requirements/dev.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		requirements/bench.in --constraint requirements/dev.txt --output-file requirements/bench.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		requirements/integration.in --output-file requirements/integration.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		requirements/rival.in --output-file requirements/rival.txt

clean:
	rm -rf .venv .venv-docs .venv-rival build .mypy_cache .ruff_cache .pytest_cache .hypothesis
	rm -rf benchmarks/prism/node_modules
