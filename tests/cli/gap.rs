//! The real GAP reads what the command writes, and the other way round. `scripts/check-formats`
//! runs these tests.

use serde_json::{Value, json};

use super::shell::{Shell, json_lines};
use crate::common::gap::run;

const ORDERS: [u64; 8] = [2, 7, 9, 256, 625, 65537, 177_147, 4_294_967_291];

/// `Indices(matrices, q)` follows the definition: an element is Σ cᵢ·Z(q)ⁱ, its index Σ cᵢ·pⁱ.
const INDICES: &str = "
SetPrintFormattingStatus(\"*stdout*\", false);;
Indices := function(matrices, q)
    local p, k, basis, index;
    p := SmallestRootInt(q);
    k := LogInt(q, p);
    index := IntFFE;
    if k > 1 then
        basis := Basis(GF(q), List([0 .. k - 1], i -> Z(p, k)^i));
        index := x -> ValuePol(List(Coefficients(basis, x), IntFFE), p);
    fi;
    return List(matrices, m -> List(m, row -> List(row, index)));
end;;
";

/// Runs GAP in the folder of the shell. Each line that it prints is a value in JSON.
fn gap(shell: &Shell, program: &str) -> Vec<Value> {
    let folder = shell.path("");
    json_lines(&run(&format!(
        "{INDICES} At := name -> Concatenation({folder:?}, name);;\n{program}"
    )))
}

#[test]
#[ignore = "needs GAP"]
fn gap_reads_what_is_written() {
    let (shell, mut program, mut expected) = (Shell::with(&[]), String::new(), Vec::new());
    for q in ORDERS {
        let random = format!("random --field {q} --rows 5 --cols 90 --length 2 --count 2 --seed 1");
        shell.out(&format!("{random} --format gap -o {q}.g"));
        expected.extend(
            shell
                .lines(&random)
                .iter()
                .map(|tuple| tuple["matrices"].clone()),
        );
        program += &format!(
            r#"Read(At("{q}.g")); Print(Indices(matrices, {q}), "\n", Indices(matrices_2, {q}), "\n");"#
        );
    }
    assert_eq!(gap(&shell, &program), expected);
}

#[test]
#[ignore = "needs GAP"]
fn gap_prints_what_is_read() {
    let shell = Shell::with(&[]);
    let program = ORDERS.map(|q| {
        format!(
            r#"
            gens := List([1, 2], k -> ImmutableMatrix(GF({q}), RandomInvertibleMat(12, GF({q}))));;
            PrintTo(At("{q}.list"), gens);
            PrintTo(At("{q}.assigned"), "gens := ", gens, ";\n");
            PrintTo(At("{q}.returned"), "return ", String(gens), ";\n");
            PrintTo(At("{q}.group"), Group(gens));
            PrintTo(At("{q}.module"), GModuleByMats(gens, GF({q})));
            PrintTo1(At("{q}.displayed"), function() for m in gens do Display(m); Print("\n"); od; end);
            Print(Indices(gens, {q}), "\n");"#
        )
    });
    let expected = gap(&shell, &format!("m := 0;; {}", program.concat()));
    assert_eq!(expected.len(), ORDERS.len());
    for (q, matrices) in ORDERS.into_iter().zip(expected) {
        for way in [
            "list",
            "assigned",
            "returned",
            "group",
            "module",
            &format!("displayed --field {q}"),
        ] {
            let record = shell.json(&format!("convert {q}.{way}"));
            assert_eq!(
                (&record["field"], &record["matrices"]),
                (&json!(q), &matrices),
                "{q}.{way}"
            );
        }
    }
}

#[test]
#[ignore = "needs GAP"]
fn gap_multiplies_out_the_witnesses() {
    let shell = Shell::with(&[]);
    // A repeated summand and a nilpotent one, in two random bases.
    let make = ORDERS.map(|q| {
        format!(
            r#"
            sum := List([1, 2], k -> RandomMat(3, 3, GF({q})));;
            sum := List(sum, m -> DirectSumMat(m, m, [[0, 1], [0, 0]] * One(GF({q}))));;
            for name in ["{q}.a", "{q}.b"] do
                basis := RandomInvertibleMat(8, GF({q}));
                PrintTo(At(name), "return ", List(sum, m -> basis * m * basis^-1), ";");
            od;"#
        )
    });
    gap(&shell, &format!("basis := 0;; {}", make.concat()));
    let mut program = String::from(
        r#"left := 0;; right := 0;;
        Holds := function(from, to) Print(List(from, m -> left * m * right^-1) = to, "\n"); end;;"#,
    );
    for q in ORDERS {
        program += &format!(
            r#"a := ReadAsFunction(At("{q}.a"))();; b := ReadAsFunction(At("{q}.b"))();;"#
        );
        for action in ["conjugation", "left-right"] {
            let options = format!("--field {q} --action {action} --format gap");
            program += &shell.out(&format!("canon {q}.a --witness {options}"));
            program += "Holds(a, matrices); Holds(b, matrices);\n";
            program += &shell.out(&format!("iso {q}.a {q}.b {options}"));
            program += "Holds(a, b);\n";
        }
        program += &shell.out(&format!(
            "hom {q}.a {q}.b --basis --field {q} --action conjugation --format gap"
        ));
        program +=
            r#"Print(Length(basis) >= 6 and ForAll(basis, x -> a[1] * x = x * b[1]), "\n");"#;
    }
    // The witness of A is none of B, which shows that the check can fail.
    let expected = [true, false, true, true, false, true, true].repeat(ORDERS.len());
    assert_eq!(gap(&shell, &program), expected);
}

#[test]
#[ignore = "needs GAP"]
fn gap_and_the_atlas_package_exchange_meataxe_text() {
    let (shell, mut expected) = (Shell::with(&[]), Vec::new());
    let mut program = String::from("LoadPackage(\"atlasrep\", false : OnlyNeeded);;\n");
    let orders = &ORDERS[..6];
    for q in orders {
        shell.out(&format!(
            "random --field {q} --rows 3 --cols 90 --length 1 --seed 1 --format meataxe -o {q}"
        ));
        expected.push(shell.json(&format!("convert {q}"))["matrices"].clone());
        program += &format!(
            r#"m := ScanMeatAxeFile(At("{q}"));; Print(Indices([m], {q}), "\n");
            for style in [["numeric", "numeric"], ["fixed", "numeric (fixed)"], ["textual", "textual"]] do
                SetUserPreference("AtlasRep", "WriteHeaderFormatOfMeatAxeFiles", style[2]);
                FileString(At(Concatenation("{q}.", style[1])), MeatAxeString(m, {q}));
            od;"#
        );
    }
    assert_eq!(gap(&shell, &program), expected);
    for (q, matrices) in orders.iter().zip(expected) {
        for style in ["numeric", "fixed", "textual"] {
            assert_eq!(
                shell.json(&format!("convert {q}.{style}"))["matrices"],
                matrices,
                "{q}.{style}"
            );
        }
    }
}

#[test]
#[ignore = "needs GAP"]
fn gap_and_the_atlas_package_exchange_binary_files_and_permutations() {
    let (shell, mut expected) = (Shell::with(&[]), Vec::new());
    let mut program = String::from("LoadPackage(\"atlasrep\", false : OnlyNeeded);;\n");
    let orders = [2, 3, 4, 5, 9, 16, 25, 251, 256];
    for q in orders {
        shell.out(&format!(
            "random --field {q} --rows 3 --cols 71 --length 1 --seed 1 -o {q}"
        ));
        shell.out(&format!("convert {q} --format meataxe-binary -o {q}.ours"));
        expected.push(shell.json(&format!("convert {q}"))["matrices"].clone());
        program += &format!(
            r#"m := FFMatOrPermCMtxBinary(At("{q}.ours"));; Print(Indices([m], {q}), "\n");
            CMtxBinaryFFMatOrPerm(m, {q}, At("{q}.theirs"));"#
        );
    }
    assert_eq!(gap(&shell, &program), expected);
    for q in orders {
        let [ours, theirs] = ["ours", "theirs"]
            .map(|whose| std::fs::read(shell.path(&format!("{q}.{whose}"))).unwrap());
        assert_eq!(ours, theirs, "GF({q})");
    }
    let [matrices] = gap(
        &shell,
        r#"LoadPackage("atlasrep", false : OnlyNeeded);; gens := GeneratorsOfGroup(MathieuGroup(24));;
        PrintTo(At("group"), Group(gens)); PrintTo(At("list"), gens);
        for k in [1 .. 3] do CMtxBinaryFFMatOrPerm(gens[k], 24, At(Concatenation("binary.", String(k))), k mod 2); od;
        Print(Indices(PermutationGModule(Group(gens), GF(2)).generators, 2), "\n");"#,
    )
    .try_into()
    .unwrap();
    for name in ["group", "list", "binary"] {
        assert_eq!(
            shell.json(&format!("convert {name} --field 2"))["matrices"],
            matrices,
            "{name}"
        );
    }
    shell.out("convert group --field 2 --permutations --format meataxe-binary --stem b");
    shell.out("convert group --field 2 --permutations --format meataxe --stem t");
    let program = r#"LoadPackage("atlasrep", false : OnlyNeeded);; g := GeneratorsOfGroup(MathieuGroup(24))[2];;
        Print([FFMatOrPermCMtxBinary(At("b.2")) = g, ScanMeatAxeFile(At("t.2")) = [g]], "\n");"#;
    assert_eq!(gap(&shell, program), [json!([true, true])]);
}

#[test]
#[ignore = "needs GAP"]
fn gap_views_and_displays_large_fields_and_loops() {
    let shell = Shell::with(&[]);
    let orders = [9, 1 << 20, 177_147, 1_u64 << 32];
    let program = orders.map(|q| {
        format!(
            r#"
            gens := List([1, 2], k -> RandomMat(4, 4, GF({q})));; gens[1][1][1] := 0 * Z({q});; gens[1][2][1] := Z({q})^0;;
            PrintTo1(At("{q}.view"), function() View(gens); end);
            PrintTo1(At("{q}.loop"), function() for m in gens do Display(m); od; end);
            Print(Indices(gens, {q}), "\n");"#
        )
    });
    let expected = gap(&shell, &format!("m := 0;; {}", program.concat()));
    assert_eq!(expected.len(), orders.len());
    for (q, matrices) in orders.into_iter().zip(expected) {
        for way in ["view", "loop"] {
            let record = shell.json(&format!(
                "convert {q}.{way} --field {q} --action conjugation"
            ));
            assert_eq!(record["matrices"], matrices, "{q}.{way}");
        }
    }
}

#[test]
#[ignore = "needs GAP"]
fn qpa_agrees_on_the_modules_that_it_displays() {
    let script = r#"LoadPackage("qpa");;
        Q := Quiver(4, [[1,2,"a"], [1,2,"b"], [2,3,"c"], [4,3,"d"]]);;
        A := PathAlgebra(GF(9), Q);;
        M := RightModuleOverPathAlgebra(A, [2,2,1,0], [["b", [[0,1],[0,0]] * Z(9)], ["a", [[1,0],[0,1]] * Z(3)]]);;
        Length(HomOverAlgebra(M, M));;
    "#;
    let shell = Shell::with(&[("script", script)]);
    let show = r#"Read(At("script"));
        PrintTo1(At("shown"), function() Print(Q, "\n"); Display(M); end);
        Print(Length(HomOverAlgebra(M, M)), "\n");"#;
    let [dim_end] = gap(&shell, show).try_into().unwrap();
    assert_eq!(shell.json("convert shown"), shell.json("convert script"));
    assert_eq!(shell.json("hom script shown")["dim"], dim_end);
}
