//! Fields as files name them, and the fields that the names stand for.

mod any;
mod guard;
#[cfg(feature = "serde")]
mod named;
mod recent;
mod spec;
mod spelling;

pub use any::AnyField;
pub use guard::GuessGuard;
#[cfg(feature = "serde")]
pub use named::NamedField;
pub(super) use recent::Recent;
pub use spec::FieldSpec;
pub(super) use spelling::polynomial;
