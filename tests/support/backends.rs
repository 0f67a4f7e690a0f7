//! Lets one file of tests be compiled once for each backend.

/// Adds `backend = ...` to a grammar. Each module of tests defines `grammar!` with it.
macro_rules! with_backend {
    ($backend:ident #[slr::grammar $(($($options:tt)*))?] $($item:tt)*) => {
        #[::slr::grammar(backend = $backend, $($($options)*)?)]
        $($item)*
    };
}
