# Shared by the set-up scripts, which source it.

has() { command -v "$1" >/dev/null 2>&1; }

fail() {
    printf 'set-up: %s\n' "$@" >&2
    exit 1
}

# Installs Debian packages, or says what to run. It never removes a package and asks for no password.
apt_install() {
    local command="apt-get install --yes --no-install-recommends --no-remove $*" sudo=
    if [ "$(id -u)" != 0 ]; then
        sudo -n true 2>/dev/null || fail "installing $* needs root. Run this, then make again:" \
            "  sudo apt-get update && sudo $command"
        sudo=sudo
    fi
    echo "set-up: installing the Debian packages $*"
    $sudo apt-get update -qq || true
    $sudo env DEBIAN_FRONTEND=noninteractive $command -qq >/dev/null || fail "this failed: $command"
}
