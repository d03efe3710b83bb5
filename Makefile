PYTHON ?= python3
BIN := .venv/bin
BASE ?= main
SOURCES := $(wildcard generator tests examples benchmarks interop website)

.PHONY: all generate test interop check diff format docs docs-test pins clean

all: .venv/.client

.venv/.tools: pyproject.toml requirements/dev.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements/dev.txt
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

generate: .venv/.tools
	$(BIN)/clearspec generate --cache .clearspec-cache

generated/python/pyproject.toml: generate ;

.venv/.client: generated/python/pyproject.toml
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable generated/python
	touch $@

test: all
	$(BIN)/pytest --quiet --numprocesses 2

# Needs Node.js, Go, Java and Maven too.
interop: all
	$(BIN)/python interop/run.py $(ONLY)

check: .venv/.tools
	$(BIN)/clearspec generate --check
	$(BIN)/clearspec lint
	$(BIN)/ruff check .
	$(BIN)/black --check --quiet $(SOURCES)
	$(BIN)/mypy generator/clearspec
	$(BIN)/mypy generated/python/latam_clearing

diff: .venv/.tools
	$(BIN)/clearspec diff $(BASE) specs

format: .venv/.tools
	$(BIN)/ruff check --quiet --fix-only $(SOURCES)
	$(BIN)/black --quiet $(SOURCES)

# The site's packages have an environment of their own, so that `make` stays light.
.venv-docs/.tools: requirements/docs.txt
	test -x .venv-docs/bin/python || $(PYTHON) -m venv .venv-docs
	.venv-docs/bin/python -m pip install --quiet --requirement requirements/docs.txt
	touch $@

# From nothing each time: Sphinx would keep a removed page, and miss the links to it.
docs: generate .venv-docs/.tools
	rm -rf build/site build/doctrees
	.venv-docs/bin/sphinx-build --quiet --fail-on-warning --conf-dir website \
		--doctree-dir build/doctrees . build/site
	@echo "Open build/site/index.html"

docs-test: docs
	.venv-docs/bin/pytest --quiet website/tests

pins:
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		requirements/docs.in --output-file requirements/docs.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		pyproject.toml requirements/dev.in --output-file requirements/dev.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		requirements/bench.in --constraint requirements/dev.txt --output-file requirements/bench.txt

clean:
	rm -rf .venv .venv-docs build .mypy_cache .ruff_cache .pytest_cache .hypothesis
