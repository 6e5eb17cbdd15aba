# Rejects a build unless its executable is what its source compiles to, with every optimisation validated.
#
# Copy this to .github/workflows/, and set two repository variables: PUREC_REPOSITORY, the URL of
# purec's Git repository, and PUREC_REVISION, the commit of it that you trust.
# The audit job believes nothing that the build job hands it, so any other builder can take its place.
name: audit

on: [push, pull_request]

permissions:
  contents: read

env:
  SOURCE: main.hs
  EXECUTABLE: build/main
  PUREC_REPOSITORY: ${{ vars.PUREC_REPOSITORY }}
  PUREC_REVISION: ${{ vars.PUREC_REVISION }}
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: Install purec
        run: |
          sudo apt-get update && sudo apt-get install -y libgmp-dev
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
          cargo install --locked --git "$PUREC_REPOSITORY" --rev "$PUREC_REVISION" purec
      - name: Compile
        run: |
          mkdir -p build
          purec --certify "$SOURCE" -o "$EXECUTABLE"
      - uses: actions/upload-artifact@v4
        with:
          name: build
          path: build/

  audit:
    needs: build
    # The same system as the builder's, since the audit links the program again.
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: Install the checkers
        run: |
          sudo apt-get update && sudo apt-get install -y libgmp-dev
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
          cargo install --locked --git "$PUREC_REPOSITORY" --rev "$PUREC_REVISION" purecheck pureaudit
      - uses: actions/download-artifact@v4
        with:
          name: build
          path: build/
      - name: Audit
        run: |
          purecheck --min-format 2 build/
          pureaudit "$EXECUTABLE" --source "$SOURCE" --html audit.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: audit-report
          path: audit.html
