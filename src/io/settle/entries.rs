//! What the entries of a record say about its field.

use crate::io::draft::{Draft, Implied};
use crate::io::error::{excerpt, refuse};
use crate::io::symbols::{FIRST_SYMBOL, Node, gap_exponent};
use crate::io::{FieldSpec, ReadError};

/// What the entries say about their field.
#[derive(Default)]
pub(super) struct Evidence {
    /// The least field that holds them all.
    pub least: Option<FieldSpec>,
    /// Whether one is written with the Conway root of an extension field.
    pub has_root: bool,
    /// Whether one is written with the root of the modulus, whichever that is.
    pub has_generator: bool,
    /// The names in them that the file does not define.
    pub unknown: Vec<String>,
}

impl Draft {
    pub(super) fn evidence(&mut self) -> Result<Evidence, ReadError> {
        let mut evidence = Evidence::default();
        let Some(symbols) = self.symbols.clone() else {
            return Ok(evidence);
        };
        let matrices = self.matrices.iter().chain(&self.witness);
        for code in symbols.used_by(matrices.flat_map(|matrix| &matrix.codes).copied()) {
            self.residues = true;
            match symbols.node(code) {
                Some(Node::One(field)) => evidence.include(field)?,
                Some(Node::Root(field)) => {
                    evidence.include(field)?;
                    evidence.has_root |= field.degree() > 1;
                }
                Some(Node::Generator(field)) => {
                    self.state_field(field.clone(), Implied::Default)?;
                    evidence.has_generator = true;
                }
                Some(Node::Unknown(name)) => {
                    evidence.unknown.push(name.clone());
                    evidence.has_generator = true;
                }
                _ => {}
            }
        }
        Ok(evidence)
    }

    /// Makes sure that the undefined names can only mean the generator, or in GAP its powers.
    pub(super) fn check_names(
        &mut self,
        spec: &FieldSpec,
        evidence: &mut Evidence,
    ) -> Result<(), ReadError> {
        let degree = spec.degree();
        let codes = || self.matrices.iter().flat_map(|matrix| &matrix.codes);
        let is_power = |name: &String| gap_exponent(name).is_some_and(|k| (k as usize) < degree);
        // GAP shows 1 as `z0`. Sage shows it as `1`, and means another field's generator by `z2`.
        self.gap_powers = evidence.unknown.iter().any(|name| name != "z")
            && evidence.unknown.iter().all(is_power)
            && spec.small_order().is_none_or(|order| order > 1 << 16)
            && codes().all(|&code| code >= FIRST_SYMBOL);
        evidence.has_root |= self.gap_powers;
        match &evidence.unknown[..] {
            _ if self.gap_powers => {}
            [one, other, ..] => refuse!(
                "{} and {} are not defined, and only one can be the field's generator",
                excerpt(one),
                excerpt(other)
            ),
            // Beside a real generator, programs print only integers below p.
            [name]
                if !names_a_generator(name, degree, self.bare)
                    || self.has_unreduced(spec)
                    || self.names_a_generator && !name.ends_with(".1") =>
            {
                let name = excerpt(name);
                refuse!(
                    "{name} is no integer, is not defined, and cannot be the generator of {spec} here"
                )
            }
            _ => {}
        }
        if self.ringless && degree > 1 && self.has_unreduced(spec) {
            refuse!(
                "it is ambiguous whether the integers are multiples of 1 or indices in {spec}: name \
                 the field in the call for the first, or write plain lists for the second"
            );
        }
        Ok(())
    }

    /// Whether a plain integer is p or more.
    pub(super) fn has_unreduced(&self, spec: &FieldSpec) -> bool {
        let large = spec.characteristic().try_into().unwrap_or(FIRST_SYMBOL)..FIRST_SYMBOL;
        let mut codes = self.matrices.iter().flat_map(|matrix| &matrix.codes);
        codes.any(|code| large.contains(code))
    }
}

impl Evidence {
    pub fn include(&mut self, field: &FieldSpec) -> Result<(), ReadError> {
        self.least = Some(match &self.least {
            Some(least) => least.compositum(field)?,
            None => field.clone(),
        });
        Ok(())
    }
}

/// Whether a name is one that people give the generator of a field, unlike `NaN` or a mistyped digit.
fn names_a_generator(name: &str, degree: usize, is_typed: bool) -> bool {
    // Sage calls the generator of a field of degree k `zk`.
    if let Some(Ok(k)) = name.strip_prefix('z').map(str::parse::<usize>) {
        return degree > 1 && k == degree;
    }
    // Oscar calls it `o`, and prints its rows in brackets.
    let is_letter =
        name.chars().count() == 1 && !"OIl".contains(name) && !(is_typed && name == "o");
    let is_greek = ["alpha", "beta", "gamma", "omega", "theta", "zeta"].contains(&name);
    degree > 1 && (is_letter || is_greek || name.ends_with(".1"))
}
