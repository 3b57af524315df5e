name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/tools
      # The public benchmark files are not in the repository. The tests that need them say that they
      # were skipped, which CI=true would turn into a failure.
      - run: env -u CI make test
