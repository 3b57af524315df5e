#!/usr/bin/env bash
# Installs what is missing: `setup.sh build` for the page and `bindgen` for its JavaScript; `lint`, `browsers`,
# `python` and `packages` for the checks; `bench` for the peers. The Makefile sets COVERLAB_TOOLS.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/shell.sh

# Installs the packages of the lock file in a folder, with these options for npm.
npm_install() (
    cd "$1"
    if cmp -s package-lock.json node_modules/.installed; then return; fi
    npm ci --include=dev "${@:2}"
    cp package-lock.json node_modules/.installed
)

need_rust() {
    cargo --version >/dev/null 2>&1 || fail "Rust is missing: install it from https://rustup.rs"
    local wanted found
    wanted=$(sed -n 's/^rust-version = "\(.*\)".*/\1/p' Cargo.toml)
    found=$(rustc --version | cut -d' ' -f2)
    printf '%s\n' "$wanted" "$found" | sort -V -c 2>/dev/null ||
        fail "Rust $wanted or later is needed, and this is $found. Run this, then make again:" \
            "  rustup update stable && rustup override set stable" \
            "Without rustup, install Rust from https://rustup.rs"
}

need_program() {
    local package=$1 setting=$2 name
    shift 2
    if [ -n "${!setting:-}" ]; then return; fi
    for name in "$@"; do if has "$name"; then return; fi; done
    has apt-get || fail "the tests need $package: put it on PATH, or set $setting to its program"
    apt_install "$package"
}

for_build() {
    case $(uname -s) in
    MINGW* | MSYS* | CYGWIN*) fail "Windows needs WSL: run wsl --install, then clone and make inside it" ;;
    esac
    need_rust
    has cc || fail "a C linker is missing: install one (on Debian: sudo apt-get install gcc)"
    has npm && node -e 'const [a, b] = process.versions.node.split("."); process.exit(a > 22 || (a == 22 && b >= 12) || (a == 20 && b >= 19) ? 0 : 1)' ||
        fail "Node.js 20.19, or 22.12 or later, is needed, with npm: install it from https://nodejs.org"
    scripts/wasm-toolchain.sh install
    npm_install .
}

# Prints the path of scripts/bindgen.rs, compiled for the crate's own version of wasm-bindgen.
# It runs for a second or two per build, so compiling it quickly matters more than its speed.
for_bindgen() {
    local version folder
    version=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
    folder=$COVERLAB_TOOLS/bindgen-$version-$(cksum <scripts/bindgen.rs | cut -d' ' -f1)
    if [ ! -x "$folder/bindgen" ]; then
        mkdir -p "$folder/src"
        cp scripts/bindgen.rs "$folder/src/main.rs"
        printf '%s\n' '[workspace]' '[package]' 'name = "bindgen"' 'edition = "2024"' "$(grep ^rust-version Cargo.toml)" \
            '[dependencies]' "wasm-bindgen-cli-support = \"=$version\"" '[profile.dev]' 'debug = false' >"$folder/Cargo.toml"
        nice -n 19 cargo build --quiet --manifest-path "$folder/Cargo.toml" --target-dir "$folder/target"
        mv "$folder/target/debug/bindgen" "$folder"
        rm -rf "$folder/target"
    fi
    echo "$folder/bindgen"
}

for_lint() {
    cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 ||
        rustup component add rustfmt clippy ||
        fail "rustfmt and clippy are missing. Run this, then make again:" "  rustup component add rustfmt clippy"
}

for_browsers() {
    need_program chromium COVERLAB_CHROMIUM chromium chromium-browser google-chrome
    # It opens a page in a fraction of the whole browser's time, but not every system has it.
    if [ -z "${COVERLAB_CHROMIUM:-}" ] && ! has chromium-headless-shell && apt-cache show chromium-headless-shell >/dev/null 2>&1; then
        (apt_install chromium-headless-shell) || echo "set-up: the browser tests will be slower without it"
    fi
    need_program firefox-esr COVERLAB_FIREFOX firefox-esr firefox
    if [ "$(uname -s)" = Linux ]; then
        need_program webkit2gtk-driver COVERLAB_WEBKIT WebKitWebDriver
        need_program xvfb COVERLAB_XVFB Xvfb
    fi
}

for_packages() {
    npm_install tests/packages --ignore-scripts
}

# Makes a Python environment of this name, with the packages of a file.
pip_install() {
    local folder=$COVERLAB_TOOLS/$1
    if cmp -s "$2" "$folder/requirements.txt"; then return; fi
    python3 -m venv "$folder" || fail "this needs Python 3.11 or later with venv (on Debian: sudo apt-get install python3-venv)"
    "$folder/bin/pip" install --quiet --requirement "$2"
    cp "$2" "$folder"
}

for_python() {
    pip_install python python/requirements.txt
}

for_bench() {
    pip_install peers benches/solvers/requirements.txt
}

"for_$1"
