# `make run` serves the page, `make test` runs every check and `make dist` writes what is published.
# Each first installs what is missing.

export COVERLAB_TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/coverlab
export PATH := $(COVERLAB_TOOLS)/bin:$(PATH)

WASM := pkg/coverlab_bg.wasm
PAGE_WASM := www/wasm/coverlab_bg.wasm
SITE := dist/site/index.html
WASM_SOURCES := $(shell find src -type f -not -path 'src/bin/*') Cargo.toml Cargo.lock wasm-pack.toml \
	scripts/build-wasm.mjs

.PHONY: run dist setup setup-test wasm site package native screenshot
.PHONY: test compile lint test-rust test-node test-packages test-page
.PHONY: bench bench-page bench-size
.DELETE_ON_ERROR:
.NOTPARALLEL:

run: site
	npx vite preview www

test: compile lint test-rust test-node test-packages test-page

# A wasm build mostly uses one core, so the native ones go on beside it.
compile: setup-test
	cargo test --quiet --no-run & native=$$!; $(MAKE) wasm site; web=$$?; wait $$native && exit $$web

dist: package site native

setup:
	@scripts/setup.sh build

setup-test: setup
	@scripts/setup.sh test

wasm: $(WASM)

$(WASM): $(filter-out src/web/page/%,$(WASM_SOURCES)) | setup
	node scripts/build-wasm.mjs package

$(PAGE_WASM): $(WASM_SOURCES) | setup
	node scripts/build-wasm.mjs page

# Also writes dist/coverlab.html.
site: $(SITE)

$(SITE): $(PAGE_WASM) $(shell find www/src -type f) www/index.html www/vite.config.js www/without-readers.js \
	package-lock.json
	npx vite build www --logLevel warn

package: wasm
	node npm/pack.mjs

native: | setup
	cargo build --release --bin coverlab
	mkdir -p dist
	cp $(or $(CARGO_TARGET_DIR),target)/release/coverlab dist/coverlab

# Retakes the README's picture.
screenshot: setup-test site
	node scripts/screenshot.mjs

# A shorter lecture: make bench-page LECTURE_MINUTES=1. Some parts alone: PARTS="frames pause".
bench-page: setup-test site native
	node benches/page/main.js $(if $(LECTURE_MINUTES),--lecture-minutes $(LECTURE_MINUTES)) $(PARTS)

# Some parts alone: make bench PARTS="targets peers".
bench: wasm native
	@scripts/setup.sh bench
	COVERLAB_PYTHON=$(COVERLAB_TOOLS)/peers/bin/python node benches/solvers/main.js $(PARTS)

bench-size: wasm native
	node benches/size.mjs

lint: setup-test $(PAGE_WASM)
	cargo fmt --check
	cargo clippy --all-targets --all-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --no-deps
	npx biome ci --error-on-warnings
	npx tsc

# One test compares the page with the command line. `cargo build` would compile that a second time.
test-page: setup-test site
	cargo test --quiet --no-run --test cli
	npx playwright test --config www

# These two run the command line that test-rust builds.
test-packages: setup-test package test-rust
	node --test --test-reporter=spec tests/packages/*.test.mjs

test-node: wasm test-rust
	node --test --test-reporter=spec tests/wasm/*.test.mjs

test-rust:
	cargo test
