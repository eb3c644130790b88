# Builds the packages for all three systems. A tag such as v0.1.0 also drafts a release with them.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest system that docs/installing.md promises. As a container, it outlasts the runner of that name.
          - system: ubuntu-latest
            container: ubuntu:22.04
            build: packaging/build-deb && packaging/build-archive
          - system: windows-latest
            build: choco install nsis --yes && PATH="$PATH:/c/Program Files (x86)/NSIS" packaging/build-windows
          - system: macos-latest
            build: rustup target add aarch64-apple-darwin x86_64-apple-darwin && packaging/build-macos
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.container }}
    steps:
      - if: matrix.container
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends build-essential ca-certificates curl git python3
          curl --proto '=https' --fail --silent https://sh.rustup.rs | sh -s -- -y --default-toolchain none
          echo "$HOME/.cargo/bin" >>"$GITHUB_PATH"
      - uses: actions/checkout@v5
      - run: rustup default 1.95.0
      - run: ${{ matrix.build }}
      - run: mkdir packages && find target -maxdepth 2 \( -name '*.deb' -o -name '*.tar.gz' -o -name '*-setup.exe' -o -name '*.dmg' \) -exec cp {} packages \;
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.system }}
          path: packages
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --repo "$GITHUB_REPOSITORY" ./*
        env:
          GH_TOKEN: ${{ github.token }}
