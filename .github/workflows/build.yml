# Builds and tests the program, the wheel and the page on Linux, macOS and Windows, and keeps what it built.
name: build
on:
  push:
    branches: [main]
    tags: ["*"]
  pull_request:
permissions:
  contents: read
defaults:
  run:
    shell: bash
env:
  RUSTUP_TOOLCHAIN: 1.95.0
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: ubuntu-24.04
            chrome: /usr/bin/google-chrome
            firefox: /usr/bin/firefox
          - system: macos-15
            chrome: /Applications/Google Chrome.app/Contents/MacOS/Google Chrome
            firefox: /Applications/Firefox.app/Contents/MacOS/firefox
          - system: windows-2025
            chrome: C:/Program Files/Google/Chrome/Application/chrome.exe
            firefox: C:/Program Files/Mozilla Firefox/firefox.exe
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      CHROME: ${{ matrix.chrome }}
      FIREFOX: ${{ matrix.firefox }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target wasm32-unknown-unknown
      - name: Get the Z3 library, and have the program look for it beside itself
        run: |
          z3=$(scripts/python.sh python/build-requirements.txt scripts/z3_library.py | tr -d '\r')
          mkdir -p target/release/deps package
          for folder in target/release target/release/deps package; do
            case $RUNNER_OS in
            Linux) cp "$z3"/libz3.so* "$folder" ;;
            macOS) cp "$z3"/libz3*.dylib "$folder" ;;
            Windows) cp "$z3"/*.dll "$folder" ;;
            esac
          done
          {
            echo "Z3_LIBRARY_PATH_OVERRIDE=$z3"
            echo "CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUSTFLAGS=-C link-arg=-Wl,-rpath,\$ORIGIN"
            echo "CARGO_TARGET_AARCH64_APPLE_DARWIN_RUSTFLAGS=-C link-arg=-Wl,-rpath,@executable_path"
          } >>"$GITHUB_ENV"
      - name: The program
        run: |
          cargo test --locked --release --no-fail-fast
          for program in euclid1d euclid1d-check; do
            cp "target/release/$program" package
            if [[ $RUNNER_OS == macOS && $program == euclid1d ]]; then
              install_name_tool -change libz3.dylib @rpath/libz3.dylib package/euclid1d
            fi
          done
          cp LICENSE python/LICENSE-Z3 package
          package/euclid1d decide examples/three-by-six-a.soc -o proof.json --expect not-euclidean
          package/euclid1d-check proof.json --profile examples/three-by-six-a.soc
          tar -czf "euclid1d-$RUNNER_OS.tar.gz" -C package .
      - name: The page
        run: scripts/page.sh test
      - name: The wheel
        run: |
          if [[ $RUNNER_OS == Linux ]]; then PATH=$PATH:$CONDA/bin; fi
          scripts/wheel.sh test
      - uses: actions/upload-artifact@v4
        with:
          name: euclid1d-${{ runner.os }}
          if-no-files-found: error
          path: |
            euclid1d-*.tar.gz
            target/wheels/*.whl
            target/euclid1d-check.html
