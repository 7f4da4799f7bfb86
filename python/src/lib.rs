//! The native part of the Python package. Results cross as the command line's JSON.

mod certificate;
mod crossing;
mod reading;
mod told;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command `euclid1d`, which ends the process.
#[pyfunction]
fn main(py: Python, arguments: Vec<OsString>) {
    py.detach(|| euclid1d::cli::main_with(arguments))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<reading::Read>()?;
    module.add_class::<reading::Found>()?;
    module.add_class::<certificate::Certificate>()?;
    module.add_function(wrap_pyfunction!(told::prove, module)?)?;
    module.add_function(wrap_pyfunction!(told::census, module)?)?;
    module.add_function(wrap_pyfunction!(told::obstructions, module)?)?;
    module.add_function(wrap_pyfunction!(told::audit, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))
}
