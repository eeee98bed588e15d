//! Cuts a printed row into its entries.

/// Cuts a row at its commas, else at its semicolons, else at its white space.
pub(super) fn cells(row: &str) -> Vec<&str> {
    let row = row
        .trim()
        .trim_end_matches(|c: char| c == ',' || c == ';' || c.is_whitespace());
    let mut depth = 0_isize;
    let mut outside = |character| {
        depth += isize::from(character == '(') - isize::from(character == ')');
        depth == 0
    };
    let separator = row.chars().find(|&c| outside(c) && (c == ',' || c == ';'));
    let symbolic = row.contains(|c: char| c.is_alphabetic() || c == '$');
    let mut cells: Vec<std::ops::Range<usize>> = Vec::new();
    let (mut start, mut depth) = (0, 0_isize);
    for (place, character) in row.char_indices().chain([(row.len(), '\n')]) {
        depth += isize::from(character == '(') - isize::from(character == ')');
        let separates = match separator {
            Some(separator) => character == separator,
            // Wide spaces are not among them: they separate thousands.
            None => character.is_ascii_whitespace() || character == '|',
        };
        if place < row.len() && !(separates && depth == 0) {
            continue;
        }
        // Sage prints `a + 1` with spaces.
        let is_sign = |cell: &str| matches!(cell, "+" | "-");
        let joins = |last: &str| is_sign(&row[start..place]) || last.ends_with(['+', '-']);
        match cells.last_mut() {
            _ if start == place && separator.is_none() => {}
            Some(last) if symbolic && separator.is_none() && joins(&row[last.clone()]) => {
                last.end = place
            }
            _ => cells.push(start..place),
        }
        start = place + character.len_utf8();
    }
    cells
        .into_iter()
        .map(|cell| row[cell].trim().trim_matches('"').trim())
        .collect()
}
