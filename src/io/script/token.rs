//! The words of GAP, Magma and Python, as far as data needs them.

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, delimited, opt, peek};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, none_of, one_of, take_till, take_while};

use crate::io::ReadError;
use crate::io::error::excerpt;
use crate::io::line::Line;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(&'a str),
    /// A name, with its dots: `np.array`, `F.1`, `$.1`.
    Name(&'a str),
    Text(&'a str),
    Sign(&'a str),
    End,
}

fn token<'a>(input: &mut &'a str) -> Result<Token<'a>, EmptyError> {
    let fraction = ('.', peek(none_of('.')), digit0);
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    let number = (digit1, opt(fraction), opt(exponent)).take();
    let name = (
        one_of(|c: char| c.is_ascii_alphabetic() || matches!(c, '_' | '$' | 'α'..='ω')),
        take_while(0.., |c: char| {
            c.is_ascii_alphanumeric() || c == '_' || c == '.'
        }),
    );
    let quoted = |quote: char| delimited(quote, take_till(0.., quote), quote);
    alt((
        alt(("[*", "\\[")).value(Token::Sign("[")),
        "*]".value(Token::Sign("]")),
        alt(("{@".value(Token::Sign("{")), "@}".value(Token::Sign("}")))),
        one_of([',', '[', ']', '(', ')', '^'])
            .take()
            .map(Token::Sign),
        number.map(Token::Number),
        name.take().map(Token::Name),
        alt((quoted('"'), quoted('\''))).map(Token::Text),
        "**".value(Token::Sign("^")),
        alt((":=", "==", "->", any.take())).map(Token::Sign),
    ))
    .parse_next(input)
}

/// The tokens of some lines, one ahead.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    lines: &'a [Line<'a>],
    rest: &'a str,
    pub next: Token<'a>,
    /// The line of the next token.
    pub line: usize,
    /// Whether the next token is the first of its line.
    pub on_new_line: bool,
    /// Whether white space comes before the next token.
    pub spaced: bool,
    /// The indentation of its line.
    pub indent: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(first: &'a str, lines: &'a [Line<'a>]) -> Self {
        let mut tokens = Self {
            lines,
            rest: first,
            next: Token::End,
            line: 0,
            on_new_line: true,
            spaced: true,
            indent: 0,
        };
        tokens.advance();
        tokens
    }

    pub fn advance(&mut self) -> Token<'a> {
        self.on_new_line = false;
        self.spaced = self.is_followed_by_space();
        let following = loop {
            self.rest = self.rest.trim_start();
            if let Ok(token) = token(&mut self.rest) {
                break token;
            }
            let Some((line, lines)) = self.lines.split_first() else {
                break Token::End;
            };
            (self.rest, self.lines, self.on_new_line) = (&line.text, lines, true);
            if line.has_content() {
                self.line = line.number;
                self.indent = line.text.len() - line.text.trim_start().len();
            }
        };
        std::mem::replace(&mut self.next, following)
    }

    /// Whether white space, or the end of a line, comes after the next token.
    pub fn is_followed_by_space(&self) -> bool {
        self.rest.chars().next().is_none_or(char::is_whitespace)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.next == Token::Name(word);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, sign: &str) -> Result<(), ReadError> {
        match self.eat(sign) {
            true => Ok(()),
            false => Err(self.unexpected(&format!("`{sign}`"))),
        }
    }

    pub fn unexpected(&self, wanted: &str) -> ReadError {
        ReadError::malformed(match self.next {
            Token::End => format!("the text is cut off: expected {wanted}"),
            Token::Number(text) | Token::Name(text) | Token::Text(text) | Token::Sign(text) => {
                format!("expected {wanted}, found {}", excerpt(text))
            }
        })
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        let found = self.next == Token::Sign(sign);
        if found {
            self.advance();
        }
        found
    }

    /// The token after the next.
    pub fn second(&self) -> Token<'a> {
        let mut ahead = self.clone();
        ahead.advance();
        ahead.next
    }
}
