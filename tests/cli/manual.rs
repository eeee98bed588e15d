//! The manual's sessions at the terminal give the output that they show.

use super::shell::Shell;

/// Runs the lines after `$` in the blocks marked `console`, all in one folder, and counts them.
fn replay(page: &str) -> usize {
    let (shell, mut count) = (Shell::with(&[]), 0);
    for block in page.split("```console").skip(1) {
        let (block, _) = block.split_once("\n```").unwrap();
        for exchange in block.split("\n$ ").skip(1) {
            let (line, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
            assert_eq!(shell.script(line).quiet(0).trim_end(), shown, "{line}");
            count += 1;
        }
    }
    count
}

#[test]
fn the_readme_shows_what_the_command_prints() {
    assert!(replay(include_str!("../../README.md")) > 0);
}

#[test]
fn the_guide_shows_what_the_command_prints() {
    assert!(replay(include_str!("../../docs/guide.md")) > 0);
}
