PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: demo test check

# Sets everything up and serves the demo.
demo: .venv/.runtime
	@deploy/system-packages pdf
	$(BIN)/python manage.py demo --port $(PORT)

# Runs every test. ARGS go to pytest, as in: make test ARGS="tests/audit -x"
test: .venv/.development
	@deploy/system-packages pdf browser
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadgroup $(ARGS)

# Style, types, layers and missing migrations.
check: .venv/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	@scratch=$$(mktemp -d) && trap 'rm -r "$$scratch"' EXIT && set -x && \
		MTSPORTAL_HOME=$$scratch $(BIN)/python manage.py makemigrations --check --dry-run

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "mtsportal needs Python 3.11 or later.")'
	$(PYTHON) -m venv .venv

.venv/.runtime: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	@touch $@

.venv/.development: requirements.txt requirements-dev.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	@touch $@ .venv/.runtime
