//! The choice of the instruction set.

use std::process::{Command, Output};

use tuplecanon::linalg::{InstructionSetError, instruction_set};

const VARIABLE: &str = "TUPLECANON_ISA";

/// Runs tests of this binary in a new process, since the variable is read only once.
fn rerun(request: &str, arguments: &[&str]) -> Output {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command
        .args(arguments)
        .env(VARIABLE, request)
        .output()
        .unwrap()
}

#[test]
fn the_active_set_is_the_one_asked_for() {
    let request = std::env::var(VARIABLE).unwrap_or_default();
    match instruction_set() {
        Ok(name) => assert!(request.is_empty() || name == request),
        Err(InstructionSetError::Unsupported(name)) => {
            assert!(name == request && name != "portable")
        }
        Err(error) => panic!("{error}"),
    }
}

#[test]
fn an_unknown_set_is_named_in_the_error() {
    let output = rerun("sse9", &["the_active_set_is_the_one_asked_for"]);
    let message = "TUPLECANON_ISA is \"sse9\", but must be portable, avx2, avx512 or neon";
    assert!(String::from_utf8_lossy(&output.stdout).contains(message));
}

#[test]
fn the_lesser_sets_pass_the_same_tests() {
    let lesser: &[&str] = match instruction_set().unwrap() {
        "avx512" => &["avx2", "portable"],
        "portable" => &[],
        _ => &["portable"],
    };
    for set in lesser {
        let output = rerun(
            set,
            &["products::", "elimination::", "wide::", "the_active_set"],
        );
        assert!(
            output.status.success(),
            "{set}: {}",
            String::from_utf8_lossy(&output.stdout)
        );
    }
}
