PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP_OPTIONS ?=

.PHONY: audit test accuracy lint clean

audit: $(VENV)/audit.stamp
	$(BIN)/claimcheck check claims/
	$(BIN)/claimcheck check claims/milchev --format markdown --output reports/milchev.md
	for format in md html pdf; do \
		$(BIN)/claimcheck errata claims/milchev --output reports/milchev-errata.$$format || exit; \
	done

test: $(VENV)/dev.stamp
	$(BIN)/python -m pytest -q -n 2 --dist loadgroup

accuracy: $(VENV)/audit.stamp
	$(BIN)/python benchmarks/corpus.py
	$(BIN)/python benchmarks/corrections.py

lint: $(VENV)/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/audit.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check $(PIP_OPTIONS) --editable '.[pdf]'
	touch $@

$(VENV)/dev.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check $(PIP_OPTIONS) --editable '.[dev,pdf]'
	touch $@

clean:
	rm -rf $(VENV) build dist *.egg-info
