//! The files of shards and checkpoints, which have one reader, and the merging of what they hold.
//!
//! An input that starts as such a file does is taken as it is. Any other is a header and then names and values,
//! with `SEPARATOR` between them, and gets the lengths and the checksum that let it past the first checks.
#![no_main]

use std::io::Write;

use dehn::catalog::Shards;
use dehn_fuzz::short_run;

const MAGIC: &[u8] = b"dehn run";
const FORMAT: u64 = 1;
const SEPARATOR: u8 = 0xfe;

fn framed(bytes: &[u8]) -> Vec<u8> {
    let blocks: Vec<&[u8]> = bytes.split(|&byte| byte == SEPARATOR).collect();
    let mut file = [MAGIC, &FORMAT.to_le_bytes()].concat();
    for (number, block) in blocks.iter().enumerate() {
        file.extend((block.len() as u64).to_le_bytes());
        file.extend(*block);
        if number == 0 {
            file.extend((blocks.len() as u64 / 2).to_le_bytes());
        }
    }
    file.extend(twox_hash::XxHash64::oneshot(0, &file).to_le_bytes());
    file
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut file = tempfile::NamedTempFile::new().expect("a temporary file");
    let contents = if bytes.starts_with(MAGIC) { bytes.to_vec() } else { framed(bytes) };
    file.write_all(&contents).expect("room for it");
    let run = short_run();
    // Here a failed self-check is a right answer, since the stored work is false.
    let merged =
        Shards::open(&[file.path().into()], &run).and_then(|shards| shards.merge(&run, &mut |_| Ok(())));
    assert!(merged.err().is_none_or(|error| !error.to_string().is_empty()));
});
