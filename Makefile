# `make run` and `make test` install what they need into .venv. Pass options as ARGS="--port 8060".
PYTHON ?= python3
BIN := .venv/bin

# One test process to a core. WORKERS=0 runs the tests in pytest itself.
WORKERS ?= logical
PYTEST := $(BIN)/python bootstrap.py --tests --numprocesses $(WORKERS)

.PHONY: run quick test lint lint-scripts benchmark wheel-check generated translations

run: .venv/.app
	$(BIN)/python app.py $(ARGS)

quick: .venv/.dev
	$(PYTEST) tests/unit $(ARGS)

test: .venv/.dev
	$(PYTEST) $(ARGS)

lint: .venv/.dev lint-scripts
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Every script in assets/ but those that tsconfig.json excludes.
lint-scripts: node_modules/.installed
	node_modules/.bin/eslint --max-warnings 0 --no-error-on-unmatched-pattern assets
	node_modules/.bin/tsc

benchmark: .venv/.dev
	$(BIN)/python -m tests.benchmarks $(ARGS)

# What follows from the source: the catalogues, the library's signatures, and its pinned names.
generated translations: .venv/.dev
	$(BIN)/python -m tests.catalogues
	$(BIN)/python -m tests.signatures
	$(BIN)/python -m tests.releases.names

wheel-check: .venv/.dev
	$(BIN)/python -m pytest tests/installed.py

.venv/.app: requirements.txt
	@$(PYTHON) bootstrap.py --install app
	@touch $@

.venv/.dev: requirements.txt requirements-dev.txt
	@$(PYTHON) bootstrap.py --install dev
	@touch $@ .venv/.app

node_modules/.installed: package.json package-lock.json
	@command -v npm >/dev/null || { echo "Checking the scripts needs Node.js 18.18 or later, with npm." >&2; exit 1; }
	npm ci --include=dev --ignore-scripts --no-audit --no-fund
	@touch $@
