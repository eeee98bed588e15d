//! The command, as a user runs it.

mod canon;
mod classify;
mod comfort;
mod compare;
mod congruence;
mod errors;
mod files;
mod gap;
mod golden;
#[cfg(unix)]
mod manual;
mod memory;
mod merge;
mod residues;
pub mod shell;
mod structure;

const FORMATS: [&str; 6] = ["text", "json", "meataxe", "gap", "magma", "sage"];

const PAIR: &str = r#"{"field":7,"name":"pair","matrices":[[[1,2],[3,4]],[[0,1],[-1,0]]]}"#;

/// J₂(2) ⊕ (2) ⊕ (3) ⊕ (3) over GF(5).
const JORDAN: &str = r#"{"field":5,"action":"conjugation","matrices":
    [[[2,0,0,0,0],[0,3,0,0,0],[1,0,2,0,0],[0,0,0,3,0],[0,0,0,0,2]]]}"#;

/// A representation of 0 → 1 ← 2, with an isolated vertex of dimension zero.
const QUIVER: &str = r#"{"field":3,"dims":[1,2,1,0],"arrows":
    [{"from":0,"to":1,"matrix":[[1,2]]},{"from":2,"to":1,"matrix":[[2,1]]}]}"#;
