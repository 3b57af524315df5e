# `make run` serves the page, `make check` is the quick check, `make test` adds the browsers, `make test-packages`
# tests what is published and `make dist` writes it. Each first installs what is missing.

export COVERLAB_TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/coverlab

WASM := pkg/coverlab_bg.wasm
PAGE_WASM := www/wasm/coverlab_bg.wasm
PYTHON_BIN := $(COVERLAB_TOOLS)/python/bin
CRATE_TESTS := tests/packages/crate.test.mjs
SITE := dist/site/index.html
WASM_SOURCES := $(shell find src -type f -not -path 'src/bin/*') Cargo.toml Cargo.lock wasm-pack.toml \
	scripts/build-wasm.mjs

# Makes two lists of targets at once. The wasm compiles on one core, and other work can use the second.
# Unlike a job in the background, both sides of a pipe end on Ctrl-C.
together = bash -o pipefail -c '$(MAKE) $(1) >&2 | $(MAKE) $(2)'

.PHONY: run dist setup browsers wasm site package native wheel screenshot
.PHONY: test check lint lint-rust lint-page test-rust test-command test-node test-python test-crate test-packages test-page
.PHONY: bench bench-page bench-size
.DELETE_ON_ERROR:
.NOTPARALLEL:

run: site
	npx vite preview www

check: lint test-rust

test: | setup
	$(call together,site,lint-rust test-rust)
	$(MAKE) lint-page test-page

dist: package site native wheel

setup:
	@scripts/setup.sh build

browsers: setup
	@scripts/setup.sh browsers

wasm: $(WASM)

$(WASM): $(filter-out src/web/page/%,$(WASM_SOURCES)) | setup
	node scripts/build-wasm.mjs package

$(PAGE_WASM): $(WASM_SOURCES) | setup
	node scripts/build-wasm.mjs page

# Also writes dist/coverlab.html.
site: $(SITE)

$(SITE): $(PAGE_WASM) $(shell find www/src www/split -type f) www/index.html www/unpack.js www/vite.config.js \
	package-lock.json
	npx vite build www --logLevel warn

package: wasm
	node npm/pack.mjs

native: | setup
	cargo build --release --bin coverlab
	mkdir -p dist
	cp $(or $(CARGO_TARGET_DIR),target)/release/coverlab dist/coverlab

wheel: | setup
	@scripts/setup.sh python
	$(PYTHON_BIN)/maturin build --release --locked --interpreter $(PYTHON_BIN)/python --out dist

# Retakes the README's picture.
screenshot: browsers site
	node scripts/screenshot.mjs

# A shorter lecture: make bench-page LECTURE_MINUTES=1. Some parts alone: PARTS="frames pause".
bench-page: browsers site native
	node benches/page/main.js $(if $(LECTURE_MINUTES),--lecture-minutes $(LECTURE_MINUTES)) $(PARTS)

# Some parts alone: make bench PARTS="targets peers".
bench: wasm native wheel
	@scripts/setup.sh bench
	$(COVERLAB_TOOLS)/peers/bin/pip install --quiet --force-reinstall dist/coverlab-*.whl
	COVERLAB_PYTHON=$(COVERLAB_TOOLS)/peers/bin/python node benches/solvers/main.js $(PARTS)

bench-size: wasm native
	node benches/size.mjs

lint: lint-rust lint-page

lint-rust: | setup
	@scripts/setup.sh lint
	cargo fmt --all --check && rustfmt --check --edition 2024 scripts/bindgen.rs
	PYO3_NO_PYTHON=1 PYO3_BUILD_EXTENSION_MODULE=1 cargo clippy --workspace --all-targets --all-features -- -D warnings

# It needs only the wasm's types, and takes those of the last build.
lint-page: | setup
	@test -e $(PAGE_WASM) || $(MAKE) $(PAGE_WASM)
	npx biome ci --error-on-warnings
	npx tsc

test-rust:
	cargo test

# The tests outside Rust use the command line too. `cargo build` would compile it a second time.
test-command:
	cargo test --quiet --no-run --test cli

test-page: browsers site test-command
	npx playwright test --config www

test-node: wasm test-command
	node --test --test-reporter=spec tests/wasm/*.test.mjs

# It tests what pip builds from the source distribution. Optimising that would take longer than the tests do.
test-python: test-command
	@scripts/setup.sh python
	$(PYTHON_BIN)/ruff format --check && $(PYTHON_BIN)/ruff check && $(PYTHON_BIN)/mypy
	rm -rf target/sdist && $(PYTHON_BIN)/maturin sdist --out target/sdist
	CARGO_PROFILE_DEV_OPT_LEVEL=0 MATURIN_PEP517_ARGS="--profile dev" PATH="$(PYTHON_BIN):$$PATH" \
		CARGO_TARGET_DIR="$(or $(CARGO_TARGET_DIR),$(CURDIR)/target)" \
		$(PYTHON_BIN)/pip install --quiet --no-cache-dir --no-build-isolation --force-reinstall target/sdist/*.tar.gz
	$(PYTHON_BIN)/pytest --quiet

test-crate: | setup
	RUSTDOCFLAGS="-D warnings" cargo doc --no-deps
	node --test --test-reporter=spec $(CRATE_TESTS)

test-packages: browsers test-command
	@scripts/setup.sh packages
	$(call together,test-node package,test-python test-crate)
	node --test --test-reporter=spec $(filter-out $(CRATE_TESTS),$(wildcard tests/packages/*.test.mjs))
