# For the repository of Lark, with parsecheck's source as the submodule .github/parsecheck. For
# another tool, change TOOL, and the variable that points to a checkout (see docs/tools/tools.md).
name: parsecheck

on:
  pull_request:
  schedule:
    - cron: "17 2 * * *"

permissions:
  actions: read # upload-sarif needs it in a private repository
  contents: read
  security-events: write

env:
  TOOL: lark-lalr

jobs:
  # Only this job ever compiles parsecheck, and only when the submodule has changed.
  build:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates zstd
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: ./.github/parsecheck
      - uses: actions/upload-artifact@v4
        with:
          name: parsecheck
          path: .parsecheck-archive/*.tar.gz
          include-hidden-files: true

  # A pull request fails if it gets a case wrong that its base gets right. A night fails on what the
  # baseline does not know: commit the --out folder of a long run as .github/parsecheck-baseline.
  search:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}/4
      SEED: ${{ github.run_number }}
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/checkout@v4
        if: github.event_name == 'pull_request'
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          path: base
      - uses: actions/download-artifact@v4
        with:
          name: parsecheck
      - run: mv parsecheck-*.tar.gz parsecheck.tar.gz
      - uses: ./.github/parsecheck
        with:
          archive: parsecheck.tar.gz
      # The report gives the verdict, and it fails if a shard has left no result.
      - name: Against the base
        if: github.event_name == 'pull_request'
        continue-on-error: true
        run: >
          PYTHONPATH="$PWD" parsecheck validate "$TOOL" --against-env PYTHONPATH="$PWD/base"
          --time 2m --jobs "$(nproc)" --seed "$SEED" --shard "$SHARD" --out out
      - name: Against the baseline
        if: github.event_name == 'schedule'
        continue-on-error: true
        run: >
          PYTHONPATH="$PWD" parsecheck validate "$TOOL" --baseline .github/parsecheck-baseline
          --time 40m --jobs "$(nproc)" --seed "$SEED" --shard "$SHARD" --out out
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: out
          overwrite: true

  report:
    needs: search
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/download-artifact@v4
        with:
          path: artifacts
      - run: mv artifacts/parsecheck/*.tar.gz parsecheck.tar.gz
      - uses: ./.github/parsecheck
        with:
          archive: parsecheck.tar.gz
          report: artifacts
      - uses: github/codeql-action/upload-sarif@v4
        if: ${{ !cancelled() && hashFiles('artifacts/report/parsecheck.sarif') != '' }}
        with:
          sarif_file: artifacts/report/parsecheck.sarif
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: artifacts/report
          overwrite: true
