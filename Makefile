# Every target sets up .venv by itself, from the pinned versions in requirements.txt.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
PAGES ?=
PARTS ?=

# The tests and notebooks already fill the cores.
export OPENBLAS_NUM_THREADS ?= 1

.PHONY: book test wheel-test bench lint lab refresh format pins setup clean

book: $(READY)
	$(BIN)/sgene build

# The browser tests read the built site.
test: lint book
	$(BIN)/sgene verify
	$(BIN)/pytest -n auto --dist loadscope --nbval --nbval-current-env tests book

wheel-test: $(READY)
	.ci/try-wheel

bench: $(READY)
	$(BIN)/python tests/bench/run.py $(PARTS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: $(READY)
	$(BIN)/jupyter lab book

refresh: $(READY)
	$(BIN)/python -m sgene.build.refresh $(PAGES)

format: $(READY)
	$(BIN)/ruff format -q .
	$(BIN)/ruff check -q --fix --exclude book .
	$(BIN)/ruff format -q .

# rfc3987-syntax is an optional format checker that adds seconds to every import of nbformat.
pins: $(BIN)/uv
	$(BIN)/uv pip compile -q --universal --no-header --no-annotate --python-version 3.11 \
		--all-extras --no-emit-package rfc3987-syntax pyproject.toml -o requirements.txt

setup: $(READY)

clean:
	rm -rf _build

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("sgene needs Python 3.11 or later; try: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q --disable-pip-version-check uv==0.13.15

# Without bytecode, every notebook's kernel would compile SymPy anew.
$(READY): requirements.txt pyproject.toml | $(BIN)/uv
	$(BIN)/uv pip install -q --python $(BIN)/python --compile-bytecode --no-deps -r requirements.txt -e .
	touch $@
