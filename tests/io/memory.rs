//! What cannot fit into memory is refused, with the estimate and the flag.

use tuplecanon::io::{ReadErrorKind, Reader};

use super::inputs::folder;
use super::{check_all, options};

#[test]
fn each_format_keeps_to_the_limit() {
    let digits = format!("1 2 2000 2000\n{}", ("01".repeat(1000) + "\n").repeat(2000));
    let texts = [
        "1 0\n".repeat(10_000),
        "1 ".repeat(19_000) + &" ".repeat(200_000),
        format!(r#"{{"matrices":[{}[[1]]]}}"#, "[[1]],".repeat(50_000)),
        format!("m := [[{}1]];", "1,".repeat(15_000)),
        "Matrix(GF(2), 3000, 3000, [<1,1,1>])".to_owned(),
        "%%MatrixMarket matrix coordinate pattern general\n3000 3000 1\n1 1".to_owned(),
        "Group((1,3000))".to_owned(),
        digits,
    ];
    let mut array = std::fs::read(folder("written").join("i1.npy")).unwrap();
    let shape = array
        .windows(12)
        .position(|bytes| bytes == b"(2, 3, 4), }")
        .unwrap();
    array.splice(shape..shape + 15, *b"(1000, 1000), }");
    array.resize(128 + 1_000_000, 0);
    let binary = [
        [2, 4000, 4000].map(i32::to_le_bytes).concat(),
        vec![0; 2_000_000],
    ]
    .concat();
    let files = texts
        .into_iter()
        .map(String::into_bytes)
        .chain([array, binary]);
    let files = Vec::from_iter(files);
    check_all(0..files.len(), |&k| {
        let read = |memory| {
            let mut options = options("2");
            options.limits.memory = memory;
            Reader::new(&files[k][..], options).next().unwrap()
        };
        match (read(1_000_000), read(100_000_000)) {
            (Err(error), Ok(_)) if error.kind() == ReadErrorKind::Limit => Some(error.to_string())
                .filter(|text| {
                    !text.contains(
                        "MB of memory, and the limit is 1.0 MB: raise it with --max-memory",
                    )
                }),
            other => Some(format!("{:?}", (other.0.err(), other.1.err()))),
        }
    });
}
