# A tag such as v1.2.3 builds a package and an archive for each system, and drafts a release with them.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-22.04, system: linux-x86_64 }
          - { runner: windows-latest, system: windows-x86_64 }
          - { runner: macos-latest, system: macos-arm64 }
    runs-on: ${{ matrix.runner }}
    env:
      NAME: towpath-${{ github.ref_name }}-${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable && rustup default stable
      - run: cargo test --locked
      - name: Need no Visual C++ runtime
        if: runner.os == 'Windows'
        run: echo "RUSTFLAGS=-C target-feature=+crt-static" >>"$GITHUB_ENV"
      - run: cargo build --locked --profile dist
      - name: Pack
        run: |
          mkdir -p dist "$NAME/assets/epsg"
          cp -r README.md LICENSE docs projects "$NAME"
          cp assets/epsg/README.md "$NAME/assets/epsg"
          cp assets/hull.csv assets/icon.svg "$NAME/assets"
          if [ "$RUNNER_OS" = Windows ]; then
            cp target/dist/towpath.exe target/dist/towpathw.exe "$NAME"
            7z a "dist/$NAME.zip" "$NAME"
          else
            cp -r target/dist/towpath packaging "$NAME"
            tar czf "dist/$NAME.tar.gz" "$NAME"
          fi
          "$NAME/towpath" check "$NAME/projects/ringvaart.towpath"
      - if: runner.os == 'Linux'
        run: packaging/linux/build target/dist dist
      - if: runner.os == 'macOS'
        run: packaging/macos/build target/dist dist
      - if: runner.os == 'Windows'
        run: |
          choco install nsis --yes --no-progress
          PATH="$PATH:/c/Program Files (x86)/NSIS" packaging/windows/build target/dist dist
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: dist/*

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes towpath*
        env:
          GH_TOKEN: ${{ github.token }}
