# Every target does its own set-up. By default that is a virtual environment with the passagemath wheels.
# With SAGE=sage it is one that borrows your own Sage, and changes nothing in it.

PYTHON ?= python3
SAGE ?=

ifeq ($(SAGE),)
VENV := .venv
CREATE := $(PYTHON) -m venv $(VENV)
INSTALL := -e '.[passagemath]'
else
VENV := .venv-sage
CREATE := $(SAGE) -python tools/borrow_sage.py $(VENV)
INSTALL := --no-build-isolation -e .
endif

RUN := $(VENV)/bin/python
PIP := $(RUN) -m pip install --disable-pip-version-check --quiet
KERNEL := $(wildcard sage_bicrystal/kernel/*.pyx sage_bicrystal/kernel/*.pxd)

.PHONY: install demo repl test doc bench peer notebook worksheets open-questions lint check-install clean
.PRECIOUS: $(VENV)/extra-%

install: $(VENV)/installed

$(VENV)/created:
	$(CREATE)
	touch $@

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

test: $(VENV)/extra-test $(VENV)/extra-dask
	$(RUN) tools/doctests.py sage_bicrystal README.rst doc/*.rst
	$(RUN) -m pytest --numprocesses=2 --dist=loadfile

doc: $(VENV)/extra-doc
	$(RUN) tools/doctests.py doc/*.rst sage_bicrystal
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

# Repeat the long surveys in doc/data, which doc/open_questions.ipynb reads. A stopped run resumes.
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
