//! One count on other kinds of input: more of it, many files, other code pages, and each lens.

mod support;

use std::fs;

use encoding_rs::{Encoding, SHIFT_JIS, WINDOWS_1252};
use support::{PROGRAM, TEXT, command, corpus, medians};

const FILES: usize = 10_000;

fn row(name: &str, bytes: usize, args: &[&str]) {
    let (time, hits) = medians(&mut [command(PROGRAM, &[&["search", "-c", "_the_"], args])])[0];
    println!(
        "| {name} | {} MB | {hits} | {time:.0} ms | {:.0} MB/s |",
        bytes / 1_000_000,
        bytes as f64 / time / 1e3
    );
}

fn main() -> anyhow::Result<()> {
    let text = fs::read_to_string(corpus().join(TEXT))?;
    let folder = tempfile::tempdir_in(corpus())?;
    let written = |name: &str, bytes: &[u8]| -> anyhow::Result<()> {
        let path = folder.path().join("text");
        fs::write(&path, bytes)?;
        fs::File::open(&path)?.sync_all()?;
        row(name, bytes.len(), &[&path.to_string_lossy()]);
        Ok(fs::remove_file(path)?)
    };
    let lines_in = |encoding: &'static Encoding, lines: &mut dyn Iterator<Item = &str>| -> Vec<u8> {
        lines
            .map(|line| encoding.encode(line))
            .filter(|(.., is_lossy)| !is_lossy)
            .flat_map(|(bytes, ..)| bytes.into_owned())
            .collect()
    };
    let lines = || text.split_inclusive('\n');

    println!("| input | size | hits | time | rate |\n|---|--:|--:|--:|--:|");
    written("UTF-8", text.as_bytes())?;
    written("ten times as much", text.repeat(10).as_bytes())?;
    written("CRLF", text.replace('\n', "\r\n").as_bytes())?;
    written("Latin-1, detected", &lines_in(WINDOWS_1252, &mut lines()))?;
    written(
        "Shift_JIS, detected",
        &lines_in(SHIFT_JIS, &mut lines().filter(|line| line.contains('の'))).repeat(20),
    )?;
    for lens in ["--join-hyphens", "--loose", "--markup", "--columns=1-72"] {
        row(&format!("`{lens}`"), text.len(), &[lens, TEXT]);
    }
    let all: Vec<_> = lines().collect();
    for (number, part) in all.chunks(all.len().div_ceil(FILES)).enumerate() {
        fs::write(folder.path().join(number.to_string()), part.concat())?;
    }
    row("10,000 files", text.len(), &[&folder.path().to_string_lossy()]);
    Ok(())
}
