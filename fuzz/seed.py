"""Fills the corpora of the fuzz targets with the files and the texts of the tests."""

import hashlib
import re
import struct
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The last byte of an input chooses the options: none, and the fields 7, 2, 9 and 2^20.
OPTIONS = [bytes([choice ^ ord("\n")]) for choice in (0, 8, 9, 10, 12)]


def add(target: str, data: bytes) -> None:
    folder = ROOT / "fuzz" / "corpus" / target
    folder.mkdir(parents=True, exist_ok=True)
    for options in OPTIONS if target in ("text", "binary") else [b""]:
        (folder / hashlib.sha1(data + options).hexdigest()).write_bytes(data + options)


for path in ROOT.glob("tests/io/*.rs"):
    for raw, escaped in re.findall(r'r#"(.*?)"#|"((?:[^"\\]|\\.)*)"', path.read_text(), re.DOTALL):
        text = escaped.replace("\\n", "\n").replace('\\"', '"').replace("\\\\", "\\")
        add("text", (raw or text).encode())

for path in [*ROOT.glob("tests/io/inputs/*/*"), *ROOT.glob("tests/io/written/*")]:
    add("binary" if path.suffix in (".npy", ".npz", ".gz") else "text", path.read_bytes()[:1999])
    if path.suffix == ".npz":
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
            add("binary", b"".join(f"@@{name[:-4]}:".encode() + archive.read(name) for name in names))

for header in [(2, 3, 9), (3, 2, 11), (9, 3, 4), (256, 2, 3)]:
    add("binary", struct.pack("<3i", *header) + bytes(range(6)))
add("binary", struct.pack("<6i", -1, 3, 1, 2, 3, 1))
add("binary", struct.pack("<5i", -8, 1, 2, -1, 9))
add("text", b"1 2 2 40\n" + (b"0110" * 10 + b"\n") * 2)

for path in ROOT.glob("tests/cli/golden/forms.*"):
    add("text", path.read_bytes()[:600])
for path in [*ROOT.glob("tests/cli/golden/table.*"), *ROOT.glob("tests/io/inputs/hex-key/*")]:
    add("keys_and_tables", path.read_bytes())
