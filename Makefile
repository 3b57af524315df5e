# `make run` serves the page, `make test` runs every check and `make dist` writes what is published.
# Each first installs what is missing.

export COVERLAB_TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/coverlab
export PATH := $(COVERLAB_TOOLS)/bin:$(PATH)

WASM := pkg/coverlab_bg.wasm
WASM_SOURCES := $(shell find src -type f -not -path 'src/bin/*') Cargo.toml Cargo.lock wasm-pack.toml \
	scripts/build-wasm.mjs

.PHONY: run test dist wasm setup setup-test lint test-rust test-node
.DELETE_ON_ERROR:
.NOTPARALLEL:

test: lint test-rust test-node

dist: wasm

setup:
	@scripts/setup.sh build

setup-test: setup
	@scripts/setup.sh test

wasm: $(WASM)

$(WASM): $(filter-out src/web/page/%,$(WASM_SOURCES)) | setup
	node scripts/build-wasm.mjs package

lint: setup-test wasm
	cargo fmt --check
	cargo clippy --all-targets --all-features -- -D warnings
	npx biome ci

test-rust:
	cargo test

test-node: wasm
	node --test tests/wasm/*.test.mjs
