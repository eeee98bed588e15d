//! Why matrices, tuples or representations do not fit together.

use num_bigint::BigUint;

/// Why matrices, tuples or representations do not fit together.
///
/// Places are counted from 0 in the fields, and from 1 in the messages.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum Error {
    /// A row is longer or shorter than the first.
    #[error("row {} has {found} entries, but the first row has {expected}", row + 1)]
    #[non_exhaustive]
    RaggedRows {
        row: usize,
        expected: usize,
        found: usize,
    },

    /// An index names no element of the field.
    #[error("row {}, column {}: {index} is not below the order of the field, {order}", row + 1, col + 1)]
    #[non_exhaustive]
    IndexOutsideField {
        row: usize,
        col: usize,
        index: BigUint,
        order: BigUint,
    },

    /// A member of a tuple, or the matrix of an arrow, has the wrong shape.
    #[error("matrix {} is {}×{}, but must be {}×{}", member + 1, found.0, found.1, expected.0, expected.1)]
    #[non_exhaustive]
    MixedShapes {
        member: usize,
        expected: (usize, usize),
        found: (usize, usize),
    },

    /// The shapes of two operands do not fit.
    #[error("the shapes {}×{} and {}×{} do not fit", left.0, left.1, right.0, right.1)]
    #[non_exhaustive]
    ShapeMismatch {
        left: (usize, usize),
        right: (usize, usize),
    },

    /// Two tuples have different numbers of members.
    #[error("one tuple has {left} matrices and the other {right}")]
    #[non_exhaustive]
    LengthMismatch { left: usize, right: usize },

    /// The operands lie over different fields.
    #[error("the matrices lie over different fields")]
    MixedFields,

    /// An empty list shows neither a field nor a shape.
    #[error(
        "an empty list of matrices shows no field and no shape: give them with `Tuple::with_shape`"
    )]
    NoMatrices,

    /// Square matrices are needed.
    #[error(
        "the matrices are {rows}×{cols}, but {action} needs square ones: use the left-right action"
    )]
    #[non_exhaustive]
    NotSquare {
        rows: usize,
        cols: usize,
        action: &'static str,
    },

    /// A change of basis is not invertible.
    #[error("the change of basis is not invertible")]
    Singular,

    /// An arrow starts or ends at a vertex that does not exist.
    #[error("arrow {} names vertex {vertex}, but the {vertices} vertices are numbered from 0", arrow + 1)]
    #[non_exhaustive]
    NoSuchVertex {
        arrow: usize,
        vertex: usize,
        vertices: usize,
    },

    /// Two representations belong to different quivers.
    #[error("the representations belong to different quivers")]
    MixedQuivers,

    /// A place lies outside a matrix.
    #[error("row {}, column {} is outside a matrix of shape {}×{}", row.saturating_add(1), col.saturating_add(1), shape.0, shape.1)]
    #[non_exhaustive]
    OutsideMatrix {
        row: usize,
        col: usize,
        shape: (usize, usize),
    },

    /// A subspace is not a submodule.
    #[error("matrix {} does not map the subspace into itself", member + 1)]
    #[non_exhaustive]
    NotInvariant { member: usize },

    /// A tensor product or a power would not fit in memory.
    #[error("the result would have more than 2^36 entries")]
    TooManyEntries,

    /// A member of a tuple must be invertible, and is not.
    #[error("matrix {} is singular, but the dual module and invariant forms need invertible ones", member + 1)]
    #[non_exhaustive]
    SingularMember { member: usize },

    /// The search for a form under congruence in characteristic 2 is expected to take this long,
    /// which is more than the [`Effort`](crate::tensor::Effort) allows.
    #[error(
        "congruence in characteristic 2 needs a search, which is beyond reach: it would take {estimate}, or more"
    )]
    #[non_exhaustive]
    BeyondReach { estimate: crate::tensor::Estimate },

    /// That search would have to hold too many vectors, whatever the limit on time.
    #[error(
        "congruence in characteristic 2 needs a search, which is beyond reach: it would have to hold too many vectors in memory"
    )]
    SearchTooLarge,

    /// The work was cancelled through its [`Monitor`](crate::Monitor).
    #[error(transparent)]
    Cancelled(#[from] crate::Cancelled),

    /// Tuples under congruence are no representations of a quiver, and the maps between them form
    /// no vector space.
    #[error(
        "Hom and quivers are not defined under congruence, where the maps form no vector space: use the left-right action or conjugation"
    )]
    CongruenceIsNotLinear,

    /// Qiao and Sun's algorithm covers the other two actions.
    #[error("the hierarchical method does not cover congruence: use the default method")]
    CongruenceNeedsSpin,
}
