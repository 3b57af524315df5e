# Every check but those that need the public benchmark files, which say that they were skipped.
name: Test

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      # The runner has Rust, Chrome and Firefox; make installs the rest.
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/coverlab
            ~/.cargo/registry
          key: tools-${{ runner.os }}-${{ hashFiles('Cargo.lock', 'scripts/*') }}
      - run: make test
      - run: make test-packages
      # The site that is deployed is the one that was tested.
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist/site
