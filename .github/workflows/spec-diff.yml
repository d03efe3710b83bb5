# Tells what a pull request changes in the specs, and fails when that breaks the wire.
name: Spec diff

on:
  pull_request:
    paths: ["specs/**"]

permissions:
  contents: read

jobs:
  diff:
    runs-on: ubuntu-latest
    steps:
      # HEAD is the pull request merged into its base, so HEAD^1 is that base as it is now.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install clearspec
        run: python -m pip install --quiet --constraint requirements/dev.txt .
      - name: Write the summary
        run: clearspec diff HEAD^1 specs --format markdown --fail-on never >> "$GITHUB_STEP_SUMMARY"
      - name: Annotate the changed lines
        run: clearspec diff HEAD^1 specs --format github
