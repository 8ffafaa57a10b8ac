PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: run test bench chaos train format pins

run: .venv/.run
	@$(BIN)/plynobot run --or-chat

test: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/pytest -q -n 2

bench: .venv/.dev
	$(BIN)/python -m benchmarks $(ONLY)

chaos: .venv/.dev
	$(BIN)/python -m scripts.chaos

train: .venv/.dev
	$(BIN)/python -m scripts.training.danger
	$(BIN)/python -m scripts.training.understanding

format: .venv/.dev
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

# Pin the newest versions that pyproject.toml allows. Run it with Python 3.11, the oldest we support.
pins:
	$(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet -e '.[dev]'
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Plynobot needs Python 3.11 or newer; try make PYTHON=python3.12")'
	@$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/.run: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing Plynobot into .venv; this takes a minute, once." >&2
	@$(INSTALL) -e . </dev/null >&2
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing Plynobot and its checks into .venv; this takes a minute, once." >&2
	@$(INSTALL) -e '.[dev]' </dev/null >&2
	@touch $@ .venv/.run
