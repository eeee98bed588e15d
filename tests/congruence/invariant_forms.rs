//! The dual module and the invariant forms, against brute force and against GAP.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use tuplecanon::field::{Extension, Prime};
use tuplecanon::{Action, Error, FiniteField, Matrix, Tuple};

use crate::common::checks::for_seeds;
use crate::common::gap;
use crate::common::orbits::all_tuples;

/// Random isometries of a random form that is symmetric, alternating, zero or none of these.
fn module(field: Prime, n: usize, rng: &mut StdRng) -> Tuple<Prime> {
    let (a, choice) = (Matrix::random(field, n, n, rng), rng.random_range(0..4));
    let form = [
        &a + &a.transpose(),
        &a - &a.transpose(),
        Matrix::zeros(field, n, n),
        a,
    ][choice]
        .clone();
    // By rejection, which needs no form under congruence and works in characteristic 2.
    let isometry = |_| loop {
        let p = Matrix::random_invertible(field, n, rng);
        if &(&p * &form) * &p.transpose() == form {
            return p;
        }
    };
    Tuple::new((0..2).map(isometry).collect()).unwrap()
}

#[test]
fn the_forms_are_those_found_by_trying_all() {
    for (p, n, count) in [(2, 3, 60), (3, 2, 40), (3, 3, 6), (5, 2, 20)] {
        let field = Prime::new(p).unwrap();
        for_seeds(count, |seed| {
            let module = module(field, n, &mut StdRng::seed_from_u64(seed));
            let is_kept = |b: &Matrix<_>| {
                module
                    .matrices()
                    .iter()
                    .all(|a| &(a * b) * &a.transpose() == *b)
            };
            let is_symmetric = |b: &Matrix<_>| *b == b.transpose();
            let is_alternating = |b: &Matrix<_>| {
                (b + &b.transpose()).is_zero() && (0..n).all(|i| b.get(i, i) == Some(0))
            };
            let kept: Vec<_> = all_tuples(field, n, n, 1)
                .map(|b| b[0].clone())
                .filter(is_kept)
                .collect();
            let forms = module.invariant_forms().unwrap();
            let check = |basis: &[Matrix<Prime>], belongs: &dyn Fn(&Matrix<Prime>) -> bool| {
                assert!(basis.iter().all(|b| is_kept(b) && belongs(b)));
                let rows = Vec::from_iter(basis.iter().map(|b| Vec::from_iter(b.entries())));
                assert_eq!(Matrix::from_rows(field, &rows).unwrap().rank(), basis.len());
                let count = kept.iter().filter(|b| belongs(b)).count();
                assert_eq!(p.pow(basis.len() as u32), count as u64);
            };
            check(forms.all(), &|_| true);
            check(forms.symmetric(), &is_symmetric);
            check(forms.alternating(), &is_alternating);
            assert_eq!(module.dual_module().unwrap().dual_module().unwrap(), module);
        });
    }
}

#[test]
fn a_singular_member_is_named() {
    let field = Prime::new(3).unwrap();
    let module = Tuple::new(vec![Matrix::identity(field, 2), Matrix::zeros(field, 2, 2)]).unwrap();
    assert!(matches!(
        module.invariant_forms(),
        Err(Error::SingularMember { member: 1, .. })
    ));
    let empty = Tuple::with_shape(field, 0, 0, Vec::new()).unwrap();
    assert!(empty.invariant_forms().unwrap().all().is_empty());
}

/// On an absolutely irreducible module there is one form up to a scalar, or none.
#[test]
#[ignore = "needs GAP"]
fn gap_finds_the_same_forms_on_irreducible_modules() {
    /// For each composition factor of the natural module of a group and of its tensor square.
    fn checks<F: FiniteField>(field: F, group: &str, rng: &mut StdRng) -> Vec<String> {
        let q = field.order();
        let printed = gap::run(&format!(
            "elements := FromIndices({q}, [[[0 .. {q} - 1]]])[1][1];; g := GeneratorsOfGroup({group});;
            for list in [g, List(g, m -> KroneckerProduct(m, m))] do
                Print(List(list, m -> List(m, row -> List(row, x -> Position(elements, x) - 1))), \"\\n\");
            od;"
        ));
        let mut checks = Vec::new();
        for line in printed.lines() {
            let lists: Vec<Vec<Vec<u64>>> = serde_json::from_str(line).unwrap();
            let members = lists
                .iter()
                .map(|rows| Matrix::from_indices(field.clone(), rows).unwrap());
            let factors = Tuple::new(members.collect())
                .unwrap()
                .composition_factors()
                .unwrap();
            for factor in factors.iter().filter(|factor| factor.degree() == 1) {
                let module = factor
                    .tuple()
                    .random_equivalent(Action::Conjugation, rng)
                    .unwrap();
                let forms = module.invariant_forms().unwrap();
                let [a, all, symmetric, alternating] = [
                    module.matrices(),
                    forms.all(),
                    forms.symmetric(),
                    forms.alternating(),
                ]
                .map(|list| gap::matrices(&field, list));
                checks.push(format!(
                    "Check(GF({q}), {a}, {all}, {symmetric}, {alternating});\n"
                ));
            }
        }
        checks
    }
    let mut program = String::from(
        "Check := function(field, a, all, symmetric, alternating)
            local b, kinds;
            b := MTX.InvariantBilinearForm(GModuleByMats(a, field));
            if b = fail then Print(\"none \", all = [] and symmetric = [] and alternating = [], \"\\n\"); return; fi;
            b := b / First(b[1], x -> not IsZero(x));
            kinds := [b = TransposedMat(b), b = -TransposedMat(b) and IsZero(DiagonalOfMat(b))];
            Print(kinds, \" \", [all, symmetric, alternating] = List([true, kinds[1], kinds[2]], k -> Filtered([b], x -> k)), \"\\n\");
        end;;\n",
    );
    let (rng, mut lines) = (&mut StdRng::seed_from_u64(0), Vec::new());
    for (p, group) in [
        (2, "Sp(6, 2)"),
        (2, "SL(4, 2)"),
        (3, "Sp(4, 3)"),
        (3, "GO(5, 3)"),
        (5, "SL(3, 5)"),
        (7, "SL(2, 7)"),
        (5, "GO(-1, 6, 5)"),
    ] {
        lines.extend(checks(Prime::new(p).unwrap(), group, rng));
    }
    for (q, group) in [(4, "Sp(4, 4)"), (9, "SU(3, 3)"), (25, "SL(2, 25)")] {
        lines.extend(checks(Extension::with_order(q).unwrap(), group, rng));
    }
    program.extend(lines.iter().cloned());
    let printed = gap::run(&program);
    assert_eq!(
        printed
            .lines()
            .filter(|line| line.ends_with(" true"))
            .count(),
        lines.len(),
        "{printed}"
    );
    for kind in [
        "none",
        "[ true, false ]",
        "[ false, true ]",
        "[ true, true ]",
    ] {
        assert!(
            printed.contains(kind),
            "no module has a form of the kind {kind}"
        );
    }
}
