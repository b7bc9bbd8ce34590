name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD" && .ci/run

  others:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    env:
      KEYLINE_OFFLINE: 1
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.6
      - run: deno task test:portable
      - if: runner.os == 'macOS'
        run: deno task test tests/platform tests/cli

  binaries:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.6
      - run: deno task compile --all
      - run: .ci/archive
      - uses: actions/upload-artifact@v4
        with:
          name: keyline
          path: dist/release/

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [linux, others, binaries]
    runs-on: ubuntu-latest
    permissions:
      contents: write
      # JSR takes this in place of a secret.
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - name: Check that the tag names the package's version
        run: |
          version=$(jq -r .version deno.json)
          if [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "the tag is $GITHUB_REF_NAME, but deno.json has $version" >&2
            exit 1
          fi
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.6
      - uses: actions/download-artifact@v4
        with:
          name: keyline
          path: dist/release
      - run: deno task pack --output dist/release/keyline.tgz
      - run: deno task publish
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dist/release/*
        env:
          GH_TOKEN: ${{ github.token }}
