//! The command `classify` from end to end: pairs of 3×3 matrices over GF(2), and random triples of
//! 6×6 matrices, from a file of JSON lines to the table of their classes.

use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const PAIRS: usize = 1 << 18;
/// By Burnside's lemma.
const CLASSES: [(&str, usize); 2] = [("conjugation", 1744), ("left-right", 52)];
/// Random triples over GF(4093), which are all different classes.
const TRIPLES: usize = 100_000;
const RUNS: usize = 5;

/// Every pair, so many times, in a scrambled order.
fn write_input(path: &Path, copies: usize) {
    let mut file = BufWriter::new(File::create(path).unwrap());
    for k in 0..copies * PAIRS {
        let bits: usize = k.wrapping_mul(0x9e37_79b9);
        let matrix = |start: usize| {
            [0, 3, 6].map(|row| [0, 1, 2].map(|j| bits >> (start + row + j) & 1_usize))
        };
        let matrices = serde_json::to_string(&[matrix(0), matrix(9)]).unwrap();
        writeln!(file, r#"{{"field":2,"matrices":{matrices}}}"#).unwrap();
    }
    file.flush().unwrap();
}

/// The peak of the resident memory in kB, on Linux.
fn peak_memory(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.split_once("VmHWM:")?.1;
    line.split_whitespace().next()?.parse().ok()
}

/// The seconds and the peak memory of one run.
fn run(input: &Path, (action, classes): (&str, usize), threads: usize) -> (f64, Option<u64>) {
    let start = Instant::now();
    let mut child = Command::new(env!("CARGO_BIN_EXE_tuplecanon"))
        .args(["classify", "--format", "json", "--action", action])
        .args(["--threads", &threads.to_string()])
        .arg(input)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    // The process lives until its table is read, if that is longer than a pipe holds.
    let (mut table, mut pipe) = (vec![0], child.stdout.take().unwrap());
    pipe.read_exact(&mut table).unwrap();
    let memory = peak_memory(child.id());
    pipe.read_to_end(&mut table).unwrap();
    assert!(child.wait().unwrap().success());
    let seconds = start.elapsed().as_secs_f64();
    assert_eq!(String::from_utf8(table).unwrap().lines().count(), classes);
    (seconds, memory.filter(|_| classes > 1000))
}

/// The seconds until two processes of one thread have both read the whole input. Their gain is
/// what the machine's second core gives to work that shares nothing.
fn run_twice(input: &Path, case: (&str, usize)) -> f64 {
    let start = Instant::now();
    std::thread::scope(|scope| {
        scope.spawn(|| run(input, case, 1));
        run(input, case, 1);
    });
    start.elapsed().as_secs_f64()
}

/// One thread, two threads and two processes take turns, and the best time of each counts.
fn print_row(name: &str, input: &Path, count: usize, case: (&str, usize)) {
    let ([mut one, mut two, mut twice], mut memory) = ([f64::INFINITY; 3], None);
    for _ in 0..RUNS {
        one = one.min(run(input, case, 1).0);
        let (seconds, peak) = run(input, case, 2);
        (two, memory) = (two.min(seconds), memory.max(peak));
        twice = twice.min(run_twice(input, case));
    }
    let memory = memory.map_or(String::new(), |kb| format!("{:.0} MB", kb as f64 / 1e3));
    let (action, rate) = (case.0, count as f64 / one);
    let (threads, processes) = (one / two, 2.0 * one / twice);
    println!(
        "| {name} | {action} | {count} | {rate:.0} | {threads:.2} | {processes:.2} | {memory} |"
    );
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("tuples.jsonl");
    println!(
        "| tuples | action | count | a second, on one thread | gain of two threads | of two processes | peak memory |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for (copies, cases) in [(1, &CLASSES[..]), (10, &CLASSES[..1])] {
        write_input(&input, copies);
        for &case in cases {
            print_row("3×3 pairs, GF(2)", &input, copies * PAIRS, case);
        }
    }
    let mut random = Command::new(env!("CARGO_BIN_EXE_tuplecanon"));
    random
        .args("random --field 4093 --rows 6 --length 3 --seed 0 --format json --count".split(' '));
    random
        .arg(TRIPLES.to_string())
        .stdout(File::create(&input).unwrap());
    assert!(random.status().unwrap().success());
    for action in ["conjugation", "left-right"] {
        print_row("6×6 triples, GF(4093)", &input, TRIPLES, (action, TRIPLES));
    }
}
