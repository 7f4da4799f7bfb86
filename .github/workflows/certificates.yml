# Checks the published results with a checker that links no solver.
name: certificates
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: rustup run --install 1.95.0 cargo install --locked --path . --no-default-features
      - run: euclid1d-check certificates
      - run: euclid1d-check certificates/three-by-six-a.json --profile examples/three-by-six-a.soc --expect not-euclidean
      - run: euclid1d-check certificates/obstructions --profiles certificates/obstructions --expect not-euclidean
