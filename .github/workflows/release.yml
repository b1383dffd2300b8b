name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  executables:
    strategy:
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm run build:binary
      - name: Try the executable, and name it after its platform
        run: |
          build/trimline check .
          platform=$(node -p 'process.platform + "-" + process.arch')
          for file in build/trimline*; do mv "$file" "${file/trimline/trimline-$platform}"; done
      - uses: actions/upload-artifact@v4
        with:
          name: executable-${{ matrix.os }}
          path: build/trimline-*
          if-no-files-found: error

  publish:
    needs: [test, executables]
    runs-on: ubuntu-latest
    permissions:
      contents: write
      # For the provenance, and for npm to trust this workflow as the package's publisher.
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: The tag names the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: executable-*
          merge-multiple: true
          path: build
      - name: Write the checksums
        working-directory: build
        run: sha256sum trimline-* > SHA256SUMS
      - name: Publish to npm
        run: |
          npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          npm publish --provenance --access public
      - name: Make the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" build/* dist/LICENSES.txt --verify-tag --generate-notes
