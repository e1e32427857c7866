PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench bench-large

run: .venv/run.done
	@$(BIN)/sedgwick $(ARGS)

test: .venv/test.done
	$(BIN)/pytest -q $(ARGS)

lint: .venv/lint.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/bench.done
	$(BIN)/python -m tests.bench $(ARGS)

bench-large: .venv/bench.done
	$(BIN)/python -m tests.bench --large $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run.done: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/%.done: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@
