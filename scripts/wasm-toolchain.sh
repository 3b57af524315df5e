#!/usr/bin/env bash
# A Rust compiler that can build wasm: rustup's target, or else Debian's rustc-web with the standard
# library built from source.
#
#   wasm-toolchain.sh install
#   wasm-toolchain.sh build FEATURES   prints the path of the wasm
set -euo pipefail
source "$(dirname "$0")/shell.sh"

target=wasm32-unknown-unknown
debian_packages=(rustc-web cargo-web rust-web-src rust-web-llvm lld-22)
rustup_seconds=${COVERLAB_RUSTUP_SECONDS:-45}

has_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]; }

has_debian_route() {
    has dpkg-query && [ "$(dpkg-query -W -f '${db:Status-Status}\n' "${debian_packages[@]}" 2>/dev/null |
        grep -c '^installed')" = ${#debian_packages[@]} ]
}

# Without a network rustup hangs. macOS has no `timeout`, but it has perl.
limited() {
    if has timeout; then timeout "$rustup_seconds" "$@"; else perl -e 'alarm shift; exec @ARGV' "$rustup_seconds" "$@"; fi
}

install() {
    if has_target || has_debian_route; then return; fi
    if has rustup; then
        echo "set-up: rustup target add $target (for at most $rustup_seconds s; see COVERLAB_RUSTUP_SECONDS)"
        if limited rustup target add $target; then return; fi
    fi
    has apt-get || fail "Rust's wasm target is missing. Run this, then make again:" "  rustup target add $target"
    echo "set-up: rustup's wasm target cannot be had, so Debian's compiler will build the wasm"
    apt_install "${debian_packages[@]}"
}

build() {
    local folder=${CARGO_TARGET_DIR:-$PWD/target} options=()
    if ! has_target; then
        # A folder of links puts Debian's two programs first without hiding anything else on PATH.
        # The two compilers would rebuild each other's work, so this one has its own target folder.
        folder+=/debian
        mkdir -p "$folder/bin"
        ln -sf /usr/bin/cargo /usr/bin/rustc "$folder/bin"
        export PATH="$folder/bin:$PATH" RUSTC_BOOTSTRAP=1
        options=(-Zbuild-std=std,panic_abort)
    fi
    cargo rustc --config wasm-pack.toml --lib --crate-type cdylib --profile wasm --target $target \
        --target-dir "$folder" --no-default-features --features "$1" ${options[@]+"${options[@]}"}
    echo "$folder/$target/wasm/coverlab.wasm"
}

"$@"
