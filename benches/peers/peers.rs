//! Running the other systems.
//!
//! Each peer's program reads a file of numbers: a line with the order of the field, the budget in
//! milliseconds and the length of a tuple, and then matrices. A matrix is a line with its shape
//! and a line of indices for each row. The program prints a line with its version, a line with its
//! least processor time in nanoseconds, and the matrices of its answer.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use tuplecanon::{FiniteField, Matrix};

use crate::Result;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Clone, Copy)]
pub enum Peer {
    /// Takes two tuples, and answers with X such that Aₖ·X = X·Bₖ.
    Gap,
    /// Takes L, R and a tuple, several times over, and answers with every L·Aₖ·R.
    Flint,
    /// Takes two matrices, and answers with their product: by M4RI over GF(2), else by FFLAS.
    Product,
    /// The same, by meataxe64.
    Slab,
}

/// The folder with the headers and the library of meataxe64, if there is one.
pub fn meataxe64() -> Option<PathBuf> {
    std::env::var_os("TUPLECANON_MEATAXE64").map(PathBuf::from)
}

pub struct Peers {
    budget: Duration,
    venv: PathBuf,
    /// The names and versions of those that have run.
    pub versions: RefCell<BTreeSet<String>>,
}

impl Peers {
    pub fn find(budget: Duration) -> Result<Self> {
        let venv = output(&mut Command::new(
            Path::new(ROOT).join("scripts/install-peers"),
        ))?;
        Ok(Self {
            budget,
            venv: venv.trim().into(),
            versions: RefCell::default(),
        })
    }

    /// The peer's time in seconds, and its answer.
    pub fn run<F: FiniteField>(
        &self,
        peer: Peer,
        length: usize,
        matrices: &[Matrix<F>],
    ) -> Result<(f64, Vec<Matrix<F>>)> {
        let field = matrices[0].field();
        let input = tempfile::NamedTempFile::new()?;
        let mut file = BufWriter::new(&input);
        writeln!(
            file,
            "{} {} {length}",
            field.order(),
            self.budget.as_millis()
        )?;
        for matrix in matrices {
            write!(file, "{} {}", matrix.rows(), matrix.cols())?;
            for (k, entry) in matrix.entries().enumerate() {
                let gap = if k % matrix.cols() == 0 { '\n' } else { ' ' };
                write!(file, "{gap}{}", field.index(&entry))?;
            }
            writeln!(file)?;
        }
        file.flush()?;

        let mut command = self.command(peer)?;
        command.env("PEER_INPUT", input.path());
        let text = output(
            command
                .env("OPENBLAS_NUM_THREADS", "1")
                .env("OMP_NUM_THREADS", "1"),
        )?;
        let mut lines = text.lines();
        let version = lines.next().ok_or("the peer printed nothing")?;
        self.versions.borrow_mut().insert(version.to_owned());
        let mut next = || lines.next().map(numbers).transpose();
        let Some(&[nanoseconds]) = next()?.as_deref() else {
            return Err("the peer printed no time".into());
        };
        let mut answer = Vec::new();
        while let Some(&[rows, _]) = next()?.as_deref() {
            let rows = (0..rows).map(|_| next()?.ok_or("the peer's answer is cut off".into()));
            answer.push(Matrix::from_indices(
                field.clone(),
                &rows.collect::<Result<Vec<_>>>()?,
            )?);
        }
        Ok((nanoseconds as f64 * 1e-9, answer))
    }

    fn command(&self, peer: Peer) -> Result<Command> {
        let (program, script) = match peer {
            Peer::Gap => (Path::new(ROOT).join("scripts/gap"), Some("isomorphism.g")),
            Peer::Flint => (self.venv.join("bin/python"), Some("sandwich.py")),
            Peer::Product => (product_program()?, None),
            Peer::Slab => (slab_program()?, None),
        };
        let mut command = Command::new(program);
        command.args(script.map(source));
        Ok(command)
    }
}

fn source(name: &str) -> PathBuf {
    Path::new(ROOT).join("benches/peers").join(name)
}

fn product_program() -> Result<PathBuf> {
    let ask = |question: &str| output(Command::new("pkg-config").args(question.split(' ')));
    let version = format!("-DM4RI_RELEASE=\"{}\"", ask("--modversion m4ri")?.trim());
    let flags = ask("--cflags --libs fflas-ffpack m4ri")?;
    compile(
        "c++",
        "product.cpp",
        flags.split_whitespace().chain([&version[..]]),
    )
}

fn slab_program() -> Result<PathBuf> {
    let folder = meataxe64().ok_or("TUPLECANON_MEATAXE64 is not set")?;
    let [headers, library] = ["-I", "-L"].map(|flag| format!("{flag}{}", folder.display()));
    compile(
        "cc",
        "slab.c",
        [
            &headers,
            &library,
            "-lmtx64",
            "-lstdc++",
            "-lpthread",
            "-no-pie",
        ],
    )
}

/// Builds one of our programs for this processor, unless it is newer than its source.
fn compile<'a>(
    compiler: &str,
    name: &str,
    flags: impl IntoIterator<Item = &'a str>,
) -> Result<PathBuf> {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join(name)
        .with_extension("peer");
    let modified = |path: &Path| path.metadata().and_then(|data| data.modified()).ok();
    if modified(&program) <= modified(&source(name)) {
        let mut command = Command::new(compiler);
        command
            .args(["-O2", "-march=native", "-w", "-o"])
            .arg(&program);
        output(command.arg(source(name)).args(flags))?;
    }
    Ok(program)
}

fn numbers(line: &str) -> Result<Vec<u64>> {
    let numbers: std::result::Result<_, _> = line.split_whitespace().map(str::parse).collect();
    Ok(numbers.map_err(|_| format!("the peer printed {line:.200}"))?)
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command
        .stdin(Stdio::null())
        .stderr(Stdio::inherit())
        .output();
    let output = output.map_err(|error| format!("cannot run {name}: {error}"))?;
    let text = String::from_utf8(output.stdout)?;
    if output.status.success() {
        Ok(text)
    } else {
        Err(format!("{name} failed ({}): {text:.500}", output.status).into())
    }
}
