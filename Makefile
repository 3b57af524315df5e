# `make run` serves the page, `make test` runs every check and `make dist` writes what is published.
# Each first installs what is missing.

export COVERLAB_TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/coverlab
export PATH := $(COVERLAB_TOOLS)/bin:$(PATH)

WASM := pkg/coverlab_bg.wasm
PAGE_WASM := www/wasm/coverlab_bg.wasm
SITE := dist/site/index.html
WASM_SOURCES := $(shell find src -type f -not -path 'src/bin/*') Cargo.toml Cargo.lock wasm-pack.toml \
	scripts/build-wasm.mjs

.PHONY: run test dist wasm site setup setup-test lint test-rust test-node
.DELETE_ON_ERROR:
.NOTPARALLEL:

run: site
	npx vite preview www

test: lint test-rust test-node

dist: wasm site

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

$(SITE): $(PAGE_WASM) $(shell find www/src -type f) www/index.html www/vite.config.js package-lock.json
	npx vite build www --logLevel warn

lint: setup-test $(PAGE_WASM)
	cargo fmt --check
	cargo clippy --all-targets --all-features -- -D warnings
	npx biome ci --error-on-warnings
	npx tsc

test-rust:
	cargo test

test-node: wasm
	node --test tests/wasm/*.test.mjs
