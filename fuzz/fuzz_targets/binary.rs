//! Binary MeatAxe files, `.npy`, `.npz` and gzip.
#![no_main]

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

// A checksum would stop almost every change to an archive. So an input that starts with `@@` is
// packed here: it lists members as `@@name:bytes`.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (true, Some((&options, members))) = (data.starts_with(b"@@"), data.split_last()) else {
        // The other target has the texts.
        if !data
            .iter()
            .take(12)
            .all(|byte| (b'\t'..=b'~').contains(byte))
        {
            tuplecanon_fuzz::read(data);
        }
        return;
    };
    let mut starts =
        Vec::from_iter((0..members.len()).filter(|&k| members[k..].starts_with(b"@@")));
    starts.push(members.len());
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for ends in starts.windows(2) {
        let member = &members[ends[0]..ends[1]];
        if let Some(colon) = member.iter().position(|&byte| byte == b':') {
            let name = String::from_utf8_lossy(&member[..colon]).replace('@', "") + ".npy";
            if archive
                .start_file(name, SimpleFileOptions::default())
                .is_ok()
            {
                archive.write_all(&member[colon + 1..]).unwrap();
            }
        }
    }
    let mut file = archive.finish().unwrap().into_inner();
    file.push(options);
    tuplecanon_fuzz::read(&file);
});
