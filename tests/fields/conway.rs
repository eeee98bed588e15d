//! Conway polynomials, against GAP.

use tuplecanon::field::{Extension, Prime};

use crate::common::gap;

/// Both sides write one line `p k c₀ … cₖ` for each field, by p and then k.
#[test]
#[ignore = "needs GAP"]
fn gap_has_the_same_conway_polynomials() {
    const LIMIT: u64 = 1 << 20;
    let printed = gap::run(&format!(
        r#"SetPrintFormattingStatus("*stdout*", false);
        for p in Filtered([2 .. {LIMIT}], IsPrimeInt) do
            for k in [1 .. LogInt({LIMIT}, p)] do
                f := CoefficientsOfUnivariatePolynomial(ConwayPolynomial(p, k));
                Print(JoinStringsWithSeparator(Concatenation([p, k], List(f, Int)), " "), "\n");
            od;
        od;"#
    ));
    let mut lines = printed.lines();
    for (p, base) in (2..=LIMIT).filter_map(|p| Some((p, Prime::new(p).ok()?))) {
        for k in 1..=LIMIT.ilog(p) {
            let field = Extension::conway(base, k as usize).unwrap();
            let coefficients = field.modulus().coefficients().iter();
            let line = coefficients.fold(format!("{p} {k}"), |line, c| format!("{line} {c}"));
            assert_eq!(lines.next(), Some(&*line));
        }
    }
    assert_eq!(lines.next(), None);
    println!("{} fields agree", printed.lines().count());
}

/// GAP stores a part of Lübeck's table. These are all of its polynomials over the primes below 30.
#[test]
#[ignore = "needs GAP"]
fn gap_has_the_same_conway_polynomials_of_high_degree() {
    let printed = gap::run(
        r#"SetPrintFormattingStatus("*stdout*", false);
        for p in Filtered([2 .. 30], IsPrimeInt) do
            ConwayPolynomial(p, 1);
            for k in PositionsBound(CONWAYPOLDATA[p]) do
                f := CoefficientsOfUnivariatePolynomial(ConwayPolynomial(p, k));
                Print(JoinStringsWithSeparator(Concatenation([p, k], List(f, Int)), " "), "\n");
            od;
        od;"#,
    );
    for line in printed.lines() {
        let numbers: Vec<u64> = line.split(' ').map(|n| n.parse().unwrap()).collect();
        let field = Extension::conway(Prime::new(numbers[0]).unwrap(), numbers[1] as usize);
        assert_eq!(field.unwrap().modulus().coefficients(), &numbers[2..]);
    }
    assert!(printed.lines().count() > 500);
}

/// The terms are GAP's. The last two fields lie beyond the table.
#[test]
fn large_fields_are_made_by_name() {
    let known: [(u64, usize, &[u64]); 6] = [
        (2, 32, &[1, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1]),
        (2, 61, &[1, 1, 1, 0, 0, 1]),
        (3, 20, &[2, 1, 0, 2, 2, 2, 0, 0, 1, 1, 1, 1, 0, 2]),
        (65537, 2, &[3, 65536]),
        (110_017, 2, &[5, 110_014]),
        (1_000_003, 3, &[1_000_001, 5]),
    ];
    for (p, degree, lowest) in known {
        let mut expected = lowest.to_vec();
        expected.resize(degree, 0);
        expected.push(1);
        let field = Extension::conway(Prime::new(p).unwrap(), degree).unwrap();
        assert_eq!(field.modulus().coefficients(), expected);
    }
    let two = Prime::new(2).unwrap();
    assert!(Extension::conway(two, 64).is_ok() && Extension::conway(two, 93).is_err());
}
