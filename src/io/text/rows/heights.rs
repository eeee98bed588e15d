//! Decides where, in a run of rows, one matrix ends and the next starts.

use super::{Gap, Row};
use crate::io::ReadError;
use crate::io::error::refuse;
use crate::io::text::header::Header;

/// With a header, blank lines do not matter.
pub(super) fn announced(header: &Header, count: usize) -> Result<Vec<usize>, ReadError> {
    let heights: Vec<usize> = match (header.shapes(), header.rows) {
        (Some(shapes), _) => {
            let visible = shapes
                .into_iter()
                .flatten()
                .filter(|&(rows, cols)| rows.min(cols) > 0);
            visible.map(|(rows, _)| rows).collect()
        }
        (None, Some(rows @ 1..)) => vec![rows; count.div_ceil(rows)],
        (None, _) => Vec::new(),
    };
    match heights.iter().sum::<usize>() {
        total if total > count => refuse!(
            "the tuple is cut off: its header announces {total} rows in all, and {count} follow"
        ),
        total if total < count => {
            refuse!("the header announces {total} rows in all, but {count} follow")
        }
        _ => Ok(heights),
    }
}

/// By blank lines, titles and comments. If the matrices must be `square`, runs of several heights may
/// each be a stack of them.
pub(super) fn shown(rows: &[Row], square: bool) -> Result<Vec<usize>, ReadError> {
    let heights = |least: Gap| -> Vec<usize> {
        rows.chunk_by(|_, next| next.gap < least)
            .map(<[Row]>::len)
            .collect()
    };
    let (fine, coarse) = (heights(Gap::Comment), heights(Gap::Blank));
    let cols = rows[0].codes.len();
    let even = |heights: &[usize]| heights.iter().all(|&height| height == heights[0]);
    let heights = match () {
        () if fine == coarse || !even(&fine) || even(&coarse) && coarse[0] == cols => coarse,
        () if fine[0] == cols || !even(&coarse) => fine,
        () => refuse!(
            "the comments may or may not separate matrices: put a blank line between matrices, \
             and no comment inside one"
        ),
    };
    if let Some(k) = heights.iter().position(|&height| height != heights[0]) {
        let are_stacks = heights.iter().all(|height| height.is_multiple_of(cols));
        if are_stacks && square {
            return Ok(vec![cols; rows.len() / cols]);
        }
        let hint = if are_stacks {
            "; --split cuts them all into square ones"
        } else {
            ""
        };
        let start = &rows[k * heights[0]];
        let message = format_args!(
            "matrix {} starts here and is {}×{}, but the first is {}×{cols}: the matrices must have one shape, and a blank line ends one{hint}",
            k + 1,
            heights[k],
            start.codes.len(),
            heights[0]
        );
        return Err(ReadError::malformed(message).at(start.line));
    }
    let spaced = rows.iter().any(|row| row.gap == Gap::Blank);
    if spaced && cols > 1 && heights.iter().all(|&height| height == 1) {
        refuse!(
            "blank lines stand between all rows, so it is ambiguous where a matrix ends: remove \
             them, or put the line `# tuple rows=N` on top"
        );
    }
    Ok(heights)
}
