name: Systems

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test-and-build:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    steps:
      # Snapshots and samples are compared byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal --no-self-update
      - run: cargo +1.95 test --locked
      - run: cargo +1.95 build --locked --release
      - uses: actions/upload-artifact@v4
        with:
          name: bitlens-${{ runner.os }}-${{ runner.arch }}
          path: |
            target/release/bitlens
            target/release/bitlens.exe
          if-no-files-found: error
