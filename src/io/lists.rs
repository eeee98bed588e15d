//! A quick reader for the usual value of the key `"matrices"`: lists of lists of small natural numbers.
//!
//! That value is nearly all of a large JSON record. This reader checks its syntax while it takes the
//! entries, so the general parser need only see the rest. It gives up on anything unusual, and leaves
//! every error message to that parser.

use std::ops::Range;

use super::raw::RawMatrix;
use super::symbols::Code;

/// The place of the list after the first `"matrices":` in the text, and its matrices. The caller must
/// make sure that this is a key of the outermost object.
pub(super) fn plain_matrices(text: &str) -> Option<(Range<usize>, Vec<RawMatrix>)> {
    const KEY: &str = "\"matrices\":";
    let mut rest = Unread(&text.as_bytes()[text.find(KEY)? + KEY.len()..]);
    rest.skip_spaces();
    let (start, mut matrices) = (text.len() - rest.0.len(), Vec::<RawMatrix>::new());
    rest.list(|rest| {
        let like_the_last = matrices.last().map_or(0, |last| last.codes.len());
        matrices.push(rest.matrix(like_the_last)?);
        Some(())
    })?;
    Some((start..text.len() - rest.0.len(), matrices))
}

/// The matrix at the start of the text, and how many bytes it takes.
pub(super) fn plain_matrix(text: &str) -> Option<(RawMatrix, usize)> {
    let mut rest = Unread(text.as_bytes());
    Some((rest.matrix(0)?, text.len() - rest.0.len()))
}

/// The text that is still to be read.
struct Unread<'a>(&'a [u8]);

impl Unread<'_> {
    #[inline]
    fn skip_spaces(&mut self) {
        while let [b' ' | b'\n' | b'\r' | b'\t', rest @ ..] = self.0 {
            self.0 = rest;
        }
    }

    #[inline]
    fn next(&mut self) -> Option<u8> {
        self.skip_spaces();
        self.0.split_off_first().copied()
    }

    /// A list that is not empty.
    #[inline]
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        (self.next()? == b'[').then_some(())?;
        loop {
            self.skip_spaces();
            item(self)?;
            match self.next()? {
                b',' => {}
                b']' => return Some(()),
                _ => return None,
            }
        }
    }

    /// A list of rows of one length, which are expected to have so many entries in all.
    fn matrix(&mut self, expected: usize) -> Option<RawMatrix> {
        let mut matrix = RawMatrix::empty();
        matrix.codes.reserve(expected.min(self.0.len() / 2).max(16));
        self.list(|rest| {
            rest.list(|rest| rest.entries(&mut matrix.codes))?;
            if matrix.rows == 0 && expected == 0 {
                // Most matrices are square.
                let others = matrix.codes.len().saturating_mul(matrix.codes.len() - 1);
                matrix.codes.reserve_exact(others.min(rest.0.len() / 2));
            }
            matrix.end_row().ok()
        })?;
        Some(matrix)
    }

    /// One entry, or several with the commas between them.
    #[inline]
    fn entries(&mut self, codes: &mut Vec<Code>) -> Option<()> {
        if self.0.get(1) == Some(&b',') {
            self.single_digits(b",", codes);
            self.single_digits(b", ", codes);
            self.skip_spaces();
        }
        // Nine digits always fit below the first symbol.
        let length = self
            .0
            .iter()
            .take(10)
            .position(|byte| !byte.is_ascii_digit())?;
        let digits = self.0.split_off(..length)?;
        if let [] | [b'0', _, ..] = digits {
            return None;
        }
        let append = |value, digit: &u8| 10 * value + Code::from(digit - b'0');
        codes.push(digits.iter().fold(0, append));
        Some(())
    }

    /// Takes entries of one digit, each with this separator, 16 at a time. The loops have no branches,
    /// so that the compiler can vectorise them.
    #[inline(always)]
    fn single_digits<const N: usize>(&mut self, separator: &[u8; N], codes: &mut Vec<Code>) {
        while let Some((chunk, rest)) = self.0.split_at_checked(16 * (N + 1)) {
            let entries = || chunk.chunks_exact(N + 1);
            let fits = |entry: &[u8]| entry[0].is_ascii_digit() & (entry[1..] == *separator);
            if !entries().fold(true, |all, entry| all & fits(entry)) {
                return;
            }
            codes.extend(entries().map(|entry| Code::from(entry[0] - b'0')));
            self.0 = rest;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::StdRng};

    use super::*;

    /// Whatever it accepts, serde_json reads as the same matrices. Most of the texts are damaged.
    #[test]
    fn it_agrees_with_the_general_parser() {
        let (rng, mut accepted) = (&mut StdRng::seed_from_u64(0), 0);
        for _ in 0..20_000 {
            let (cols, most) = (
                rng.random_range(1..40),
                [2, 10, 11, 2_000_000_000][rng.random_range(0..4)],
            );
            let mut row = || Vec::from_iter((0..cols).map(|_| rng.random_range(0..most)));
            let list: [[Vec<Code>; 2]; 2] = [[row(), row()], [row(), row()]];
            let list = format!("{list:?}").replace(' ', ["", " ", " \n"][rng.random_range(0..3)]);
            let mut bytes = list.into_bytes();
            for _ in 0..rng.random_range(0..3) {
                let place = rng.random_range(0..bytes.len());
                bytes[place] = b"0019,, []-.e\""[rng.random_range(0..13)];
            }
            let text = format!("{{\"matrices\":{}}}", String::from_utf8(bytes).unwrap());
            if let Some((place, matrices)) = plain_matrices(&text) {
                let rows =
                    |matrix: &RawMatrix| matrix.codes.chunks(matrix.cols).map(Vec::from).collect();
                let expected: Vec<Vec<Vec<Code>>> = serde_json::from_str(&text[place]).unwrap();
                assert_eq!(
                    Vec::<Vec<_>>::from_iter(matrices.iter().map(rows)),
                    expected
                );
                accepted += 1;
            }
        }
        assert!((4_000..12_000).contains(&accepted), "{accepted}");
    }
}
