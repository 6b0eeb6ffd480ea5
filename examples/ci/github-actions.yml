# A nightly run in four shards. Copy it to .github/workflows/ in a repository that has parsecheck's
# source in the folder parsecheck/, as a submodule for instance.
name: parsecheck

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
        with:
          submodules: true
      # Exit codes 1 (a finding) and 3 (undecided) are left for the report to judge.
      - run: >
          parsecheck/scripts/run validate lark-lalr --cases 20000 --jobs "$(nproc)"
          --seed ${{ github.run_number }} --shard ${{ matrix.shard }}/${{ strategy.job-total }}
          --out out || test $? -eq 1 -o $? -eq 3
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: out
          overwrite: true

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - run: >
          parsecheck/scripts/run report shards
          --junit report/junit.xml --sarif report/report.sarif --html report/report.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          path: report
          overwrite: true
