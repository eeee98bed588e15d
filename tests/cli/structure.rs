//! `info`, `hom`, `aut` and `frobenius`.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tuplecanon::BigUint;

use super::residues::{identity, is_map, is_witness, product, rank, rows};
use super::shell::{Shell, items, keys};
use super::{JORDAN, QUIVER};

#[test]
fn info_counts_automorphisms_and_the_orbit() {
    let shell = Shell::with(&[("a", JORDAN)]);
    let info = shell.json("info a");
    assert_eq!(
        keys(&info),
        "action aut_order blocks cols digest end_dim field length orbit_size rows scheme"
    );
    // The centraliser of J₂ ⊕ J₁ has order (q − 1)²·q³, and that of the scalar part is GL(2, 5).
    let aut = 16 * 125 * 480_u128;
    let group: u128 = (0..5).map(|k| 3125 - 5_u128.pow(k)).product();
    assert_eq!(
        json!([
            info["length"],
            info["end_dim"],
            info["aut_order"],
            info["orbit_size"]
        ]),
        json!([1, 9, aut.to_string(), (group / aut).to_string()])
    );
    assert_eq!(info["digest"], shell.json("canon a")["digest"]);
    assert!(
        items(&info["blocks"])
            .iter()
            .any(|block| block["name"].as_str().unwrap().contains("(x + 3)^2"))
    );
}

#[test]
fn info_gives_long_numbers_as_products() {
    let tuple = Shell::with(&[])
        .out("random --field 4093 --rows 10 --length 2 --action conjugation --seed 1");
    let shell = Shell::with(&[("a", &tuple)]);
    let info = shell.json("info a");
    let digits = info["orbit_size"].as_str().unwrap();
    // |PGL(10, q)| is about q⁹⁹.
    assert_eq!(digits.len(), 358);
    let product = "4093^45*prod(4093^i-1, i=2..10) (about 10^357.6)";
    assert!(shell.out("info a").contains(product));
    assert!(shell.out("info a --all-digits").contains(digits));

    // |PGL(100, 2⁶¹ − 1)| has 183,610 digits.
    shell.out("random --field 2^61-1 --rows 100 --length 2 --action conjugation --seed 1 -o b");
    let (short, long) = (shell.json("info b"), shell.json("info b --all-digits"));
    let q = BigUint::from((1u64 << 61) - 1);
    assert_eq!(short["aut_order"], (&q - 1u8).to_string());
    let factors = short["orbit_size"]
        .as_str()
        .unwrap()
        .split('*')
        .map(|factor| {
            let exponent = factor.split_once('^').unwrap().1;
            match exponent.strip_suffix("-1)") {
                Some(exponent) => q.pow(exponent.parse().unwrap()) - 1u8,
                None => q.pow(exponent.parse().unwrap()),
            }
        });
    assert!(long["orbit_size"] == factors.product::<BigUint>().to_string());
}

#[test]
fn info_names_the_blocks_of_a_pencil_and_draws_them() {
    let shell = Shell::with(&[("a", "[[[1,0,0],[0,0,1]],[[0,1,0],[0,0,0]]]")]);
    let text = shell.out("info a --field 2 --svg picture.svg");
    assert!(text.contains("minimal index"), "{text}");
    let picture = text.split_once("picture:\n").unwrap().1.replace(' ', "");
    assert!(
        ["A..\n.BB\n", "AA.\n..B\n"].contains(&&picture[..]),
        "{picture}"
    );
    let svg = shell.read("picture.svg");
    assert!(svg.starts_with("<svg ") && svg.ends_with("</svg>\n") && svg.contains("B: 1x"));
}

#[test]
fn series_tell_the_top_from_the_bottom() {
    // The first basis vector generates the module, and goes to the other two.
    let module = "[[[0,1,0],[0,0,0],[0,0,0]],[[0,0,1],[0,0,0],[0,0,0]]]";
    let shell = Shell::with(&[("a", module), ("b", JORDAN), ("c", "0 1\n1 1")]);
    let series = |file| {
        let info = shell.json(&format!("info {file} --action conjugation --series"));
        let factors = items(&info["composition_factors"]).iter();
        let factors =
            Vec::from_iter(factors.map(|f| json!([f["rows"], f["multiplicity"], f["degree"]])));
        json!([
            factors,
            info["radical_layers"],
            info["socle_layers"],
            info["irreducible"],
            info["absolutely_irreducible"]
        ])
    };
    assert_eq!(
        series("a --field 2"),
        json!([[[1, 3, 1]], [1, 2], [2, 1], false, false])
    );
    assert_eq!(
        series("b"),
        json!([[[1, 3, 1], [1, 2, 1]], [4, 1], [4, 1], false, false])
    );
    assert_eq!(
        series("c --field 2"),
        json!([[[2, 1, 2]], [2], [2], true, false])
    );
}

#[test]
fn hom_gives_a_basis_of_maps() {
    let shell = Shell::with(&[("j", JORDAN), ("b", "2 1\n0 2")]);
    shell.out("random --like j --seed 1 -o a");
    let (a, b) = (shell.json("convert a"), shell.json("convert b --field 5"));
    assert_eq!(shell.json("hom a b --field 5")["dim"], 3);
    let hom = shell.json("hom a b --field 5 --basis");
    assert!(
        items(&hom["basis"])
            .iter()
            .all(|map| is_map(&a, &b, map, map))
    );
    let flat = items(&hom["basis"]).iter().map(|map| rows(map).concat());
    assert_eq!(
        (rank(flat.collect(), 5), items(&hom["basis"]).len()),
        (3, 3)
    );

    // Both matrices are invertible, so `left` is free and fixes `right`.
    let hom = shell.json("hom a b --field 5 --basis --action left-right");
    assert_eq!((&hom["dim"], items(&hom["basis"]).len()), (&json!(10), 10));
    assert!(
        items(&hom["basis"])
            .iter()
            .all(|map| is_map(&a, &b, &map["left"], &map["right"]))
    );
}

#[test]
fn a_quiver_has_its_structure() {
    let shell = Shell::with(&[("a", QUIVER)]);
    let info = shell.json("info a");
    // Of the 8·2 pairs of non-zero maps with one image, this is one.
    assert_eq!(
        json!([info["end_dim"], info["aut_order"], info["orbit_size"]]),
        json!([3, "12", "16"])
    );
    let hom = shell.json("hom a a --basis");
    assert_eq!((&hom["dim"], items(&hom["basis"][0]).len()), (&json!(3), 4));
    assert_eq!(shell.json("aut a")["aut_order"], "12");
}

#[test]
fn automorphisms_generate_a_group_of_the_stated_order() {
    let shell = Shell::with(&[(
        "a",
        r#"{"field":3,"action":"conjugation","matrices":[[[1,1,0],[0,1,0],[0,0,1]]]}"#,
    )]);
    let (a, aut) = (shell.json("convert a"), shell.json("aut a"));
    assert!(
        items(&aut["generators"])
            .iter()
            .all(|map| is_map(&a, &a, map, map))
    );
    let (mut group, mut new) = (BTreeSet::new(), vec![identity(3)]);
    while let Some(element) = new.pop() {
        if group.insert(element.clone()) {
            new.extend(
                items(&aut["generators"])
                    .iter()
                    .map(|map| product(&element, &rows(map), 3)),
            );
        }
    }
    assert_eq!((group.len(), &aut["aut_order"]), (108, &json!("108")));
    let random = shell.json("aut a --random 2000 --seed 1");
    assert_eq!(
        BTreeSet::from_iter(items(&random["elements"]).iter().map(rows)),
        group
    );
}

#[test]
fn the_frobenius_form_has_the_invariant_factors() {
    let shell = Shell::with(&[("a", JORDAN)]);
    let form = shell.json("frobenius a --witness");
    // (x − 2)(x − 3) = x² + 1, and x − 2 times that.
    assert_eq!(form["invariant_factors"], json!([[1, 0, 1], [3, 1, 3, 1]]));
    assert_eq!(form["matrices"][0][4], json!([0, 0, 2, 4, 2]));
    assert!(is_witness(&shell.json("convert a"), &form, &form));
    shell
        .feed("frobenius --field 2", "1 0")
        .refused(&["one square matrix"]);
}

#[test]
#[ignore = "reads the folder TUPLECANON_DATA"]
fn data_modules_are_read_by_their_stems() {
    let (shell, data) = (Shell::with(&[]), std::env::var("TUPLECANON_DATA").unwrap());
    for (stem, end_dim) in [("C0", 1), ("a5reg", 60), ("m11", 4), ("ac", 8)] {
        let mut info = shell.command("info --action conjugation --format json");
        let output = info.arg(format!("{data}/meataxe/{stem}")).output().unwrap();
        let info: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            json!([info["length"], info["end_dim"]]),
            json!([2, end_dim])
        );
    }
}
