//! Products and eliminations on each instruction set of this processor, the portable one included.
//!
//! A process keeps to one set, so this one runs itself again for each. `TUPLECANON_ISA` picks one.

use std::hint::black_box;
use std::process::Command;
use std::time::Duration;

use criterion::Criterion;
use tuplecanon::field::{Extension, Prime};
use tuplecanon::linalg::instruction_set;
use tuplecanon::rand::{SeedableRng, rngs::StdRng};
use tuplecanon::{FiniteField, Matrix};

fn operations<F: FiniteField>(criterion: &mut Criterion, set: &str, field: F, sizes: [usize; 2]) {
    let rng = &mut StdRng::seed_from_u64(0);
    for n in sizes {
        let a = Matrix::random_invertible(field.clone(), n, rng);
        let row = Matrix::random(field.clone(), 1, n, rng);
        let name = |operation| format!("{operation}/{}/{n}/{set}", field.order());
        criterion
            .bench_function(&name("product"), |b| b.iter(|| black_box(&a) * &a))
            .bench_function(&name("row-product"), |b| b.iter(|| black_box(&row) * &a))
            .bench_function(&name("inverse"), |b| b.iter(|| black_box(&a).inverse()))
            .bench_function(&name("characteristic"), |b| {
                b.iter(|| black_box(&a).characteristic_polynomial())
            });
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    if std::env::var_os("TUPLECANON_ISA").is_none() {
        let sets: &[&str] = match instruction_set()? {
            "avx512" => &["avx512", "avx2", "portable"],
            "portable" => &["portable"],
            best => &[best, "portable"],
        };
        for set in sets {
            let mut again = Command::new(std::env::current_exe()?);
            again
                .args(std::env::args_os().skip(1))
                .env("TUPLECANON_ISA", set);
            if !again.status()?.success() {
                return Err(format!("the run on {set} failed").into());
            }
        }
        return Ok(());
    }
    let set = instruction_set()?;
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread()
        .build_global()?;
    let criterion = &mut Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(30))
        .measurement_time(Duration::from_millis(150))
        .configure_from_args();
    operations(criterion, set, Prime::new(2)?, [64, 1000]);
    for p in [251, 4093, 65521, (1 << 32) - 5] {
        operations(criterion, set, Prime::new(p)?, [14, 300]);
    }
    operations(criterion, set, Extension::with_order(256)?, [14, 300]);
    criterion.final_summary();
    Ok(())
}
