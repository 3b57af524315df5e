#!/usr/bin/env bash
# Installs what is missing: `setup.sh build` for the page, `test` for the checks, `bench` for the peers.
# The Makefile sets COVERLAB_TOOLS and puts its bin folder on PATH.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/shell.sh

# The tools run for a second or two per build, so compiling them quickly matters more than their speed.
cargo_install() {
    echo "set-up: cargo install $* (into $COVERLAB_TOOLS; takes a minute or two, once)"
    CARGO_TARGET_DIR="$COVERLAB_TOOLS/build" CARGO_PROFILE_DEV_DEBUG=false \
        cargo install --quiet --debug --force --root "$COVERLAB_TOOLS" "$@"
}

# Installs the packages of the lock file in a folder, with these options for npm.
npm_install() (
    cd "$1"
    if cmp -s package-lock.json node_modules/.installed; then return; fi
    npm ci --include=dev "${@:2}"
    cp package-lock.json node_modules/.installed
)

# The stated version covers the tools too: wasm-pack's locked cargo-platform is what asks for most.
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
    has wasm-pack || cargo_install wasm-pack --version 0.15.1 --locked
    local bindgen
    bindgen=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
    # The newest dependencies may outgrow the stated Rust, so they serve only where the locked ones cannot be had.
    [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $bindgen" ] ||
        cargo_install wasm-bindgen-cli --version "$bindgen" --bin wasm-bindgen --locked ||
        cargo_install wasm-bindgen-cli --version "$bindgen" --bin wasm-bindgen
    rm -rf "${COVERLAB_TOOLS:?}/build"
}

for_test() {
    cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 ||
        rustup component add rustfmt clippy ||
        fail "rustfmt and clippy are missing. Run this, then make again:" "  rustup component add rustfmt clippy"
    need_program chromium COVERLAB_CHROMIUM chromium chromium-browser google-chrome
    need_program firefox-esr COVERLAB_FIREFOX firefox-esr firefox
    if [ "$(uname -s)" = Linux ]; then
        need_program webkit2gtk-driver COVERLAB_WEBKIT WebKitWebDriver
        need_program xvfb COVERLAB_XVFB Xvfb
    fi
    npm_install tests/packages --ignore-scripts
}

for_bench() {
    local peers=$COVERLAB_TOOLS/peers wanted=benches/solvers/requirements.txt
    if cmp -s $wanted "$peers/requirements.txt"; then return; fi
    python3 -m venv "$peers" || fail "the peers need Python 3 with venv (on Debian: sudo apt-get install python3-venv)"
    "$peers/bin/pip" install --quiet --requirement $wanted
    cp $wanted "$peers"
}

"for_$1"
