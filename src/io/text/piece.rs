//! The text of a record, cut from its source.

use std::ops::Range;
use std::sync::Arc;

use super::digits::Digits;
use crate::io::mention::Mention;

/// The text of one JSON value, of one tuple under its header, or of what stands under no header.
pub(in crate::io) struct Piece {
    pub line: usize,
    pub text: Vec<u8>,
    pub kind: PieceKind,
    /// What the top of the file says.
    pub heading: Option<Arc<[Mention]>>,
    pub taken: Vec<Taken>,
    /// The bytes that these take.
    pub packed: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::io) enum PieceKind {
    Json,
    Headed,
    Bare,
}

/// Lines of a MeatAxe matrix that are packed already, and are missing from the text.
pub(in crate::io) struct Taken {
    /// The line of the matrix's header.
    pub header: usize,
    pub lines: Range<usize>,
    pub digits: Digits,
}

impl Piece {
    pub fn new(line: usize, kind: PieceKind, heading: Option<Arc<[Mention]>>) -> Self {
        Self {
            line,
            text: Vec::new(),
            kind,
            heading,
            taken: Vec::new(),
            packed: 0,
        }
    }

    /// The numbers of the lines in the text.
    pub fn numbers(&self) -> impl Iterator<Item = usize> + use<> {
        let gaps = Vec::from_iter(self.taken.iter().map(|taken| taken.lines.clone()));
        let mut gaps = gaps.into_iter().peekable();
        std::iter::successors(Some(self.line), move |number| {
            Some(
                gaps.next_if(|gap| gap.start == number + 1)
                    .map_or(number + 1, |gap| gap.end),
            )
        })
    }

    /// About how many bytes it holds.
    pub fn size(&self) -> usize {
        self.text.len() + self.packed
    }
}
