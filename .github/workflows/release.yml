# `npm run release` pushes the tag, and `npm run release:rehearse` runs these jobs on one machine.
# Started by hand, it builds and tests everything, and publishes nothing.
name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  executables:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - run: npm run build:binary
      - name: Try the executable
        run: build/trimline check .
      - name: Node's licence goes with it
        run: grep -q '^Node.js v' build/trimline.LICENSES.txt
      - name: Name both after the platform
        run: |
          platform=$(node -p 'process.platform + "-" + process.arch')
          for file in build/trimline*; do mv "$file" "build/trimline-$platform${file#build/trimline}"; done
      - uses: actions/upload-artifact@v6
        with:
          name: executable-${{ matrix.os }}
          path: build
          if-no-files-found: error

  packages:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - name: The tag names the package's version
        if: github.event_name == 'push'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npm run build:vscode
      - if: github.event_name == 'push'
        run: node scripts/release/compare-fingerprint.mjs
      - name: Pack
        run: |
          npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          # Yarn 1 would warn of them at each install.
          npm pkg delete workspaces
          npm pack --pack-destination build
          cp LICENSE dist/LICENSES.txt build
      - uses: actions/upload-artifact@v6
        with:
          name: packages
          path: build
          if-no-files-found: error

  # The last two jobs do not wait for each other, so either can fail, and be run again, alone.
  github:
    if: github.event_name == 'push'
    needs: [test, executables, packages]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - name: Make the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum trimline* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" ./* --verify-tag --generate-notes

  npm:
    if: github.event_name == 'push'
    needs: [test, executables, packages]
    runs-on: ubuntu-latest
    permissions:
      # For the provenance, and for npm to trust this workflow as the package's publisher.
      id-token: write
    steps:
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/download-artifact@v7
        with:
          name: packages
      - name: Publish
        env:
          # npm takes a trusted publisher only for a package that exists, so the first release needs a token.
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
          # npm refuses provenance from a repository that is not public.
          PROVENANCE: ${{ github.event.repository.visibility == 'public' }}
        run: |
          registry=$(npm config get registry)
          if [ -n "$NPM_TOKEN" ]; then npm config set "${registry#*:}:_authToken" "$NPM_TOKEN"; fi
          npm publish ./trimline-*.tgz --access public --provenance="$PROVENANCE"
