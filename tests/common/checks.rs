//! What a canonical form must satisfy, by either method.

use std::collections::BTreeMap;

use proptest::prelude::any;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tuplecanon::{Action, CanonicalForm, FiniteField, Matrix, Method, Tuple};

use super::paper::EXAMPLES;
use super::structured::Generator;

pub const ACTIONS: [Action; 2] = [Action::Conjugation, Action::LeftRight];

/// Runs a property on a fixed sequence of seeds. `TUPLECANON_EFFORT` multiplies their number.
pub fn for_seeds(cases: u32, property: impl Fn(u64)) {
    run_on_seeds(cases, &property);
}

/// Not generic, so that proptest's runner is compiled once.
fn run_on_seeds(cases: u32, property: &dyn Fn(u64)) {
    let effort: u32 =
        std::env::var("TUPLECANON_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let config = Config {
        cases: cases * effort,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&any::<u64>(), |seed| {
        property(seed);
        Ok(())
    });
    outcome.unwrap();
}

/// The form, after multiplying out its witness.
pub fn checked_form<F: FiniteField>(
    tuple: &Tuple<F>,
    action: Action,
    method: Method,
) -> CanonicalForm<F> {
    let form = tuple.canonical_form_with(action, method).unwrap();
    assert_eq!(
        (form.left().rank(), form.right().rank()),
        tuple.shape(),
        "{tuple:?}"
    );
    assert!(action != Action::Conjugation || form.left() == form.right());
    assert_eq!(
        (form.tuple().shape(), form.tuple().length()),
        (tuple.shape(), tuple.length())
    );
    for (member, image) in tuple.matrices().iter().zip(form.tuple().matrices()) {
        assert_eq!(
            form.left() * member,
            image * form.right(),
            "{action} {tuple:?}"
        );
    }
    form
}

/// A valid witness, invariance, idempotence, and blocks that are their own forms.
pub fn assert_canonical<F: FiniteField>(
    generator: &mut Generator<F>,
    tuple: &Tuple<F>,
    method: Method,
) -> CanonicalForm<F> {
    let action = generator.action;
    let form = checked_form(tuple, action, method);
    for other in [&generator.scramble(tuple), form.tuple()] {
        let again = checked_form(other, action, method);
        assert_eq!(again.tuple(), form.tuple(), "{action} {tuple:?}");
        assert_eq!(
            (again.blocks(), again.end_dim(), again.digest()),
            (form.blocks(), form.end_dim(), form.digest())
        );
    }
    for block in form.blocks() {
        let alone = checked_form(block.tuple(), action, method);
        assert_eq!(
            (alone.tuple(), alone.digest()),
            (block.tuple(), block.digest()),
            "{action} {tuple:?}"
        );
        assert_eq!(
            block_shapes(&alone),
            [(block.rows(), block.cols(), block.degree(), 1)]
        );
    }
    form
}

/// All of `assert_canonical`, and additivity, on structured tuples of at most this size.
pub fn assert_properties<F: FiniteField>(field: &F, method: Method, size: usize, cases: u32) {
    for_seeds(cases, |seed| {
        for action in ACTIONS {
            let mut generator = Generator::seeded(field.clone(), action, seed);
            let (a, b) = (generator.plain(size), generator.tuple(size / 2));
            let forms = [
                assert_canonical(&mut generator, &a, method),
                checked_form(&b, action, method),
            ];
            let sum = generator.scramble(&a.direct_sum(&b).unwrap());
            assert_eq!(
                census(&[checked_form(&sum, action, method)]),
                census(&forms),
                "{action} {sum:?}"
            );
        }
    });
}

/// How often each block occurs in all the forms together.
fn census<F: FiniteField>(forms: &[CanonicalForm<F>]) -> BTreeMap<Tuple<F>, usize> {
    let mut census = BTreeMap::new();
    for block in forms.iter().flat_map(CanonicalForm::blocks) {
        *census.entry(block.tuple().clone()).or_default() += block.multiplicity();
    }
    census
}

/// (rows, columns, degree, multiplicity) of each block, ascending.
pub fn block_shapes<F: FiniteField>(form: &CanonicalForm<F>) -> Vec<(usize, usize, usize, usize)> {
    let mut shapes: Vec<_> = form
        .blocks()
        .iter()
        .map(|block| {
            (
                block.rows(),
                block.cols(),
                block.degree(),
                block.multiplicity(),
            )
        })
        .collect();
    shapes.sort_unstable();
    shapes
}

pub fn assert_paper_examples(method: Method) {
    for example in EXAMPLES {
        let form = checked_form(&example.tuple(), Action::LeftRight, method);
        assert_eq!(block_shapes(&form), example.blocks, "{}", example.name);
        assert_eq!(form.end_dim(), example.end_dim, "{}", example.name);
    }
}

/// dim End, from the linear system X·Aₖ = Aₖ·Y in all the entries of X and Y.
pub fn naive_end_dim<F: FiniteField>(tuple: &Tuple<F>, action: Action) -> usize {
    let (field, (r, c)) = (tuple.field(), tuple.shape());
    let offset = if action == Action::Conjugation {
        0
    } else {
        r * r
    };
    let system = Matrix::from_fn(
        field.clone(),
        offset + c * c,
        tuple.length() * r * c,
        |unknown, equation| {
            let (member, i, j) = (&tuple[equation / (r * c)], equation / c % r, equation % c);
            let by_x = (unknown / r == i).then(|| member.get(unknown % r, j).unwrap());
            let by_y = unknown
                .checked_sub(offset)
                .filter(|y| y % c == j)
                .map(|y| member.get(i, y / c).unwrap());
            field.sub(&by_x.unwrap_or(field.zero()), &by_y.unwrap_or(field.zero()))
        },
    );
    system.rows() - system.rank()
}

/// Two models of one field give the same digests on structured tuples of up to this size.
pub fn assert_same_digests<F: FiniteField, G: FiniteField>(
    field: F,
    other: G,
    size: usize,
    cases: u32,
) {
    for_seeds(cases, |seed| {
        for action in ACTIONS {
            let tuple = Generator::seeded(field.clone(), action, seed).tuple(size);
            let (rows, cols) = tuple.shape();
            let convert = |member: &Matrix<F>| {
                Matrix::from_fn(other.clone(), rows, cols, |i, j| {
                    other
                        .element(&field.index(&member.get(i, j).unwrap()))
                        .unwrap()
                })
            };
            let converted = Tuple::with_shape(
                other.clone(),
                rows,
                cols,
                tuple.matrices().iter().map(convert).collect(),
            )
            .unwrap();
            assert_eq!(
                tuple.canonical_form(action).unwrap().digest(),
                converted.canonical_form(action).unwrap().digest()
            );
        }
    });
}
