# What the build scripts share. Each runs at the top of the repository.
set -euo pipefail
umask 022
cd "$(dirname "${BASH_SOURCE[0]}")/.."

version="$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)"
target="${CARGO_TARGET_DIR:-target}"
python="$(command -v python3 || command -v python)"

# Makes FOLDER, empty.
fresh() {
    rm -rf "$1"
    mkdir -p "$1"
}

# Puts the manual, the samples and the licences in FOLDER. TARGET says whose dependencies they are.
add_documents() {
    mkdir -p "$1/benches"
    cp -R README.md LICENSE-MIT LICENSE-APACHE docs instances "$1"
    cp benches/README.md "$1/benches"
    rm "$1/docs/images/retake"
    "$python" packaging/notices ${2:+"$2"} >"$1/THIRD-PARTY.txt"
}

# Lays out all that goes under /usr on Linux, in FOLDER.
add_linux_files() {
    cargo build --release --locked
    local cli="$target/release/horarium-cli" share="$1/share"
    install -Ds -t "$1/bin" "$target/release/horarium" "$cli"
    install -Dm644 -t "$share/applications" packaging/linux/horarium.desktop
    install -Dm644 -t "$share/mime/packages" packaging/linux/horarium.xml
    install -Dm644 assets/icon.svg "$share/icons/hicolor/scalable/apps/horarium.svg"
    install -Dm644 assets/icon.png "$share/pixmaps/horarium.png"
    install -Dm644 -t "$share/man/man1" packaging/linux/horarium.1
    "$cli" manual-pages "$share/man/man1" >/dev/null
    gzip -9n "$share"/man/man1/*
    "$cli" completions bash | install -Dm644 /dev/stdin "$share/bash-completion/completions/horarium-cli"
    "$cli" completions zsh | install -Dm644 /dev/stdin "$share/zsh/vendor-completions/_horarium-cli"
    "$cli" completions fish | install -Dm644 /dev/stdin "$share/fish/vendor_completions.d/horarium-cli.fish"
    add_documents "$share/doc/horarium"
    chmod -R u=rwX,go=rX "$1"
}
