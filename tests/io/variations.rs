//! Variations of the files in `inputs`, kind by kind. A case is a text, the field that is given with
//! it, and its meaning, or after `!` a part of the error.

use tuplecanon::io::{Format, Reader};

use super::{check_all, convert, options, outcome};

type Cases = &'static [(&'static str, &'static str, &'static str)];

const SEVEN: &str = "7 [[[1,6],[0,1]]]";
const CYCLES: &str = "2 [[[0,1,0],[0,0,1],[1,0,0]],[[0,1,0],[1,0,0],[0,0,1]]]";

fn check(cases: Cases) {
    check_all(cases, |(text, field, expected)| {
        outcome(text, field, expected)
    });
}

#[test]
fn a_field_counts_wherever_it_is_stated() {
    #[rustfmt::skip]
    let remarks = [
        "over GF(7)", "# GF(7)", "// F := FiniteField(7);", "% field: 7", "/* over\nGF(7) */",
        "Matrices over 𝔽₇", r"# over $\mathbb{F}_{7}$", "# q = 7", "Entries mod 7", "Over GF7",
        "Full MatrixSpace of 2 by 2 dense matrices over Ring of integers modulo 7",
        "Matrix group over prime field of characteristic 7", "A field with 7 elements",
    ];
    let data = [
        "1 6\n0 1",
        "[1 6]\n[0 1]",
        "[[1,6],[0,1]]",
        r#"{"matrices":[[[1,6],[0,1]]]}"#,
        "# tuple rows=2\n1 6\n0 1",
    ];
    let texts = remarks
        .iter()
        .flat_map(|remark| data.map(|data| format!("{remark}\n{data}")));
    let texts = texts.filter(|text| !(text.starts_with("/*") && text.contains('{')));
    check_all(texts, |text| {
        let cases = [("", SEVEN), ("7", SEVEN), ("5", "!GF(5)")];
        cases
            .into_iter()
            .find_map(|(field, expected)| outcome(text, field, expected))
    });
    check(STATED);
}

#[rustfmt::skip]
const STATED: Cases = &[
    ("1 6\n0 1\n\nAll over GF(7).", "5", "!line 4: the file names GF(7)"),
    ("A over GF(7):\n[1 6]\nB over GF(5):\n[0 1]", "", "!both GF(7) and GF(5)"),
    ("# reduced from GF(49)\n# over GF(7)\n1 6\n0 1", "7", SEVEN),
    ("# a subgroup of GL(2, GF(49))\nmatrix field=7 rows=2 cols=2\n16\n01", "", SEVEN),
    ("Over GF(5)\nmatrix field=7 rows=2 cols=2\n16\n01", "", "!line 1"),
    ("Generators of SL(2,5)\n1 6\n0 1", "7", SEVEN),
    ("The group F_4(2) in F_4(2)\n1 6\n0 1", "7", SEVEN),
    ("# tuple name=\"GF(5)\"\n1 6\n0 1", "7", SEVEN),
    ("# tuple q=7\n1 6\n0 1", "5", "!GF(7)"),
    (r#"{"q":7,"matrices":[[[1,6],[0,1]]]}"#, "", SEVEN),
    (r#"{"p":7,"matrices":[[[1,6],[0,1]]]}"#, "5", "!characteristic 7"),
    ("# GF(7)\n[[[8]]]\n[[[9]]]", "", "7 [[[1]]]; 7 [[[2]]]"),
    ("# tuple 1\nover GF(7)\n8\n# tuple 2\nover GF(5)\n8", "", "7 [[[1]]]; 5 [[[3]]]"),
    ("F := GF(7); A := [[1,6],[0,1]];", "", SEVEN),
    (r#"{"matrices":[[[1,6],[0,1]]],"ring":"GF(7)"}"#, "5", "!GF(7)"),
    (r#"{"field":9,"matrices":[[[3]]],"irreducible_poly":"x^2+1"}"#, "9/x^2+2*x+2", "!line 1"),
    ("p = 7\nA = [[1,6],[0,1]]", "5", "!characteristic 7"),
    ("r := rec(field := GF(7));; A := [[1,6],[0,1]];;", "", SEVEN),
    ("Z_7\n[1 6]\n[0 1]", "", SEVEN),
    ("F := GF(4); A := [[Z(2)]];", "", "4 [[[1]]]"),
    ("a := [[Z(2)]];\nMTX.IsIrreducible(GModuleByMats([a], GF(4)));", "", "4 [[[1]]]"),
    ("gap> p := 7;; F := GF(p);;\ngap> Display(m);\n 1 6\n . 1", "", SEVEN),
    ("gap> m := n * Z(7)^0;; Display(m);\n 1 6\n . 1", "5", "!characteristic 7"),
    ("# p = 3, k = 2\n1 6\n0 1", "", "!--field"),
    ("Entries modulo 4\n1 2", "4", "!no field"),
    ("Over GF(6)\n1 2", "7", "!prime power"),
    ("Matrix over finite field of degree 2 over GF(3):\n[o 1]", "", "9 [[[3,1]]]"),
    ("Over Finite Field in a of size 110017^2\n[a 1]", "", "!--modulus"),
    ("matrix(GF(110017^2), [[1, 2]])", "", "12103740289 [[[1,2]]]"),
    ("[[Z(110017,2)]]", "", "12103740289 [[[110017]]]"),
    ("[a 1]", "110017^2", "12103740289 [[[110017,1]]]"),
    ("20 x 20 dense matrix over Finite Field of size 7 (use the '.str()' method to see the entries)\n[1 2]", "", "!abbreviates"),
    // With x² + 1 the square of the root is 2, and with the Conway polynomial it is 4.
    ("GF(9), modulus x^2+1\n[a^2 1]", "", "9 [[[2,1]]]"),
    ("# modulus: x² + 1\n[a^2 1]", "9", "9 [[[2,1]]]"),
    ("# modulus=1,0,1\n[a^2 1]", "9", "9 [[[2,1]]]"),
    ("# GF(3)[x]/(x^2+1)\n[x^2 1]", "", "9 [[[2,1]]]"),
    ("> K<u> := ext<GF(3) | Polynomial([1,0,1])>;\n> A;\n[u^2 1]", "", "9 [[[2,1]]]"),
    ("sage: R.<x> = GF(3)[]\nsage: f = x^2 + 1\nsage: K.<a> = GF(9, modulus=f)\nsage: A\n[a^2 1]", "", "9 [[[2,1]]]"),
    ("sage: K.<a> = GF(9, modulus=f)\nsage: A\n[a^2 1]", "", "!--modulus"),
    ("sage: K.<a> = GF(9, modulus='random')\nsage: A\n[a^2 1]", "9", "!--modulus"),
    ("GF(9), where i^2 = -1\n[i^2 1]", "", "!--modulus"),
    ("# GF(9) with x^2+1\n[a^2 1]", "9/x^2+1", "9 [[[2,1]]]"),
    ("# GF(9), a^2 = a + 1\n[a^2 1]", "", "9 [[[4,1]]]"),
    ("# modulus x^2+1\nmatrix field=9 rows=1 cols=1\n3", "", "!Conway"),
];

#[test]
fn a_statement_is_skipped_only_if_it_changes_nothing() {
    let gap = "A := [[1,2],[3,4]]*Z(7)^0;;\nB := [[0,1],[6,0]]*Z(7)^0;;\n";
    let magma = "F := GF(7);\nA := Matrix(F,2,2,[1,2,3,4]);\nB := Matrix(F,2,2,[0,1,6,0]);\n";
    let sage = "A = matrix(GF(7), [[1,2],[3,4]])\nB = matrix(GF(7), [[0,1],[6,0]])\n";
    let oscar = "F = GF(7)\nA = matrix(F, [1 2; 3 4])\nB = F[0 1\n      -1 0]\n";
    let rows = "# GF(7)\nA = [1 2; 3 4]\nB = [0 1; 6 0]\n";
    #[rustfmt::skip]
    let statements: [(&str, &[&str], &[&str]); 5] = [
        (gap,
         &["A;", "2*A;", "A*B;", "A^-1;", "A = B;", "B = A;", "A[1][1];", "Display(A);", "Print(A, \"\\n\");",
           "Size(Group(A,B));", "n := Order(A);;", "G := Group(A,B);; G; M := GModuleByMats([A,B], GF(7));;",
           "l := [A,B];; for m in l do Display(m); od;", "l := [A,B];; List(l, m -> RankMat(m));",
           "if IsOne(A) then\n  Print(1);\nelif A = B then\n  Print(2);\nfi;", "A := A * Z(7)^0;", "QUIT;",
           "M := GModuleByMats([A,B], GF(7));; f := MTX.CompositionFactors(M);; M.dimension;"],
         &["l := [A];; Add(l, B);", "A[1][1] := Z(7);", "A[1,1] := Z(7);", "TriangulizeMat(A);", "Unbind(A);",
           "C := A*B;", "A := TransposedMat(A);", "A := RankMat(A);", "Read(\"more.g\");", "Group(A*B, B);",
           "for i in [1..2] do Print(i); A := 2*A; od;", "if false then\nA := 2*A;\nfi;", "for A in [1] do Print(A); od;",
           "Perform([A], TriangulizeMat);", "List([A], m -> TriangulizeMat(m));", "Display([[1,1],[0,1]]);",
           "f := function() A := B; end;", "return [A*B];", "B := A\n mod 2;", "C := Size(A) * A;",
           "M := GModuleByMats([A,B], GF(7));; M.generators := [B,A];", "n := Order(A);; C := n * A;"]),
        (magma,
         &["A, B;", "print A;", "printf \"%o\", A;", "assert A ne B;", "time Rank(A);", "Transpose(A);",
           "b, T := IsSimilar(A, B);", "for m in [A, B] do print m; end for;"],
         &["SwapRows(~A, 1, 2);", "Print(~A);", "A +:= B;", "delete A;", "load \"more.m\";", "C := Transpose(A);"]),
        (sage,
         &["A", "print(A)", "print(A, B, sep='')", "A.rank()", "r = A.rank() + 1", "A.T", "A == B", "show(A * B)",
           "A.transpose().det()", "A.set_immutable()", "for m in (A, B):\n    print(m)\n    print(m.det())",
           "if A.det() >= 1: print(A)", "A, B = A, B", "-A", "print(f\"{A}\")"],
         &["A.swap_rows(0,1)", "A.echelonize()", "A[0,0] = 2", "A *= 2", "B = A.T", "C = A.inverse()", "del A",
           "l = [A]; l.append(B)", "print(A.swap_rows(0,1))", "for i in range(2):\n    print(i)\n    A = 2*A",
           "if True: print(1); A = 2*A", "C = ~A", "print(matrix(GF(7), 2, [1,1,0,1]))", "load('more.sage')"]),
        (oscar, &["F(2) * A", "println(A)", "rank(A)"], &["swap_rows!(A, 1, 2)", "transpose!(A)", "B = A'", "A[1, 1] = 0"]),
        (rows, &["rank(A)", "n = 2"], &["swap_rows!(A, 1, 2)", "B = inv(A)", "B = A", "A *= 2", "A = 2*A", "A .= 0"]),
    ];
    let cases = statements
        .into_iter()
        .flat_map(|(start, harmless, changing)| {
            let harmless = harmless
                .iter()
                .map(|end| (end, "7 [[[1,2],[3,4]],[[0,1],[6,0]]]"));
            let all = harmless.chain(changing.iter().map(|end| (end, "!line ")));
            all.map(move |(end, expected)| (format!("{start}{end}"), expected))
        });
    check_all(cases, |(text, expected)| outcome(text, "", expected));
    check(SESSIONS);
}

#[rustfmt::skip]
const SESSIONS: Cases = &[
    ("a := [[Z(7)]];\nb := [[Z(7)^0]];\nAdd(a, b);", "", "!line 3: `Add` may change"),
    ("for i in range(2):\n    A = matrix(GF(25), [[i, 2]])", "", "!line 1"),
    ("\u{1b}[1;34mgap> \u{1b}[0mDisplay(m);\n 1 6\n . 1", "7", SEVEN),
    ("a := [[Z(7)]]; b := [[Z(7)^0]]; a := 2*a;", "", "7 [[[6]],[[1]]]"),
    ("a := [[Z(7)]]; b := [[Z(7)^0]]; [b, a];", "", "7 [[[1]],[[3]]]"),
    ("gap> m := [[1,6],[0,1]]*Z(7)^0;\n[ [ Z(7)^0, Z(7)^3 ], [ 0*Z(7), Z(7)^0 ] ]\ngap> Order(m);\n7", "", SEVEN),
    ("sage: A = matrix(GF(7), [[1,6],[0,1]])\nsage: A\n[1 6]\n[0 1]", "", SEVEN),
    ("sage: A = matrix(GF(7), [[1,6],[0,1]])\nsage: A^2\n[1 5]\n[0 1]", "", "!session"),
    ("sage: A = matrix(GF(7), [[1,6],[0,1]])\nsage: C\n[1 5]\n[0 1]", "", "!session"),
    ("sage: A = matrix(GF(7), [[1,6],[0,1]])\nsage: A.swap_rows(0,1)\nsage: A\n[0 1]\n[1 6]", "", "!line 2"),
    ("gap> G := AtlasGroup(\"x\");\n<matrix group with 1 generator>\ngap> Size(G);\n7\ngap> Display(G.1);\n 1 6\n . 1", "7", SEVEN),
    (">>> A = np.array([[1, 6],\n...   [0, 1]])\n>>> A.shape\n(2, 2)", "7", SEVEN),
    ("In [1]: A\nOut[1]:\narray([[1, 6],\n       [0, 1]])", "7", SEVEN),
    ("julia> F = GF(7)\nPrime field of characteristic 7\n\njulia> A\n[1   6]\n[0   1]", "", SEVEN),
];

#[rustfmt::skip]
const CONSTRUCTORS: Cases = &[
    ("F, o = finite_field(3, 2, \"o\")\nmatrix(F, [o+1 0; 2o -o])", "", "9 [[[4,0],[6,6]]]"),
    ("F = GF(3, 2); o = gen(F); matrix(F, 1, 2, [o + 1 (o - 1)*2])", "", "9 [[[4,7]]]"),
    ("K.<a> = GF(9)\nmatrix(K, [[b, 1]])", "", "!`b`"),
    ("R.<x> = GF(9)[]\nmatrix(GF(9), [[x, 1]])", "", "!variable of a polynomial"),
    ("o 1\n0 1", "9", "!`o`"),
    ("GF = galois.GF(3**2, irreducible_poly=\"x^2 + 1\")\nA = GF([[4, 0], [6, 3]])", "", "9 [[[4,0],[6,3]]]"),
    ("GF([[9, 0]], order=3^2)", "", "!no index"),
    ("K.<i> = GF(3).extension(x^2 + 1)\nMatrixSpace(K, 1, 2)([i^2, K.from_integer(5)])", "", "9 [[[2,5]]]"),
    ("x = polygen(GF(3)); K = GF(9, 'a', modulus=x^2+1); matrix(K, [[K.gen()^2]])", "", "9 [[[2]]]"),
    ("matrix(GF(3), {(0,1): 2, (1,2): 1})", "", "3 [[[0,2,0],[0,0,1]]]"),
    ("matrix(GF(3), 2, 2, {(0,2): 2})", "", "!no place"),
    ("matrix(GF(7), [(1, 2), (3, 4)])", "", "7 [[[1,2],[3,4]]]"),
    ("[[(1,), (2,)], [(3,), (4,)]]", "7", "7 [[[1],[2]],[[3],[4]]]"),
    ("[identity_matrix(GF(3), 2), zero_matrix(GF(3), 2), diagonal_matrix(GF(3), [1, 2])]", "", "3 [[[1,0],[0,1]],[[0,0],[0,0]],[[1,0],[0,2]]]"),
    ("SparseMatrix(GF(3), 2, 3, \\[1, 2,1, 2, 1,2, 3,1])", "", "3 [[[0,1,0],[2,0,1]]]"),
    ("SparseMatrix(GF(3), 2, 2, [<1,1,1>, <1,1,2>])", "", "!given twice"),
    ("{ Matrix(GF(7), 2, 2, [1,6,0,1]) }", "", SEVEN),
    ("{@\n    [1 6]\n    [0 1]\n@}", "7", SEVEN),
    ("{{1, 6}, {0, 1}}", "7", SEVEN),
    ("A := MatrixAlgebra<GF(7), 2 | [1,6,0,1]>; M := RModule(A);", "", SEVEN),
    ("G := PermutationGroup<7 | (1,2,3,4,5,6,7)>; M := GModule(G, [Matrix(GF(7), [[1,6],[0,1]])]);", "", SEVEN),
    ("G := MatrixGroup<2, GF(7) | [1,1,0,1], [0,1,1,0]>; H := sub<G | [1,6,0,1]>;", "", SEVEN),
    ("[ [ 1+2z, 2z3 ], [ 0*Z(3), z0 ] ]", "3^11", "177147 [[[7,54],[0,1]]]"),
    ("[[z2, 1]]", "2^20", "!`z2`"),
    ("0a 01\n00 0a", "256", "!line 1"),
    ("3 2\n1 0\n0 1\n1 1", "5", "!size of the matrix"),
];

#[rustfmt::skip]
const PERMUTATIONS: Cases = &[
    ("Group((1,2,3),(1,2))", "2", CYCLES),
    ("a := (1,2,3);; b := (1,2);; G := Group(a, b);", "2", CYCLES),
    ("[ ( 1, 2,\n     3), ( 1, 2) ]", "2", CYCLES),
    ("(1 2 3)\n(1 2)(3)", "2", CYCLES),
    ("M := PermutationGModule(Group((1,2,3), (1,2)), GF(2));", "", CYCLES),
    ("[PermutationMat((1,2,3), 3, GF(2)), PermutationMat(PermList([2,1]), 3, GF(2))]", "", CYCLES),
    ("G<x,y> := PermutationGroup<3 | \\[2,3,1], (1,2)>;", "2", CYCLES),
    ("S := Sym(3); G := sub<S | S!(1,2,3), S![2,1,3]>;", "2", CYCLES),
    ("G = PermutationGroup(['(1,2,3)', [(1,2)]])", "2", CYCLES),
    ("Permutation group G acting on a set of cardinality 3\nOrder = 2 = 2\n    (1, 2)", "2", "2 [[[0,1,0],[1,0,0],[0,0,1]]]"),
    ("g := (1,2)\n(3,4);", "2", "2 [[[0,1,0,0],[1,0,0,0],[0,0,0,1],[0,0,1,0]]]"),
    ("Group([ (), (1,2) ])", "2", "2 [[[1,0],[0,1]],[[0,1],[1,0]]]"),
    ("g := [(1,2),(1,2)];", "2", "2 [[[0,1],[1,0]],[[0,1],[1,0]]]"),
    ("[ (1,2), (2,3) ]", "5", "!permutations or rows"),
    ("(1 2 3)\n(3 1 2)", "5", "!permutations or rows"),
    ("Group((1,2)(2,3))", "2", "!disjoint"),
    ("Group((0,1)(2,3))", "2", "!from 1"),
    ("Group((1,2)*(2,3))", "2", "!not multiplied"),
    ("Group((1,2000000000))", "2", "!--max-dim"),
    ("Group((1,2))", "", "!--field"),
];

#[rustfmt::skip]
const MARKET: Cases = &[
    ("%%MatrixMarket matrix array integer general\n% GF(7)\n2 2\n1\n0\n-1\n1", "", SEVEN),
    ("%%matrixmarket MATRIX Coordinate Real General\n\n2 2 3\n2 2 1.000\n1 1 1e0\n1 2 6.0", "7", SEVEN),
    ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n%%MatrixMarket matrix array integer skew-symmetric\n2 2\n3", "7", "7 [[[0,1],[1,0]],[[0,4],[3,0]]]"),
    ("%%MatrixMarket matrix coordinate integer general\n2 2 0", "7", "7 [[[0,0],[0,0]]]"),
    ("%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 1", "7", "!cut off"),
    ("%%MatrixMarket matrix coordinate integer general\n2 2 1\n1 1 1\n2 2 1", "7", "!too long"),
    ("%%MatrixMarket matrix coordinate integer general\n2 2 1\n0 1 1", "7", "!line 3"),
    ("%%MatrixMarket matrix coordinate integer symmetric\n2 2 2\n1 2 1\n2 1 1", "7", "!twice"),
    ("%%MatrixMarket matrix array real general\n1 1\n1.23457e+08", "7", "!lost digits"),
    ("%%MatrixMarket matrix array complex general\n1 1\n1 0", "7", "!no integers"),
    ("1 2 3\n%%MatrixMarket matrix coordinate integer general\n3 3 1\n1 1 1", "7", "!line 2"),
];

#[test]
fn constructors_make_the_matrices_that_they_show() {
    check(CONSTRUCTORS);
}

#[test]
fn cycles_are_permutations() {
    check(PERMUTATIONS);
    for (format, shape) in [(Format::Gap, (3, 3)), (Format::Sage, (2, 2))] {
        let mut options = options("5");
        options.format = Some(format);
        let record = Reader::new(&b"[ (1,2), (2,3) ]"[..], options)
            .next()
            .unwrap();
        assert_eq!(record.unwrap().shape(), Some(shape));
    }
}

#[test]
fn matrix_market_is_recognised_before_rows() {
    check(MARKET);
}

#[test]
fn qpa_modules_keep_their_quivers() {
    let kronecker =
        r#"{"field":2,"dims":[1,1,0],"arrows":[[0,1],[0,1],[1,2]],"matrices":[[[1]],[[0]],[[]]]}"#;
    let quiver = r#"Quiver( ["u","v","w"], [["u","v","a1"],["u","v","a2"],["v","w","a3"]] )"#;
    let display = "<Module over <GF(2)[<quiver with 3 vertices and 3 arrows>]> with dimension vector \
                   [ 1, 1, 0 ]> and linear maps given by\nfor arrow a1:\n[ [  Z(2)^0 ] ]\nfor arrow \
                   a2:\n[ [  0*Z(2) ] ]\nfor arrow a3:\n[ [  0*Z(2) ] ]";
    let module = |quiver: &str, arguments: &str| {
        format!(
            "Q := {quiver};;\nA := PathAlgebra(GF(2), Q);;\nrels := [A.a1*A.a3];; B := A/rels;;\nM := RightModuleOverPathAlgebra(B, {arguments});\nDimensionVector(M);"
        )
    };
    let texts = [
        module(quiver, r#"[1,1,0], [["a1", [[Z(2)]]]]"#),
        module(
            "Quiver(3, [[1,2],[1,2],[2,3]])",
            r#"[["a3", [1,0]], [Q.a2, [[0*Z(2)]]], ["a1", [[Z(2)]]]]"#,
        ),
        module(
            "Quiver([[0,2,0],[0,0,1],[0,0,0]])",
            "[[[Z(2)]], [[0*Z(2)]], [1,0]]",
        ),
        format!("{quiver}\n{display}"),
        format!(
            "gap> Q := {quiver};\n<quiver with 3 vertices and 3 arrows>\ngap> Display(M);\n{display}"
        ),
    ];
    let expected = convert(kronecker, "", Format::Json).unwrap();
    check_all(texts, |text| {
        Some(convert(text, "", Format::Json).unwrap_or_else(|error| error.to_string()))
            .filter(|found| *found != expected)
    });
    let refused = [
        (display.to_owned(), "!do not decide"),
        (
            module(quiver, r#"[1,1,0], [["b", [[Z(2)]]]]"#),
            "!no arrow `b`",
        ),
        (
            module(quiver, r#"[1,2,0], [["a1", [[Z(2)]]]]"#),
            "!must be 1×2",
        ),
    ];
    check_all(refused, |(text, expected)| outcome(text, "", expected));
}

/// The texts that are accepted, as seeds for damage.
pub fn accepted() -> impl Iterator<Item = &'static (&'static str, &'static str, &'static str)> {
    let all = [STATED, SESSIONS, CONSTRUCTORS, PERMUTATIONS, MARKET]
        .into_iter()
        .flatten();
    all.filter(|(_, _, expected)| !expected.starts_with('!'))
}
