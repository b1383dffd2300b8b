name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [20, 22]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
        with:
          # One test installs the package from this repository's git URL.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: bash .ci/run
      - if: matrix.node == 22
        run: npm run build:binary
      - if: matrix.node == 22
        uses: actions/upload-artifact@v4
        with:
          name: trimline-${{ runner.os }}-${{ runner.arch }}
          path: build/trimline*
