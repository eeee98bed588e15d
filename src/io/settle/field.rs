//! Decides the field of a record. Four sources may speak of it, and they must agree: the data, its
//! entries, the text around it, and `--field`.

use super::entries::Evidence;
use super::text::{subfield, with_modulus};
use crate::io::draft::{Draft, Implied};
use crate::io::error::wrong_field;
use crate::io::mention::{Claim, Mention};
use crate::io::{FieldSpec, ReadError};

impl Draft {
    /// The field, and whether it is only guessed from the entries.
    pub(super) fn settle_field(
        &mut self,
        given: Option<&FieldSpec>,
    ) -> Result<(FieldSpec, bool), ReadError> {
        let mut evidence = self.evidence()?;
        let mentions = self.mentions.take();
        let mentions = mentions.as_deref().unwrap_or_default();
        let is_shown = self.field.is_some() || evidence.least.is_some();
        let named = self.named_field(mentions, &evidence, given)?;
        let stated =
            match (&named, given) {
                (Some(named), Some(given)) => Some(named.reconcile(given).ok_or_else(|| {
                    wrong_field!("the file names {named}, but --field says {given}")
                })?),
                _ => named.clone().or(given.cloned()),
            };
        let mentioned = subfield(
            mentions,
            stated.as_ref().or(evidence.least.as_ref()),
            is_shown,
        )?;
        // An integer above p may be an index in a larger field, so then `mod p` is not enough.
        if let Some(mentioned) = mentioned.filter(|field| !self.has_unreduced(field) || is_shown) {
            evidence.include(&mentioned)?;
        }
        let (spec, guessed) = match with_modulus(mentions, stated, evidence.least.as_ref())? {
            Some(spec) => (spec, false),
            None => match evidence
                .least
                .clone()
                .filter(|_| evidence.unknown.is_empty())
            {
                Some(least) => (least, true),
                None => {
                    return Err(wrong_field!(
                        "the file names no field: give it with --field"
                    ));
                }
            },
        };
        if let Some(least) = evidence
            .least
            .as_ref()
            .filter(|least| !spec.contains(least))
        {
            return Err(wrong_field!(
                "the entries lie in {least}, which is no subfield of {spec}"
            ));
        }
        self.check_names(&spec, &mut evidence)?;
        if spec.degree() > 1 {
            let is_foreign =
                self.implied == Implied::Default || self.field.is_none() && named.is_some();
            self.check_modulus(&spec, mentions, &evidence, is_foreign)?;
        }
        spec.built()?;
        Ok((spec, guessed))
    }

    /// Makes sure that the modulus of an extension field is the one that the file means.
    /// `is_foreign` says that another system has named the field.
    fn check_modulus(
        &self,
        spec: &FieldSpec,
        mentions: &[Mention],
        evidence: &Evidence,
        is_foreign: bool,
    ) -> Result<(), ReadError> {
        let is_conway = match self.implied {
            Implied::Any => evidence.has_root,
            Implied::Default => evidence.has_root || spec.has_agreed_modulus(),
            Implied::Conway => true,
            Implied::Asserted => false,
        };
        if is_conway && spec.departs_from_conway() {
            return Err(wrong_field!(
                "in this format the entries are written over the Conway polynomial, not over \
                 {spec}: leave out the modulus"
            ));
        }
        if is_conway || spec.modulus().is_some() {
            return Ok(());
        }
        if is_foreign && evidence.has_generator && !spec.has_agreed_modulus() {
            return Err(wrong_field!(
                "{spec} is not in the table of Conway polynomials, so each system chooses a modulus \
                 of its own: state it in the file, or give it with --field and --modulus"
            ));
        }
        let may_differ = |mention: &&Mention| match &mention.claim {
            Claim::Polynomial(Some(coefficients)) => spec
                .with_coefficients(coefficients.clone())
                .is_ok_and(|other| other.departs_from_conway()),
            claim => *claim == Claim::Polynomial(None),
        };
        mentions.iter().find(may_differ).map_or(Ok(()), |mention| {
            let error = wrong_field!(
                "this line may give a modulus of {spec}: say which is meant with --field and --modulus"
            );
            Err(error.at(mention.line))
        })
    }
}
