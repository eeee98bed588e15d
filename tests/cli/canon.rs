//! `canon`, `random` and `convert`.

use serde_json::json;

use super::residues::{identity, is_map, is_witness, product, rows};
use super::shell::{Shell, items, json_lines, keys};
use super::{FORMATS, JORDAN, PAIR, QUIVER};

#[test]
fn a_form_has_its_keys_and_a_witness_that_multiplies_out() {
    let shell = Shell::with(&[("a", PAIR)]);
    for action in ["left-right", "conjugation"] {
        for method in ["spin", "hierarchical"] {
            let command = format!("canon a --action {action} --method {method}");
            let form = shell.json(&command);
            assert_eq!(
                keys(&form),
                "action blocks cols digest field matrices name rows scheme"
            );
            assert_eq!(
                keys(&form["blocks"][0]),
                "cols degree digest multiplicity rows"
            );
            assert_eq!(
                json!([form["name"], form["field"], form["action"], form["scheme"]]),
                json!(["pair", 7, action, format!("{method}-1")])
            );
            let full = shell.json(&format!("{command} --witness"));
            assert!(is_witness(&json_lines(PAIR)[0], &form, &full));
            assert!(action == "left-right" || full["left"] == full["right"]);
        }
    }
}

#[test]
fn one_matrix_comes_out_in_jordan_form() {
    let form = Shell::with(&[("a", JORDAN)]).json("canon a");
    let blocks = items(&form["blocks"]).iter();
    let mut blocks =
        Vec::from_iter(blocks.map(|b| (b["rows"].as_u64(), b["multiplicity"].as_u64())));
    blocks.sort();
    assert_eq!(
        blocks,
        [(1, 1), (1, 2), (2, 1)].map(|(n, m)| (Some(n), Some(m)))
    );
    let entries = rows(&form["matrices"][0]).concat();
    assert_eq!(entries.iter().filter(|&&x| x != 0).count(), 6);
}

#[test]
fn equivalents_share_their_form_over_every_kind_of_field_and_in_every_format() {
    let shell = Shell::with(&[]);
    let fields = [
        "2",
        "3",
        "2^8",
        "625",
        "4093",
        "2^32-5",
        "2^64-59",
        "2^255-19",
        "3^11",
        "2^64 --modulus x^64+x^4+x^3+x+1",
    ];
    for (field, format) in fields.into_iter().zip(FORMATS.into_iter().cycle().skip(3)) {
        let random = "random --rows 3 --cols 4 --length 3 --seed 1";
        shell.out(&format!("{random} --field {field} --format {format} -o a"));
        shell.out("random --like a --count 2 --seed 2 -o b");
        assert_ne!(
            shell.json("convert a")["matrices"],
            shell.lines("convert b")[0]["matrices"]
        );
        let form = shell.json("canon a");
        assert_eq!(
            shell.lines("canon b"),
            [form.clone(), form.clone()],
            "{field}"
        );
        shell.out(&format!("canon a --witness --format {format} -o form"));
        assert_eq!(shell.json("canon form"), form, "{field}");
        shell.out("verify a form");
    }
}

#[test]
fn numbers_above_two_to_the_53_are_strings() {
    let shell = Shell::with(&[("a", "1 -1")]);
    let record = shell.json("convert a --field 2^61-1");
    assert_eq!(record["field"], "2305843009213693951");
    assert_eq!(record["matrices"], json!([[[1, "2305843009213693950"]]]));
}

#[test]
fn empty_shapes_have_forms_in_every_format() {
    let shell = Shell::with(&[]);
    let shapes = [
        (0, 0, 0),
        (0, 0, 2),
        (0, 3, 2),
        (2, 0, 1),
        (2, 3, 0),
        (2, 2, 0),
    ];
    let random = |(rows, cols, length)| {
        shell.out(&format!(
            "random --field 4 --rows {rows} --cols {cols} --length {length} --action left-right"
        ))
    };
    shell.write("a", shapes.map(random).concat());
    let forms = shell.lines("canon a");
    for (form, (rows, cols, length)) in forms.iter().zip(shapes) {
        let found = json!([form["rows"], form["cols"], items(&form["matrices"]).len()]);
        assert_eq!(found, json!([rows, cols, length]));
    }
    for format in FORMATS {
        shell.out(&format!("canon a --witness --format {format} -o forms"));
        assert_eq!(shell.lines("canon forms"), forms);
        assert_eq!(shell.json("verify a forms")["count"], shapes.len());
    }
    assert_eq!(shell.lines("info a")[4]["end_dim"], 13);
    assert_eq!(shell.lines("classify a").len(), shapes.len());
}

#[test]
fn forms_keep_the_order_of_their_input_on_any_number_of_threads() {
    let shell = Shell::with(&[]);
    let record = |k| {
        format!(
            "{}\n",
            json!({ "name": k, "field": 4093, "action": "conjugation", "matrices": [[[k]]] })
        )
    };
    shell.write("a", (0..4000).map(record).collect::<String>());
    for threads in [1, 3] {
        let forms = shell.lines(&format!("canon a --threads {threads}"));
        assert!(
            forms
                .iter()
                .map(|form| form["matrices"][0][0][0].as_u64().unwrap())
                .eq(0..4000)
        );
    }
}

#[test]
fn the_flag_overrides_the_action_of_the_file() {
    let shell = Shell::with(&[("a", JORDAN)]);
    let form = shell.json("canon a --action left-right");
    assert_eq!(rows(&form["matrices"][0]), identity(5));
}

#[test]
fn summands_are_forms_with_inclusions_and_projections() {
    let shell = Shell::with(&[("j", JORDAN)]);
    shell.out("random --like j --seed 3 -o a");
    let (input, summands) = (shell.json("convert a"), shell.lines("canon a --blocks"));
    assert_eq!(summands.len(), 4);
    for summand in &summands {
        let (into, onto) = (&summand["inclusion"], &summand["projection"]);
        assert!(is_map(summand, &input, &into["left"], &into["right"]));
        assert!(is_map(&input, summand, &onto["left"], &onto["right"]));
        let there_and_back = product(&rows(&into["left"]), &rows(&onto["left"]), 5);
        assert_eq!(there_and_back, identity(items(&into["left"]).len()));
    }
    let digests =
        |records: &[serde_json::Value]| Vec::from_iter(records.iter().map(|r| r["digest"].clone()));
    for format in FORMATS {
        shell.out(&format!("canon a --blocks --format {format} -o blocks"));
        assert_eq!(digests(&shell.lines("canon blocks")), digests(&summands));
    }
    let mut types = digests(&summands);
    types.dedup();
    assert_eq!(types, digests(items(&shell.json("canon a")["blocks"])));
}

#[test]
fn a_quiver_has_a_form_a_witness_and_blocks() {
    let shell = Shell::with(&[("a", QUIVER)]);
    let form = shell.json("canon a --witness");
    assert_eq!(
        keys(&form),
        "arrows bases blocks digest dims field matrices scheme"
    );
    // The two arrows have one image, so the representation is (1, 1, 1, 0) ⊕ (0, 1, 0, 0).
    let mut dims = Vec::from_iter(
        items(&form["blocks"])
            .iter()
            .map(|block| block["dims"].to_string()),
    );
    dims.sort();
    assert_eq!(dims, ["[0,1,0,0]", "[1,1,1,0]"]);
    let input = shell.json("convert a");
    for (k, from) in [(0, 0), (1, 2)] {
        let moved = product(&rows(&form["bases"][from]), &rows(&input["matrices"][k]), 3);
        assert_eq!(
            moved,
            product(&rows(&form["matrices"][k]), &rows(&form["bases"][1]), 3)
        );
    }
    for format in FORMATS {
        shell.out(&format!("random --like a --format {format} -o b"));
        shell.out(&format!("canon b --witness --format {format} -o form"));
        shell.out("verify b form");
        assert_eq!(shell.json("canon form")["digest"], form["digest"]);
    }
    assert_eq!(shell.lines("canon a --blocks").len(), 2);
}

#[test]
fn a_seed_fixes_the_random_tuples() {
    let shell = Shell::with(&[]);
    let random = |seed| {
        shell.lines(&format!(
            "random --field 4093 --rows 2 --cols 3 --length 4 --count 5 {seed}"
        ))
    };
    let tuples = random("--seed 1");
    assert_eq!(tuples, random("--seed 1"));
    assert_ne!(tuples, random("--seed 2"));
    assert_ne!(random(""), random(""));
    assert_ne!(tuples[0], tuples[1]);
    let last = items(&tuples[4]["matrices"]);
    assert_eq!(
        (tuples.len(), last.len(), rows(&last[0]).concat().len()),
        (5, 4, 6)
    );
}

#[test]
fn an_odd_name_survives_every_format() {
    let name = "a \"b\"\n*/ ]]; QUIT; \\ é\u{1b}[2J <&> 𝔽";
    let record = json!({ "name": name, "field": 2, "matrices": [[[1, 0]]] }).to_string();
    let shell = Shell::with(&[("a", &record)]);
    for format in FORMATS {
        shell.out(&format!("canon a --format {format} -o form"));
        assert_eq!(shell.json("convert form")["name"], name);
        shell.out(&format!("classify a --format {format} -o table"));
        assert_eq!(shell.json("merge table")["first"], name);
        let shown = shell.out(&format!("info a --svg picture --format {format}"));
        let all = [
            shown,
            shell.read("form"),
            shell.read("table"),
            shell.read("picture"),
        ]
        .concat();
        assert!(!all.contains('\u{1b}') && !all.contains("\n*/"));
        assert!(shell.read("picture").contains("&lt;&amp;&gt;"));
    }
}

#[test]
fn a_summary_fits_one_screen() {
    let shell = Shell::with(&[]);
    shell.out("random --field 2039 --rows 30 --length 30 --action left-right --seed 1 -o a");
    let (text, whole) = (shell.out("canon a --summary"), shell.json("canon a"));
    assert_eq!(text.lines().count(), 4);
    assert!(text.contains(&format!("digest: {}\n", whole["digest"].as_str().unwrap())));
    let summary = shell.json("canon a --summary");
    assert_eq!(
        (&summary["blocks"], summary.get("matrices")),
        (&whole["blocks"], None)
    );
}
