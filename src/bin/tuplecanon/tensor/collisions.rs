//! The route of `tensor iso` that looks for a collision among marked forms.

use tuplecanon::FiniteField;
use tuplecanon::tensor::{Outcome, Search};

use crate::context::Context;

/// Runs the search with this budget. The error is the reason why it stays undecided.
pub fn collide<F: FiniteField>(
    context: &Context,
    search: Search<F>,
    budget: u64,
) -> Result<Outcome<F>, String> {
    let decisive = search.decisive_budget();
    (context.progress).note(forecast(search.expected_samples(), budget, decisive));
    context.progress.expect(budget);
    let mut shown = 0;
    let outcome = search.with_budget(budget).run_with_progress(|done| {
        (context.progress).advance(done - std::mem::replace(&mut shown, done));
        context.progress.describe(format_args!("{done} samples"));
    });
    context.progress.describe("");
    if outcome != Outcome::Undecided {
        return Ok(outcome);
    }
    let mut reason = format!(
        "no equivalence was found in {budget} samples, which proves nothing: raise --samples, or change --seed"
    );
    if let Some(all) = decisive {
        reason += &format!(". With --samples {all} the answer is certain");
    }
    Err(reason)
}

fn forecast(expected: f64, budget: u64, decisive: Option<u64>) -> String {
    let work = match expected {
        0.0 => return "expected work: no samples".to_owned(),
        ..1e9 => format!("about {expected:.0}"),
        f64::INFINITY => "more than 2^500".to_owned(),
        _ => format!("about 2^{:.0}", expected.log2()),
    };
    let warning = if decisive.is_some_and(|all| all <= budget) {
        ", which is enough for a certain answer"
    } else if expected > budget as f64 {
        ", which is likely too few"
    } else {
        ""
    };
    format!(
        "expected work: {work} samples if the tensors are equivalent; the budget is {budget}{warning}"
    )
}
