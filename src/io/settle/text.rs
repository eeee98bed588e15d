//! What the text around a record says about its field.

use super::entries::Evidence;
use crate::io::draft::Draft;
use crate::io::error::wrong_field;
use crate::io::mention::{Claim, Mention};
use crate::io::{FieldSpec, ReadError};

impl Draft {
    /// The field that the data or the text names. Of several in the text, those count that can hold
    /// the entries, and `--field` may choose among them.
    pub(super) fn named_field(
        &self,
        mentions: &[Mention],
        evidence: &Evidence,
        given: Option<&FieldSpec>,
    ) -> Result<Option<FieldSpec>, ReadError> {
        let mut fields =
            Vec::from_iter(mentions.iter().filter_map(|mention| match &mention.claim {
                Claim::Field(field) => Some((field, mention)),
                _ => None,
            }));
        let firm = fields.iter().copied().find(|(_, mention)| mention.firm);
        fields.retain(|(field, _)| {
            self.field
                .as_ref()
                .is_none_or(|own| own.has_order_of(field))
                && evidence
                    .least
                    .as_ref()
                    .is_none_or(|least| field.contains(least))
                && (evidence.unknown.is_empty() || field.degree() > 1)
        });
        let is_firm = |(_, mention): &&(&FieldSpec, &Mention)| mention.firm || firm.is_none();
        let is_given = |field: &FieldSpec| given.is_some_and(|given| given.has_order_of(field));
        let mut candidates = fields.iter().filter(is_firm);
        let chosen = candidates.clone().find(|(field, _)| is_given(field));
        let Some(&(field, mention)) = chosen.or(candidates.next()) else {
            return match firm {
                None => Ok(self.field.clone()),
                Some((field, mention)) => Err(wrong_field!(
                    "this line names {field}, but the matrices lie over another field"
                )
                .at(mention.line)),
            };
        };
        if let Some(given) = given.filter(|_| chosen.is_none()) {
            return Err(
                wrong_field!("the file names {field}, but --field says {given}").at(mention.line),
            );
        }
        if let Some((other, mention)) = candidates.find(|(other, _)| !other.has_order_of(field))
            && chosen.is_none()
        {
            let error =
                wrong_field!("the file names both {field} and {other}: choose with --field");
            return Err(error.at(mention.line));
        }
        let mut named = self.field.clone().unwrap_or_else(|| field.clone());
        for (other, mention) in fields.iter().filter(|(other, _)| other.has_order_of(field)) {
            named = agreed(&named, other, mention)?;
        }
        Ok(Some(named))
    }
}

/// The fuller of two names for one order.
fn agreed(field: &FieldSpec, other: &FieldSpec, mention: &Mention) -> Result<FieldSpec, ReadError> {
    field.reconcile(other).ok_or_else(|| {
        wrong_field!("this line names {other}, but the field is {field}").at(mention.line)
    })
}

/// The subfield that the text mentions. If something is `known` of the field, it must have that
/// characteristic, unless the data `is_shown` to lie elsewhere and only a comment objects.
pub(super) fn subfield(
    mentions: &[Mention],
    known: Option<&FieldSpec>,
    is_shown: bool,
) -> Result<Option<FieldSpec>, ReadError> {
    let (mut found, mut objection) = (Evidence::default(), None);
    for mention in mentions.iter().filter(|mention| mention.firm || !is_shown) {
        match (&mention.claim, known) {
            (Claim::Subfield(field), Some(known))
                if known.characteristic() != field.characteristic() =>
            {
                let p = field.characteristic();
                let error = wrong_field!(
                    "this line names the characteristic {p}, but the field is {known}"
                );
                objection.get_or_insert(error.at(mention.line));
            }
            (Claim::Subfield(field), _) => found
                .include(field)
                .map_err(|error| error.at(mention.line))?,
            _ => {}
        }
    }
    objection
        .filter(|_| found.least.is_none())
        .map_or(Ok(found.least), Err)
}

/// The field with the modulus that the text mentions. With a characteristic, that names a field.
pub(super) fn with_modulus(
    mentions: &[Mention],
    mut field: Option<FieldSpec>,
    least: Option<&FieldSpec>,
) -> Result<Option<FieldSpec>, ReadError> {
    for mention in mentions {
        let Claim::Modulus(coefficients) = &mention.claim else {
            continue;
        };
        let degree = coefficients.len().saturating_sub(1);
        let order = match (&field, least) {
            (Some(field), _) if mention.firm || field.degree() == degree => field.clone(),
            (None, Some(least)) => {
                FieldSpec::from_power(least.characteristic().into(), &degree.into())?
            }
            _ => continue,
        };
        let full = order.with_coefficients(coefficients.clone());
        field = Some(agreed(
            &order,
            &full.map_err(|error| error.at(mention.line))?,
            mention,
        )?);
    }
    Ok(field)
}
