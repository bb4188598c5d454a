//! Whole processes side by side with ripgrep and ugrep, which must be on the path.

mod support;

use support::workloads::{WORKLOADS, Workload};
use support::{PROGRAM, TEXT, command, is_wanted, medians};

fn main() {
    println!("| workload | hits | textlupe | ripgrep | ugrep | ratio |\n|---|--:|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    for &Workload { name, args, count, ripgrep, ugrep } in
        WORKLOADS.iter().filter(|workload| is_wanted(workload.name))
    {
        let mut commands = vec![
            command(PROGRAM, &[&["search", "-c"], args, &[TEXT]]),
            command("ugrep", &[&["-c", "-o"], ugrep, &[TEXT]]),
        ];
        commands.extend(ripgrep.map(|args| command("rg", &[&["--count-matches"], args, &[TEXT]])));
        let results = medians(&mut commands);
        assert_eq!(results[0].1, count, "{name}");
        let ratio = results[0].0 / results[1..].iter().map(|peer| peer.0).fold(f64::INFINITY, f64::min);
        // A peer's count differs where its idea of a word does.
        let cell = |index: usize| match results.get(index) {
            Some(&(time, found)) if found == count => format!("{time:.0} ms"),
            Some((time, found)) => format!("{time:.0} ms ({found} hits)"),
            None => "–".to_owned(),
        };
        println!("| {name} | {count} | {} | {} | {} | {ratio:.2} |", cell(0), cell(2), cell(1));
        ratios.push(ratio);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("| geometric mean | | | | | {mean:.2} |");
}
