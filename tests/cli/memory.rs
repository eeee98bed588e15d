//! Work that cannot fit is refused before it starts.

use super::shell::Shell;

#[test]
#[cfg(target_os = "linux")]
fn work_beyond_a_cap_of_256_megabytes_is_refused() {
    // A 20,000×20,000 permutation matrix over GF(2), in the MeatAxe's sparse format.
    let images = String::from_iter((1..=20_000).rev().map(|image| format!("{image}\n")));
    let shell = Shell::with(&[("sparse", &format!("2 2 20000 20000\n{images}"))]);
    let capped = |command: &str| shell.script(&format!("ulimit -v 262144; tuplecanon {command}"));
    for field in [2, 4093] {
        shell.out(&format!(
            "random --field {field} --rows 200 --length 2 --action conjugation -o a"
        ));
        for command in ["canon a", "info a", "classify a", "iso a a"] {
            let run = capped(&format!("{command} --method hierarchical"));
            run.refused(&["the hierarchical method needs about", "GB", "--max-memory"]);
        }
        capped("canon a --summary --threads 2").quiet(0);
    }
    for command in ["canon", "info", "aut", "classify", "frobenius", "forms"] {
        capped(&format!("{command} sparse --field 2 --action conjugation"))
            .refused(&["--max-memory"]);
    }
}

#[test]
fn the_flag_overrides_the_estimate() {
    let shell = Shell::with(&[]);
    shell.out("random --field 4093 --rows 20 --length 2 --action conjugation --seed 1 -o a");
    let command = "canon a --method hierarchical --max-memory";
    shell
        .run(&format!("{command} 2MB"))
        .refused(&["2.6 MB", "--max-memory"]);
    shell.out(&format!("{command} 3MB"));
}
