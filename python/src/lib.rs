//! The native part of the Python package. It moves indices between Python and the library, and
//! holds no mathematics. The package's typed Python converts users' objects, and `_native.pyi`
//! describes what stands here.

mod census;
mod classify;
mod failure;
mod field;
mod files;
mod form;
mod indices;
mod keys;
mod limits;
mod object;
mod run;
mod structure;
mod tensor;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        census::Census,
        classify::{Classifier, check_fields, merge_tables, write_table},
        field::Field,
        files::{read_file, read_members, read_text, write_object},
        form::{Form, canonical_form, isomorphism, random_equivalent, time_form},
        keys::read_keys,
        limits::{check_shape, set_limits},
        object::Object,
        structure::{
            Maps, automorphisms, composition_factors, dual_module, frobenius_form, hierarchy, hom,
            invariant_forms, is_irreducible, series,
        },
        tensor::{TensorForm, random_tensor, tensor_form, tensor_isomorphism},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        tuplecanon::linalg::instruction_set().map_err(crate::failure::Failure::from)?;
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
