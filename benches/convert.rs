//! How fast, and in how much memory, the command converts a MeatAxe file of 200 MB over GF(2), whose
//! entries are 25 MB of bits. The peer is `cat`, which only moves the same bytes. Linux only.

use std::fs::{self, File};
use std::io::{BufWriter, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

const SIDE: usize = 14_080;
/// The unit of the times in `/proc`, in seconds.
const TICK: f64 = 0.01;

fn write_input(path: &Path) {
    let (mut file, mut rng) = (
        BufWriter::new(File::create(path).unwrap()),
        StdRng::seed_from_u64(1),
    );
    writeln!(file, "matrix field=2 rows={SIDE} cols={SIDE}").unwrap();
    for _ in 0..SIDE * SIDE / 80 {
        writeln!(file, "{:080b}", rng.random::<u128>() >> 48).unwrap();
    }
}

/// The processor's seconds and the peak of resident bytes of a command, whose output is dropped.
fn measure(command: &mut Command) -> (f64, f64) {
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, id) = (child.stdout.take().unwrap(), child.id());
    let proc = |name| fs::read_to_string(format!("/proc/{id}/{name}")).unwrap();
    let (mut block, mut peak) = (vec![0; 1 << 20], 0.0);
    // The command cannot end before its output is taken, so its peak can be asked for meanwhile.
    while output.read_exact(&mut block).is_ok() {
        if let Some((_, rest)) = proc("status").split_once("VmHWM:") {
            peak = 1024.0
                * rest
                    .split_whitespace()
                    .next()
                    .unwrap()
                    .parse::<f64>()
                    .unwrap();
        }
    }
    let stat = proc("stat");
    let ticks = stat
        .rsplit_once(')')
        .unwrap()
        .1
        .split_whitespace()
        .skip(11)
        .take(2);
    let seconds = TICK
        * ticks
            .map(|ticks| ticks.parse::<f64>().unwrap())
            .sum::<f64>();
    assert!(child.wait().unwrap().success());
    (seconds, peak)
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("input");
    write_input(&input);
    let (megabytes, packed) = (
        input.metadata().unwrap().len() as f64 / 1e6,
        (SIDE * SIDE / 8) as f64,
    );
    println!(
        "| to | CPU seconds | MB of input a second | times `cat` | peak memory / packed size |"
    );
    println!("| --- | ---: | ---: | ---: | ---: |");
    for format in ["meataxe", "meataxe-binary", "text", "json"] {
        let (mut ours, mut cat, mut peak) = (f64::MAX, f64::MAX, 0.0_f64);
        for _ in 0..3 {
            let mut convert = Command::new(env!("CARGO_BIN_EXE_tuplecanon"));
            let (seconds, bytes) =
                measure(convert.args(["convert", "--format", format]).arg(&input));
            (ours, peak) = (ours.min(seconds), peak.max(bytes));
            cat = cat.min(measure(Command::new("cat").arg(&input)).0);
        }
        let (rate, ratio, memory) = (megabytes / ours, ours / cat, peak / packed);
        println!("| {format} | {ours:.2} | {rate:.0} | {ratio:.1} | {memory:.1} |");
    }
}
