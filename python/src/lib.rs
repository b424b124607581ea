//! The native part of the Python package. It runs calls of the `lacuna` library and returns their results as plain tuples,
//! which the Python part turns into the objects that users see.

mod call;
mod routines;
mod session;
mod value;
mod vector;
mod worker;

#[pyo3::pymodule(gil_used = false)]
mod _native {
    #[pymodule_export]
    use crate::call::exchange_limits;
    #[pymodule_export]
    use crate::routines::{
        absolute, directions, factor, gaps, irreducibility, newton, plot, project, real_roots, reduce, roots,
        search,
    };
    #[pymodule_export]
    use crate::session::{Card, Session};
    #[pymodule_export]
    use crate::value::Value;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
