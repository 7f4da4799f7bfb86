# List the recipes
default:
    @just --list

# Run the tests
test:
    scripts/test.sh

# Run everything that CI runs
ci:
    bash .ci/run

# Count the patterns of nine points on a private one-node Slurm, with a kill and a resubmission
slurm:
    cargo build --release
    nice scripts/slurm-trial.sh "${CARGO_TARGET_DIR:-target}/release/euclid1d"

# Prove the results in certificates/ again, and rewrite the files
certificates:
    scripts/certificates.sh regenerate

# Check certificates/ with a checker that links no solver
verify:
    scripts/certificates.sh verify

# Time decide beside z3, HiGHS and preflibtools; or name another benchmark in benches/
bench *arguments:
    scripts/bench.sh {{arguments}}

# Fuzz the readers and the checker, for ten minutes each unless told otherwise
fuzz seconds="600" *targets:
    nice scripts/fuzz.sh {{seconds}} {{targets}}

# Build the Python wheel in target/wheels
wheel:
    scripts/wheel.sh build

# Build the wheel, install it afresh, and run its tests and the notebook
python:
    scripts/wheel.sh test

# Build the page as one HTML file; with "test" or "bench FILE", also drive it in Chromium and Firefox
page *task:
    scripts/page.sh {{task}}

# Type-check for Windows and macOS, and lint the workflows
other-systems:
    scripts/other-systems.sh

# Install from git and from a package, and use both outside the checkout
install-trial:
    scripts/install-trial.sh

# Have Coq prove the quick theorems, or the parts named: two, five, six, exports, seven, eight, plane, others
coq *parts:
    scripts/coq.sh {{parts}}
