# `make run` and `make test` install what they need into .venv. Pass options as ARGS="--port 8060".
PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint benchmark wheel-check translations

run: .venv/.app
	$(BIN)/python app.py $(ARGS)

test: .venv/.dev
	$(BIN)/python -m pytest $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

benchmark: .venv/.dev
	$(BIN)/python -m tests.benchmarks $(ARGS)

translations: .venv/.dev
	$(BIN)/python -m tests.catalogues

wheel-check: .venv/.dev
	$(BIN)/python -m pytest tests/installed.py

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Carecast needs Python 3.11 or later. Name one: make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.app: requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	@touch $@

.venv/.dev: requirements.txt requirements-dev.txt | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	@touch $@ .venv/.app
