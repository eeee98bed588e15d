//! Finds numbers, brackets and polynomials in prose.

/// What follows one of the phrases, if the text starts with it.
pub(super) fn after<'a>(text: &'a str, phrases: &[&str]) -> Option<&'a str> {
    let text = text.trim_start();
    phrases.iter().find_map(|phrase| text.strip_prefix(phrase))
}

/// The number or power at the start of a text, like `7` or `3^2`.
pub(super) fn number(text: &str) -> Option<&str> {
    let text = after(text, &[":=", "=", ":", "{"])
        .unwrap_or(text)
        .trim_start();
    let end = text
        .find(|c: char| !c.is_ascii_digit() && !"^*+-".contains(c))
        .unwrap_or(text.len());
    let is_whole = !text[end..].starts_with(char::is_alphabetic)
        && !text[end..]
            .strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(char::is_numeric));
    let number = text[..end].trim_end_matches(['^', '*', '+', '-']);
    (is_whole && number.starts_with(|c: char| c.is_ascii_digit())).then_some(number)
}

/// The start of a text up to the bracket that closes its first.
pub(super) fn bracketed(text: &str) -> Option<&str> {
    let mut depth = 0;
    let closes = |&(_, c): &(usize, char)| {
        depth += i32::from("([<".contains(c)) - i32::from(")]>".contains(c));
        depth == 0
    };
    text.starts_with(['(', '[', '<']).then_some(())?;
    text.char_indices()
        .find(closes)
        .map(|(end, _)| &text[..=end])
}

/// The sum of powers of one letter at the start of a text. An equation becomes a difference.
pub(super) fn polynomial(text: &str) -> Option<String> {
    let letter = text.chars().find(|c| c.is_alphabetic())?;
    let belongs = |c: char| c == letter || c.is_ascii_digit() || "^*+-= ".contains(c);
    let end = text.find(|c| !belongs(c)).unwrap_or(text.len());
    // A word may follow that starts with the same letter.
    let runs_on = text[end..].starts_with(char::is_alphabetic);
    let sum = if runs_on {
        text[..end].rsplit_once(' ')?.0
    } else {
        &text[..end]
    };
    let sum = sum.trim_end_matches([' ', '-', '=']).replace(letter, "x");
    (sum.contains("x^") || sum.contains("x**")).then_some(())?;
    match sum.split_once('=') {
        Some((left, right)) => {
            let flipped = right
                .trim()
                .replace('-', "~")
                .replace('+', "-")
                .replace('~', "+");
            let sign = if flipped.starts_with('+') { "" } else { "-" };
            Some(format!("{left}{sign}{flipped}"))
        }
        None => sum.contains(['+', '-']).then_some(sum),
    }
}

/// `x²` as `x^2`, and `𝔽₇` or `\mathbb{F}_7` as `F_7`.
pub(super) fn plain(text: &str) -> String {
    let (mut plain, mut mark) = (String::new(), None);
    for character in text.chars() {
        let digit = |digits: &str| digits.chars().position(|digit| digit == character);
        let small = digit("⁰¹²³⁴⁵⁶⁷⁸⁹")
            .map(|d| ('^', d))
            .or(digit("₀₁₂₃₄₅₆₇₈₉").map(|d| ('_', d)));
        plain.extend(small.map(|small| small.0).filter(|&new| mark != Some(new)));
        plain.push(small.map_or(character, |(_, digit)| char::from(b'0' + digit as u8)));
        mark = small.map(|small| small.0);
    }
    plain
        .replace('𝔽', "F")
        .replace("\\mathbb{F}", "F")
        .replace('$', "")
}

/// The order in the words after "field": Sage's "in a of size 3^2", Oscar's "of degree 2 and
/// characteristic 3", or just "= 7".
pub(super) fn field_in_words(text: &str) -> Option<String> {
    let named = after(text, &["in "]).and_then(|rest| rest.split_once(' '));
    let text = named.map_or(text, |(_generator, rest)| rest);
    let text = after(text, &["of ", "with "]).unwrap_or(text);
    let Some(rest) = after(text, &["degree "]) else {
        return number(after(text, &["size", "order"]).unwrap_or(text)).map(str::to_owned);
    };
    let degree = number(rest)?;
    let base = after(
        rest.split_once(degree)?.1,
        &["and characteristic", "over gf("],
    )?;
    Some(format!("({})^{degree}", number(base)?))
}
