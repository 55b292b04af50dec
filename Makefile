# Every target does its own set-up. By default that is a virtual environment with the passagemath wheels.
# With SAGE=sage, or the path of that command, it is one that borrows your own Sage, and changes nothing in it.

PYTHON ?= python3
SAGE ?=
# The number of processes that run tests.
JOBS ?= 2

ifeq ($(SAGE),)
VENV := .venv
CREATE := $(PYTHON) -m venv $(VENV)
INSTALL := -e '.[passagemath]'
else
VENV := .venv-sage
# Of the options that run code, only -c is known to every Sage.
CREATE := $(SAGE) -c "import runpy; runpy.run_path('tools/borrow_sage.py')['main']('$(VENV)')"
INSTALL := --no-build-isolation -e .
# The environment is made anew when SAGE names another Sage, such as that of another conda environment.
BORROWED := $(realpath $(shell command -v $(firstword $(SAGE)))) $(wordlist 2,99,$(SAGE))
ifneq ($(strip $(BORROWED)),$(shell cat $(VENV)/created 2>/dev/null))
.PHONY: $(VENV)/created
endif
endif

RUN := $(VENV)/bin/python
PIP := $(RUN) -m pip install --disable-pip-version-check --quiet
KERNEL := $(wildcard $(addprefix sage_bicrystal/kernel/*.,pyx pxd h))
LOWEST_TESTS := tests/closed_forms tests/decision/test_decision.py tests/decision/test_choices.py \
	tests/engines/test_reports.py tests/surveys/test_survey_jobs.py

.PHONY: install demo repl doctest test test-lowest doc bench peer notebook worksheets open-questions lint check-install clean
.PRECIOUS: $(VENV)/extra-%

install: $(VENV)/installed

$(VENV)/created:
	$(CREATE)
	@echo "$(strip $(BORROWED))" > $@

$(VENV)/installed: $(VENV)/created pyproject.toml setup.py $(KERNEL)
	@echo "Installing into $(VENV). The first time takes a few minutes."
	rm -rf build
	$(PIP) $(INSTALL)
	$(RUN) -m compileall -q sage_bicrystal
	touch $@

$(VENV)/extra-%: $(VENV)/installed
	$(PIP) 'sage-bicrystal[$*]'
	touch $@

demo: install
	$(RUN) tools/demo.py

repl: install
	$(RUN) tools/repl.py

doctest: $(VENV)/extra-normaliz $(VENV)/extra-pandas
	$(RUN) tools/doctests.py --jobs=$(JOBS) sage_bicrystal README.rst doc/*.rst

test: $(VENV)/extra-test $(VENV)/extra-dask doctest
	$(RUN) -m pytest --numprocesses=$(JOBS) --dist=loadfile

# The tests that use z3, PyNormaliz, tqdm and cloudpickle, with the lowest versions that pyproject.toml allows.
test-lowest: $(VENV)/extra-test $(VENV)/extra-dask
	rm -rf $(VENV)/lowest
	$(PIP) --no-deps --target $(VENV)/lowest $$($(RUN) tools/lowest.py normaliz)
	PYTHONPATH=$(abspath $(VENV))/lowest $(RUN) -m pytest $(LOWEST_TESTS)

doc: $(VENV)/extra-doc doctest
	$(RUN) -m sphinx -q -W --keep-going -b html doc doc/_build/html
	@echo "The manual is in doc/_build/html/index.html"

bench: $(VENV)/extra-normaliz
	$(RUN) -u benchmarks/run.py

# The authors' package, for `make peer bench SAGE=sage`. It needs a full Sage, Macaulay2 and Gfan.
peer: install
	$(PIP) grobnercrystals==1.1.3

notebook: $(VENV)/extra-notebook
	$(RUN) -m ipykernel install --sys-prefix
	$(RUN) -m notebook --allow-root doc/tour.ipynb

# Run the worksheets and store their outputs, and draw the manual's figures. `make test` fails on stale outputs.
worksheets: $(VENV)/extra-test
	$(RUN) tools/worksheets.py
	$(RUN) tools/figures.py

# Repeat the long surveys in doc/data, which doc/open_questions.ipynb and doc/quiver_crystals.ipynb read.
# A stopped run resumes.
open-questions: install
	$(RUN) tools/open_questions.py

lint: $(VENV)/extra-lint
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy

check-install: install
	sh tools/check_install.sh "$(CURDIR)/$(RUN)"

clean:
	rm -rf .venv .venv-sage build dist doc/_build *.egg-info sage_bicrystal/kernel/*.so
