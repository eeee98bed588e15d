//! Why a file gives no keys, or a seed no tensor.

use crate::tensor::TensorError;

/// Why a file gives no keys, or a seed no tensor.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum KeyError {
    /// The source cannot be read.
    #[error(transparent)]
    Source(#[from] std::io::Error),

    /// A line of text is neither hex nor a line of a response file.
    #[error("line {line}: {fault}")]
    #[non_exhaustive]
    Text { line: usize, fault: String },

    /// The text holds no key.
    #[error("it holds neither hex digits nor a line `pk = …`")]
    NoKeys,

    /// A key is longer than the reader's limit.
    #[error("it is longer than {limit} bytes")]
    #[non_exhaustive]
    TooLong { limit: usize },

    /// The key does not fit its layout.
    #[error(transparent)]
    Layout(#[from] TensorError),

    /// It is not certain how the scheme's own program would expand this seed.
    #[error("the seed is not expanded: {reason}")]
    #[non_exhaustive]
    Seed { reason: &'static str },
}
