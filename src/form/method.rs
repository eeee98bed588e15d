//! The choice of engine.

/// The engine that computes a form. Forms of different methods cannot be compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fast engine, scheme `spin-1`. Under congruence it gives the scheme `congruence-1`, and
    /// in characteristic 2 `congruence-even-1`.
    #[default]
    Spin,
    /// Qiao and Sun's algorithm, scheme `hierarchical-1`.
    Hierarchical,
}

impl Method {
    /// The name under which the form and the digest of a tuple never change, under the left-right
    /// action and conjugation. [`CanonicalForm::scheme`](crate::CanonicalForm::scheme) has it for
    /// every action.
    pub fn scheme(self) -> &'static str {
        match self {
            Self::Spin => "spin-1",
            Self::Hierarchical => "hierarchical-1",
        }
    }
}
