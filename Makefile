# Every target sets up what it needs. `make` lists them.

PYTHON ?= python3
# Blender's module exists for one Python version at a time.
BLENDER_PYTHON ?= $(PYTHON)

BIN := .venv/bin
RUN := $(BIN)/brick2mesh
SYSTEM_PACKAGES := prusa-slicer admesh assimp-utils graphviz openscad chromium \
	texlive-latex-base texlive-pictures poppler-utils librsvg2-bin \
	libx11-6 libxrender1 libxfixes3 libxi6 libxkbcommon0 libsm6 libgl1

.PHONY: help demo test test-apps test-pythons lint format bench fuzz gallery render system-packages clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-16s %s\n", $$1, $$2 }' Makefile

demo: .venv/installed ## Write the paper's examples and the finished x^4 into out/
	$(RUN) export samples/paper-3d.toml $(foreach s,glb obj stl png,-o out/paper-3d.$s)
	$(RUN) export samples/paper-4d.toml $(foreach s,glb obj stl png,-o out/paper-4d.$s)
	$(RUN) "x^4" -o out/cube.glb -o out/cube.png
	@printf '\n%s\n  %s\n%s\n' 'The files are in out/. To build your own polynomial, run:' \
		'$(RUN) "(x+1)(x+2)" -o tiles.glb' \
		'$(RUN) --help tells the rest. After ". $(BIN)/activate" it is just brick2mesh.'

test: .venv/developing ## Run the tests that need only Python
	$(BIN)/pytest -n auto --maxprocesses 4 --ignore=tests/apps --ignore=tests/pythons

test-apps: .venv/developing system-packages .apps/blender/installed .apps/cad/installed .apps/node_modules/three ## Install Blender, PrusaSlicer and others, and test against them
	$(BIN)/pytest -n 2 tests/apps

test-pythons: .venv/developing ## Run the wheel on several Pythons, and with the lowest dependencies
	$(BIN)/pytest -n 2 -rP tests/pythons

lint: .venv/developing ## Check with ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

format: .venv/developing ## Format the code
	$(BIN)/ruff format .

bench: .venv/developing system-packages ## Time whole runs against their peers
	$(BIN)/python -m tests.benchmarks.run

fuzz: .venv/developing ## Fuzz the polynomial and spec readers with atheris, for ten minutes
	$(BIN)/pip install -q atheris
	$(BIN)/python -m tests.fuzz -max_total_time=600

gallery: .venv/installed ## Draw the pictures in docs/ again
	$(BIN)/python docs/gallery.py

render: .venv/installed .apps/blender/installed ## Render the README's picture in Blender
	$(RUN) "x^4" -o out/cube.glb
	$(RUN) "a^3-b^3" -o out/cubes.glb
	.apps/blender/bin/python docs/render.py docs/images/render.png out/cube.glb out/cubes.glb \
		--samples 128

system-packages: ## Install the programs for test-apps, where apt exists
	@if command -v apt-get >/dev/null && ! dpkg -s $(SYSTEM_PACKAGES) >/dev/null 2>&1; then \
		sudo=$$([ $$(id -u) = 0 ] || echo sudo); $$sudo apt-get update -qq && \
		$$sudo env DEBIAN_FRONTEND=noninteractive \
			apt-get install -y -qq --no-install-recommends $(SYSTEM_PACKAGES); \
	fi

clean: ## Remove all that these targets made
	rm -rf .venv .apps out samples/out build dist *.egg-info

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e .
	touch $@

.venv/developing: .venv/installed
	$(BIN)/pip install -q -e '.[dev]'
	touch $@

.apps/blender/installed:
	$(BLENDER_PYTHON) -m venv .apps/blender
	.apps/blender/bin/pip install -q bpy
	touch $@

.apps/cad/installed:
	$(PYTHON) -m venv .apps/cad
	.apps/cad/bin/pip install -q cadquery-ocp-novtk
	touch $@

# One command installs both, since npm removes any package that it was not asked for.
.apps/node_modules/three:
	npm install --prefix .apps --no-save --no-package-lock --no-audit --no-fund \
		gltf-validator 'three@>=0.188 <1'
