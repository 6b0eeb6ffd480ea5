// Answers the lines of adapter/regex_driver.py, on bytes.
use regex::bytes::{Regex, RegexBuilder};

fn decoded(hex: &str) -> Vec<u8> {
    let byte = |i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}

fn compile(pattern: &[u8], compiled: &mut Regex) -> String {
    let pattern: String = pattern.iter().map(|&byte| byte as char).collect();
    match RegexBuilder::new(&pattern).unicode(false).build() {
        Ok(regex) => {
            *compiled = regex;
            "ok".into()
        }
        Err(error) => {
            let said = error.to_string();
            let status = if said.contains("exceed") { "limit" } else { "refused" };
            format!("{} {}", status, said.lines().last().unwrap())
        }
    }
}

fn search(compiled: &Regex, text: &[u8], start: usize) -> String {
    let mut groups = compiled.capture_locations();
    if compiled.captures_read_at(&mut groups, text, start).is_none() {
        return String::new();
    }
    let span = |i| groups.get(i).map_or("-1 -1".into(), |(start, end)| format!("{start} {end}"));
    (0..groups.len()).map(span).collect::<Vec<_>>().join(" ")
}

fn main() {
    println!("{}", std::env::args().nth(1).unwrap());
    let mut compiled = Regex::new("").unwrap();
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (op, words) = line.split_once(' ').unwrap();
        let replies = words.split(' ').map(|word| {
            let (hex, more) = word.split_once(':').unwrap();
            match op {
                "compile" => compile(&decoded(hex), &mut compiled),
                _ => search(&compiled, &decoded(hex), more.parse().unwrap()),
            }
        });
        println!("{}", replies.collect::<Vec<_>>().join(";"));
    }
}
