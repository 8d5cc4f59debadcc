# shellcheck shell=bash
# Finds or installs what the other scripts need. They source this file; docs/setup.md describes it.

say() { printf '\n==> %s\n' "$*" >&2; }
fail() { printf '\nerror: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

case $(uname -s) in
    MINGW* | MSYS* | CYGWIN*) fail "The scripts do not run on Windows itself. Clone and run them inside WSL 2." ;;
esac
# With this set, `cd` prints where it went, and may go elsewhere.
unset CDPATH
# By convention any value but the empty one means "no colour". Trunk takes only `true` and `false`.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${WARREN_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/warren}
mkdir -p "$cache"
cache=$(cd "$cache" && pwd)
# What is built from this checkout's own code.
checkout_cache=$cache/checkouts/$(printf %s "$root" | cksum | cut -d ' ' -f 1)
cd "$root" || exit

TRUNK_VERSION=0.21.14
WASM_TARGET=wasm32-unknown-unknown
RUST_TO_BUILD=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
# An earlier Cargo cannot package a crate together with an unpublished one that it depends on.
RUST_TO_PACKAGE=1.90

# Installs Debian packages and removes none. Returns failure where there is no apt or no way to be root.
apt_install() {
    has apt-get || return 1
    local as_root=(env)
    if [ "$(id -u)" != 0 ]; then
        has sudo || return 1
        as_root=(sudo env)
    fi
    say "Installing with apt-get: $*"
    "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-remove --no-install-recommends "$@"
}

# need_rust_version 1.MINOR
need_rust_version() {
    has cargo || PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
    has cargo || fail "Rust is missing. Install it from https://rustup.rs and run this again."
    local found
    found=$(cargo --version | cut -d ' ' -f 2)
    [ "$(echo "$found" | cut -d . -f 2)" -ge "${1#1.}" ] ||
        fail "This needs Rust $1 or later, and Cargo here is $found. Run 'rustup update' and run this again."
}

need_rust() { need_rust_version "$RUST_TO_BUILD"; }
need_rust_to_package() { need_rust_version "$RUST_TO_PACKAGE"; }

need_node_modules() {
    # By exit status, since FORCE_COLOR would colour a printed answer.
    if ! has npm || ! node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)'; then
        fail "Node.js 20 or later, with npm, is missing. Install it from https://nodejs.org and run this again."
    fi
    if ! cmp -s package-lock.json node_modules/.installed-from; then
        say "Installing the npm packages"
        npm ci --ignore-scripts --no-audit --no-fund
        cp package-lock.json node_modules/.installed-from
    fi
}

# has_version COMMAND VERSION
has_version() { has "$1" && [ "$("$1" --version | cut -d ' ' -f 2)" = "$2" ]; }

# build_tool NAME OPT_LEVEL ARGUMENTS FOR cargo install
build_tool() {
    local name=$1 level=$2
    shift 2
    say "Building $name into $cache/tools. This takes some minutes, once."
    CARGO_PROFILE_RELEASE_OPT_LEVEL=$level CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
        CARGO_TARGET_DIR=$cache/tools/build cargo install --locked --root "$cache/tools" --force "$@"
    rm -rf "$cache/tools/build"
    hash -r
}

need_trunk() {
    if ! has_version trunk $TRUNK_VERSION && has micromamba; then
        say "Installing conda-forge's build of Trunk into $cache/conda"
        # If that fails, Trunk is built from source.
        if micromamba create --quiet --yes --prefix "$cache/conda" --override-channels --channel conda-forge trunk=$TRUNK_VERSION; then
            mkdir -p "$cache/tools/bin"
            ln -sf "$cache/conda/bin/trunk" "$cache/tools/bin/"
            hash -r
        fi
    fi
    # Trunk only waits for other programs, so it is not optimised. Its default features are for downloads.
    has_version trunk $TRUNK_VERSION || build_tool Trunk 0 trunk --version $TRUNK_VERSION --no-default-features
}

need_wasm_bindgen() {
    has_version wasm-bindgen "$(sed -n '/^name = "wasm-bindgen"$/{n;s/.*"\(.*\)"/\1/p;}' Cargo.lock)" ||
        build_tool wasm-bindgen 1 --path scripts/wasm-bindgen
}

# Sets `wasm_env` to the variables under which cargo can build for the browser.
need_wasm_target() {
    wasm_env=("PATH=$PATH")
    if [ -d "$(rustc --print target-libdir --target $WASM_TARGET)" ]; then return; fi
    say "Adding Rust's $WASM_TARGET target"
    if has rustup && rustup target add $WASM_TARGET; then return; fi

    say "rustup could not add it. Using Debian's Rust, which can build that target's library from source."
    if [ ! -x /usr/bin/cargo ] || [ ! -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]; then
        say "These packages conflict with Debian's rustc and rustup packages. If you have those, nothing is changed."
        apt_install rustc-web cargo-web rust-web-src ||
            fail "There is no way to build WebAssembly here. Make 'rustup target add $WASM_TARGET' work."
    fi
    local linker
    linker=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld
    [ -x "$linker" ] || fail "rust-lld is missing. It comes with the toolchains of https://rustup.rs."
    # A folder of their own, so that the rest of /usr/bin does not move up the PATH with them.
    mkdir -p "$cache/debian-rust"
    ln -sf /usr/bin/cargo /usr/bin/rustc "$cache/debian-rust/"
    wasm_env=(
        "PATH=$cache/debian-rust:$PATH"
        RUSTC_BOOTSTRAP=1
        "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
        "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker"
    )
}

need_page_tools() {
    need_rust
    need_node_modules
    PATH=$cache/tools/bin:$root/node_modules/.bin:$PATH
    need_wasm_target
    need_trunk
    need_wasm_bindgen
}

# Replaces the shell with Trunk. Dependencies are built once for all checkouts; see rustc-here for the rest.
# `erase_components` has Leptos box its views, which makes the page quicker to compile.
exec_trunk() {
    exec env "${wasm_env[@]}" \
        CARGO_BUILD_BUILD_DIR="$cache/wasm-build" \
        CARGO_TARGET_DIR="$checkout_cache/target" \
        RUSTC_WORKSPACE_WRAPPER="$root/scripts/lib/rustc-here" \
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--cfg erase_components" \
        TRUNK_SKIP_VERSION_CHECK=true \
        trunk "$@"
}

need_linters() {
    if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
        say "Adding rustfmt and clippy"
        rustup component add rustfmt clippy
    fi
    has shellcheck || apt_install shellcheck || { has brew && brew install shellcheck; } ||
        fail "ShellCheck is missing. Install it from https://www.shellcheck.net and run this again."
}

need_chromium() {
    node web/tests/support/chromium.js && return
    if [ -n "${WARREN_CHROMIUM:-}" ]; then fail "WARREN_CHROMIUM names no program: $WARREN_CHROMIUM"; fi
    apt_install chromium || fail "Chromium is missing. Install it or Chrome, or set WARREN_CHROMIUM to its path."
}
