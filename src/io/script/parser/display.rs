//! What QPA's `Display` shows of a module:
//!
//! ```text
//! <Module over <GF(3)[<quiver with 2 vertices and 1 arrows>]> with dimension vector [ 1, 2 ]> and
//! linear maps given by
//! for arrow a:
//! [ [  Z(3)^0,  0*Z(3) ] ]
//! ```
//!
//! It does not show where an arrow starts and ends. That comes from a quiver earlier in the file,
//! or else from the shapes of the matrices, if they allow only one answer.

use super::Parser;
use crate::io::ReadError;
use crate::io::error::refuse;
use crate::io::raw::RawMatrix;
use crate::io::script::constructors::quivers::representation;
use crate::io::script::token::Token;
use crate::io::script::value::Value;
use crate::io::symbols::{Node, Symbols};

/// The search for the ends of the arrows gives up after so many steps.
const MOST_STEPS: usize = 100_000;
const MOST_ARROWS: usize = 200;

impl Parser<'_, '_> {
    fn pass_to(&mut self, word: &str) -> Result<(), ReadError> {
        while self.tokens.next != Token::Name(word) {
            if self.tokens.advance() == Token::End {
                refuse!(
                    "this shows no module over a finite field with its maps: use QPA's Display"
                );
            }
        }
        Ok(())
    }

    pub(super) fn displayed_module(&mut self) -> Result<Value, ReadError> {
        self.pass_to("GF")?;
        self.tokens.advance();
        let order = self.arguments(")")?.plain;
        let field = self.scope.field(&order)?;
        self.pass_to("vector")?;
        self.tokens.advance();
        let dims = self.factor()?.into_row()?.into_iter();
        let dims = dims.map(|dim| self.scope.size(&Value::Scalar(dim)));
        let dims: Vec<usize> = dims.collect::<Result<_, _>>()?;
        self.tokens.expect(">")?;
        if !["and", "linear", "maps", "given", "by"]
            .into_iter()
            .all(|word| self.tokens.eat_word(word))
        {
            refuse!("this shows a module without its maps: use QPA's Display");
        }
        let (mut names, mut maps) = (Vec::new(), Vec::new());
        while self.tokens.second() == Token::Name("arrow") && self.tokens.eat_word("for") {
            self.tokens.advance();
            names.push(self.tokens.advance());
            self.tokens.expect(":")?;
            maps.push(self.factor()?.into_matrix()?);
        }
        let zeros = Vec::from_iter(maps.iter().map(|map| is_zero(map, &self.scope.symbols)));
        // In place of a side of zero QPA shows one row or column of zeros.
        let fits = |k: usize, from: usize, to: usize| {
            (dims[from].max(1), dims[to].max(1)) == (maps[k].rows, maps[k].cols)
                && (zeros[k] || dims[from].min(dims[to]) > 0)
        };
        let (ends, doubt) = match &self.scope.quiver {
            Some(quiver) => {
                let ends = Vec::from_iter(quiver.arrows.iter().map(|&(_, from, to)| (from, to)));
                let own = quiver.arrows.iter().map(|arrow| Token::Name(&arrow.0));
                let all_fit = || {
                    ends.iter()
                        .enumerate()
                        .all(|(k, &(from, to))| fits(k, from, to))
                };
                if quiver.vertices != dims.len() || !own.eq(names) || !all_fit() {
                    refuse!("the module does not belong to the quiver above it");
                }
                (ends, None)
            }
            None => {
                self.scope.spend(MOST_STEPS / 1000)?;
                let Some(ends) = only_quiver(&dims, maps.len(), &fits) else {
                    refuse!(
                        "Display does not show where the arrows start and end, and the shapes do \
                         not decide it: put what Print shows of the quiver above it"
                    );
                };
                let shown = Vec::from_iter(
                    ends.iter()
                        .map(|(from, to)| format!("{}→{}", from + 1, to + 1)),
                );
                let doubt = format!(
                    "Display does not show the ends of the arrows; they are taken to be {}, the only \
                     connected quiver that fits; for another, put what Print shows of it on top",
                    shown.join(", ")
                );
                (ends, Some(doubt))
            }
        };
        let real = |(map, &(from, to)): (RawMatrix, &(usize, usize))| {
            (dims[from].min(dims[to]) > 0).then_some(map)
        };
        let maps = maps.into_iter().zip(&ends).map(real).collect();
        let mut module = representation(&field, dims, ends, maps)?;
        module.doubt = doubt;
        Ok(module.into())
    }
}

/// Whether each entry is `0*Z(p)`, or its like over a large field.
fn is_zero(matrix: &RawMatrix, symbols: &Symbols) -> bool {
    let is_zero = |&code| {
        code == 0
            || matches!(
                symbols.node(code),
                Some(Node::Product(0, _) | Node::Product(_, 0))
            )
    };
    matrix.codes.iter().all(is_zero)
}

/// The ends of the arrows, if just one connected quiver fits, up to exchanging vertices of one
/// dimension.
fn only_quiver(
    dims: &[usize],
    arrows: usize,
    fits: &dyn Fn(usize, usize, usize) -> bool,
) -> Option<Vec<(usize, usize)>> {
    if arrows > MOST_ARROWS || dims.len() > arrows + 1 {
        return None;
    }
    let (mut partial, mut found) = (vec![Vec::new()], Vec::new());
    let mut steps = 0;
    while let Some(ends) = partial.pop() {
        steps += 1 + dims.len() * dims.len() / 16;
        if steps > MOST_STEPS || found.len() > 1 {
            return None;
        }
        if ends.len() == arrows {
            found.extend(is_connected(dims.len(), &ends).then_some(ends));
            continue;
        }
        // Of the vertices of one dimension that no arrow has met yet, only the first is tried.
        let mut met = vec![false; dims.len()];
        ends.iter()
            .for_each(|&(from, to)| (met[from], met[to]) = (true, true));
        let choices = |met: &[bool]| {
            let is_first = |v: usize| (0..v).all(|u| met[u] || dims[u] != dims[v]);
            Vec::from_iter((0..dims.len()).filter(|&v| met[v] || is_first(v)))
        };
        for from in choices(&met) {
            let mut met = met.clone();
            met[from] = true;
            let targets = choices(&met)
                .into_iter()
                .filter(|&to| fits(ends.len(), from, to));
            partial.extend(targets.map(|to| [&ends[..], &[(from, to)]].concat()));
        }
    }
    found.pop().filter(|_| found.is_empty())
}

fn is_connected(vertices: usize, ends: &[(usize, usize)]) -> bool {
    let mut components: Vec<usize> = (0..vertices).collect();
    for &(from, to) in ends {
        let (old, new) = (components[from], components[to]);
        components
            .iter_mut()
            .filter(|c| **c == old)
            .for_each(|c| *c = new);
    }
    components
        .iter()
        .all(|&component| component == components[0])
}
