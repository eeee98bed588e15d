//! Tells the statements that only show or ask something, and so may be skipped.
//!
//! A statement is judged by its words alone. It must assign nothing, hold no matrix of its own, and
//! call only functions that are known to leave their arguments as they are. An unknown function may
//! work in place, so it is never skipped.

use std::collections::HashSet;

use super::constructors::is_constructor;
use super::token::Token::{self, Name, Number, Sign, Text};
use super::token::Tokens;
use crate::io::ReadError;
use crate::io::error::{excerpt, refuse};

/// Functions that show something, set up the session, or answer a question about their arguments.
const QUESTIONS: &str = "\
    Print print printf println Display display show View ViewObj PrintArray PrintObj PrintTo pprint \
    pretty_print latex String str repr format Info Assert assert Time Runtime Cputime time \
    LoadPackage SetInfoLevel SetVerbose SetSeed set_random_seed SizeScreen SetColumns \
    SetPrintFormattingStatus ConvertToMatrixRep MakeImmutable set_immutable \
    AssignGeneratorVariables inject_variables Size Order order Length len length size range cardinality shape \
    Degree degree dimension dimensions dim nrows ncols Nrows Ncols Ngens Rank RankMat rank nullity \
    matrix_rank Determinant DeterminantMat det determinant Trace TraceMat trace tr \
    CharacteristicPolynomial charpoly characteristic_polynomial MinimalPolynomial minpoly \
    minimal_polynomial Eigenvalues eigenvalues elementary_divisors multiplicative_order Factors \
    Factorization factor Characteristic characteristic BaseRing base_ring Field DefaultFieldOfMatrix \
    FieldOfMatrixGroup Parent parent Type type typeof DefiningPolynomial modulus StructureDescription \
    IdGroup GroupName Transitivity LargestMovedPoint Orbits CycleStructurePerm SignPerm \
    CompositionFactors CollectedFactors Constituents ConstituentsWithMultiplicities \
    Indecomposition HomogeneousComponents IndecomposableSummands DecomposeModule \
    DecomposeModuleWithMultiplicities Isomorphism IsomorphismModules IsomorphicModules \
    ModuleAutomorphisms AutomorphismGroup BasisModuleEndomorphisms BasisModuleHomomorphisms \
    Homomorphisms EndomorphismAlgebra EndomorphismRing EndOverAlgebra HomOverAlgebra AHom GHom \
    DegreeFieldExt DegreeSplittingField BasesCompositionSeries BasisRadical BasisSocle \
    CompositionSeries SocleSeries RadicalSeries Ideal GroebnerBasis GBNPGroebnerBasis";

/// The same for every name that starts like this.
const QUESTION_STARTS: &[&str] = &["Is", "is_", "Has", "Nr", "Number", "Dimension"];

/// Functions that make new matrices and leave the old ones. Showing their result changes nothing.
const PURE: &str = "\
    TransposedMat Transpose transpose Inverse inverse inv Comm KroneckerProduct DirectSumMat \
    DirectSum NullspaceMat Nullspace Kernel kernel right_kernel left_kernel EchelonForm \
    echelon_form rref TriangulizedMat JordanForm jordan_form RationalForm rational_form DualModule \
    Dual InducedActionSubmodule InducedActionFactorModule BasesSubmodules BasesMinimalSubmodules \
    BasesMaximalSubmodules Socle SocleOfModule JacobsonRadical RadicalOfModule RadicalOfAlgebra \
    TopOfModule MatricesOfPathAlgebraModule ActionGenerators Collected Sum sum Product Random list \
    tolist enumerate zip";

/// These call a function that they are given, which must be written out as `x -> …` to be judged.
const HIGHER: &str = "List ForAll ForAny Filtered Perform";

/// Words that may stand beside another one.
const KEYWORDS: &str = "\
    for in do od if then elif else fi end while not and or mod div eq ne lt le gt ge cmpeq is \
    print printf assert time";

/// Words that start a statement which may change the variables.
const FORBIDDEN: &str = "return del delete def function procedure lambda repeat load";

/// A longer statement is data with a mistake in it.
const MOST_TOKENS: usize = 2000;

fn among(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// `rank` of `A.rank`, and `IsIrreducible` of `MTX.IsIrreducible`.
fn last_part(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

fn is_question(name: &str) -> bool {
    let name = last_part(name);
    among(QUESTIONS, name) || QUESTION_STARTS.iter().any(|start| name.starts_with(start))
}

/// Takes the rest of a statement, with the whole body if it is a loop or a condition. Where a line
/// of the body ends, the result has a `;`.
pub(super) fn take_statement<'a>(tokens: &mut Tokens<'a>) -> Option<Vec<Token<'a>>> {
    let (mut taken, mut brackets, mut blocks) = (Vec::new(), 0_usize, 0_usize);
    let has_body = matches!(tokens.next, Name("for" | "while" | "if" | "elif" | "else"));
    // Python's body starts at a colon, and holds the rest of the line and the indented ones.
    let (margin, mut after_colon) = (tokens.indent, false);
    while tokens.next != Token::End && taken.len() < MOST_TOKENS {
        let breaks = tokens.on_new_line && brackets == 0 && !taken.is_empty();
        let ends = match breaks {
            true => !has_body || tokens.indent <= margin,
            false => tokens.next == Sign(";") && brackets == 0 && !after_colon,
        };
        if ends && blocks == 0 {
            break;
        }
        taken.extend(breaks.then_some(Sign(";")));
        match tokens.next {
            Sign("(" | "[" | "{") => brackets += 1,
            Sign(")" | "]" | "}") => brackets = brackets.checked_sub(1)?,
            Sign(":") => after_colon |= has_body && brackets == 0 && blocks == 0,
            Name("do" | "then") => blocks += 1,
            Name("od" | "fi" | "end" | "elif") => blocks = blocks.saturating_sub(1),
            _ => {}
        }
        taken.push(tokens.advance());
    }
    (brackets + blocks == 0 && taken.len() < MOST_TOKENS).then_some(taken)
}

/// Whether the statement is data, so that the fault lies in that, and not in what it does.
pub(super) fn is_data(statement: &[Token]) -> bool {
    let is_literal = |pair: &[Token]| match pair {
        [Sign("["), Sign("[")] => true,
        [Name(name), Sign("(")] => last_part(name).eq_ignore_ascii_case("matrix"),
        _ => false,
    };
    let starts_with_data = match statement {
        [Name(name), Sign("(" | "<"), ..] if is_constructor(name) => true,
        [Name(name), ..] => among("in do then and or mod div", name),
        _ => true,
    };
    starts_with_data || statement.windows(2).any(is_literal)
}

/// Makes sure that a statement changes nothing. `holds_data` knows the variables with matrices.
pub(super) fn check(
    statement: &[Token],
    holds_data: &dyn Fn(&str) -> bool,
) -> Result<(), ReadError> {
    let (mut brackets, mut previous, mut in_targets) = (0_usize, Sign(";"), false);
    for (k, &token) in statement.iter().enumerate() {
        let next = statement.get(k + 1).copied().unwrap_or(Token::End);
        let is_keyword = |token| matches!(token, Name(name) if among(KEYWORDS, name));
        let may_change = match (token, next) {
            (Name(name), _) if among(FORBIDDEN, name) => true,
            // A loop assigns to the names before its `in`.
            (Name(name), _) if in_targets && holds_data(name) => true,
            _ if is_keyword(token) => false,
            (Name(name), Sign("(")) if among(HIGHER, name) => !statement.contains(&Sign("->")),
            (Name(name), Sign("(")) => {
                !is_question(name)
                    && !among(PURE, last_part(name))
                    && !is_constructor(last_part(name))
            }
            // Julia marks a function that works in place with `!`.
            (Name(_), Sign("!")) => statement.get(k + 2) == Some(&Sign("(")),
            // Python's `f"…"` is a string; any other pair of words is an unknown statement.
            (Name(name), Name(_) | Number(_) | Text(_)) => name != "f" && !is_keyword(next),
            // Magma passes a variable by reference with `~`.
            (Sign("~" | ":="), _) => true,
            // In brackets `=` names an option, and after `if` or in `<=` it compares.
            (Sign("="), _) => {
                let compares = matches!(previous, Sign("<" | ">" | "!"))
                    || statement[k..]
                        .iter()
                        .take_while(|&&token| token != Sign(";"))
                        .any(|&token| token == Name("then"));
                brackets == 0 && !compares
            }
            (Sign(")" | "]"), Sign("(")) => true,
            _ => false,
        };
        if may_change {
            let (Name(word) | Sign(word) | Number(word) | Text(word)) = token else {
                break;
            };
            refuse!(
                "{} may change a matrix or a list, and nothing is run here: remove the statement, \
                 or print the matrices after it",
                excerpt(word)
            );
        }
        match token {
            Sign("(" | "[" | "{") => brackets += 1,
            Sign(")" | "]" | "}") => brackets = brackets.saturating_sub(1),
            Name("for") => in_targets = previous != Name("end"),
            Name("in") => in_targets = false,
            _ => {}
        }
        previous = token;
    }
    Ok(())
}

/// Whether an expression that changes nothing is made of answers, numbers and words. Anything else
/// may be matrices, and those would belong to the tuple.
pub(super) fn is_answer(expression: &[Token], holds_data: &dyn Fn(&str) -> bool) -> bool {
    // How deep the brackets are inside the arguments of a question.
    let mut inside = 0_usize;
    for (k, &token) in expression.iter().enumerate() {
        let previous = k.checked_sub(1).map(|k| expression[k]);
        match (token, inside) {
            (Sign("("), 0) if matches!(previous, Some(Name(name)) if is_question(name)) => {
                inside = 1
            }
            (Sign("("), 1..) => inside += 1,
            (Sign(")"), 1..) => inside -= 1,
            (_, 1..) => {}
            (Name(name), _) if is_question(name) && (name.contains('.') || !holds_data(name)) => {}
            (Name(name), _) if holds_data(name) || expression.get(k + 1) == Some(&Sign("(")) => {
                return false;
            }
            (Sign("[" | "{" | "<" | "!" | ","), _) => return false,
            _ => {}
        }
    }
    expression
        .iter()
        .any(|token| matches!(token, Name(name) if is_question(name)))
}

/// Whether the statement defines something, or shows only what the `variables` hold.
pub(super) fn shows_nothing_new(statement: &[Token], variables: &HashSet<&str>) -> bool {
    let is_known = |token: &Token| match token {
        Name(name) => {
            let owner = name.split('.').next().unwrap_or(name);
            let is_variable = variables.contains(owner) && !among(PURE, last_part(name));
            is_variable || is_question(name) || is_constructor(name) || among(KEYWORDS, name)
        }
        Sign(sign) => !"+-*/^".contains(sign),
        _ => true,
    };
    let defines = |token: &Token| matches!(token, Sign(":=" | "="));
    statement.iter().any(defines) || is_data(statement) || statement.iter().all(is_known)
}
