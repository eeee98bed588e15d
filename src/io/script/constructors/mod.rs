//! The functions that data is written with, in one table for all systems.

mod elements;
mod fields;
mod groups;
mod matrices;
pub(super) mod quivers;

pub(super) use matrices::coerce;

use super::scope::Scope;
use super::value::Value;
use crate::io::ReadError;
use crate::io::error::{excerpt, refuse};

/// A call. The owner of a method, as `F` in `F.gen()`, is its first argument.
#[derive(Default)]
pub(super) struct Call<'a> {
    pub name: &'a str,
    pub plain: Vec<Value>,
    pub named: Vec<(&'a str, Value)>,
}

type Constructor = fn(&mut Scope, Call) -> Result<Value, ReadError>;

/// Each constructor after its names.
#[rustfmt::skip]
const CONSTRUCTORS: &[(&[&str], Constructor)] = &[
    (&["Z"], fields::root),
    (&["ZmodpZObj", "ZmodnZObj"], fields::residue),
    (&["GF", "FiniteField", "GaloisField", "finite_field"], fields::finite_field),
    (&["ext", "extension"], fields::extension),
    (&["Integers", "IntegerRing", "Zmod", "ZmodnZ", "IntegerModRing"], fields::integers),
    (&["PolynomialRing", "polynomial_ring"], fields::polynomial_ring),
    (&["Polynomial"], fields::polynomial),
    (&["polygen", "Indeterminate", "X"], fields::variable),
    (&["gen"], fields::generator),
    (&["One", "one", "Zero", "zero"], fields::neutral),
    (&["PrimitiveElement", "PrimitiveRoot"], fields::primitive),
    (&["from_integer", "fetch_int"], fields::from_integer),
    (&["int", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"], matrices::array),
    (&["array", "asarray"], matrices::array),
    (&["Matrix", "matrix", "ImmutableMatrix", "NewMatrix"], matrices::matrix),
    (&["SparseMatrix"], matrices::sparse),
    (&["CambridgeMatrix"], matrices::cambridge),
    (&["IdentityMat", "IdentityMatrix", "identity_matrix"], matrices::identity),
    (&["NullMat", "ZeroMatrix", "zero_matrix"], matrices::zero),
    (&["DiagonalMat", "DiagonalMatrix", "diagonal_matrix"], matrices::diagonal),
    (&["PermutationMat", "PermutationMatrix"], groups::permutation_matrix),
    (&["PermList", "Permutation", "PermutationGroupElement"], groups::permutation),
    (&["Sym", "SymmetricGroup"], groups::symmetric),
    (&["PermutationGroup"], groups::permutation_group),
    (&["GL", "GeneralLinearGroup", "MatrixAlgebra", "MatrixRing", "MatrixSpace", "matrix_space"], groups::generated),
    (&["KMatrixSpace", "RMatrixSpace", "MatrixGroup", "matrix_group", "Group", "GroupWithGenerators"], groups::generated),
    (&["GroupByGenerators", "Algebra", "AlgebraWithOne"], groups::generated),
    (&["sub", "Subgroup", "subgroup"], groups::part),
    (&["GModuleByMats", "GModule", "RModule", "NaturalGModule"], groups::module),
    (&["PermutationGModule", "PermutationModule"], groups::module),
    (&["GeneratorsOfGroup", "GeneratorsOfAlgebra", "Generators", "gens", "generators"], groups::generators),
    (&["rec"], groups::record),
    (&["Quiver"], quivers::quiver),
    (&["DynkinQuiver"], quivers::dynkin),
    (&["PathAlgebra"], quivers::path_algebra),
    (&["RightModuleOverPathAlgebra", "RightModuleOverPathAlgebraNC"], quivers::module),
];

/// Options that only say how a value is stored or shown.
const IDLE_OPTIONS: &[&str] = &[
    "name",
    "names",
    "impl",
    "implementation",
    "repr",
    "sparse",
    "dtype",
    "immutable",
    "compile",
    "proof",
    "check",
    "cached",
];

fn find(name: &str) -> Option<Constructor> {
    let row = CONSTRUCTORS.iter().find(|(names, _)| names.contains(&name));
    row.map(|&(_, constructor)| constructor)
}

/// The name without the Python module that it comes from.
pub(super) fn unqualified(name: &str) -> &str {
    match name.split_once('.') {
        Some(("np" | "numpy" | "galois" | "sympy" | "Oscar" | "Nemo", name)) => name,
        _ => name,
    }
}

pub(super) fn is_constructor(name: &str) -> bool {
    find(unqualified(name)).is_some()
}

pub(super) fn construct(scope: &mut Scope, mut call: Call) -> Result<Value, ReadError> {
    call.name = unqualified(call.name);
    // GAP's filters, such as `IsPlistMatrixRep`, say how a value is stored too.
    call.plain.retain(|value| !matches!(value, Value::Other));
    call.named.retain(|(key, _)| !IDLE_OPTIONS.contains(key));
    let takes_options = ["GF", "FiniteField", "GaloisField", "rec"].contains(&call.name);
    match (find(call.name), call.named.first()) {
        (None, _) => Err(call.not_understood()),
        (_, Some((key, _))) if !takes_options => {
            refuse!("the option {} is not understood", excerpt(key))
        }
        (Some(constructor), _) => constructor(scope, call),
    }
}

impl Call<'_> {
    pub fn not_understood(&self) -> ReadError {
        ReadError::malformed(format_args!(
            "{} with these arguments is not understood: print the matrices themselves",
            excerpt(self.name)
        ))
    }
}
