//! The table and the plot.

/// The times over one field, in seconds.
pub struct Row {
    pub name: &'static str,
    /// The form of an 8×8×8 tuple, by the default engine and by the paper's.
    pub small_cube: [f64; 2],
    /// The form of a 14×14×14 tuple, and the same over GF(4093).
    pub cube: f64,
    pub unit: f64,
    /// The form of a large pair, and one product of that size, by us and by FLINT.
    pub pair: f64,
    pub product: f64,
    pub flint: f64,
}

/// A number to about three figures.
fn figure(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-3 => figure(seconds * 1e6) + " µs",
        ..1.0 => figure(seconds * 1e3) + " ms",
        _ => figure(seconds) + " s",
    }
}

pub fn table(rows: &[Row], set: &str, flint_version: &str) -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info
        .lines()
        .find(|line| line.starts_with("model name"))
        .and_then(|line| line.split(": ").nth(1));
    let mut table = format!(
        "One thread of {}, on the `{set}` kernels, with FLINT {flint_version}.\n\n\
         | field | 8×8×8 | 8×8×8, the paper's engine | 14×14×14 | in units of GF(4093) \
         | pair, n = 300 | one product | FLINT's product | pair, in FLINT's products |\n| --- |{}\n",
        model.unwrap_or(std::env::consts::ARCH),
        " ---: |".repeat(8),
    );
    for row in rows {
        let cells = [
            duration(row.small_cube[0]),
            duration(row.small_cube[1]),
            duration(row.cube),
            figure(row.cube / row.unit),
            duration(row.pair),
            duration(row.product),
            duration(row.flint),
            figure(row.pair / row.flint),
        ];
        table += &format!("| {} | {} |\n", row.name, cells.join(" | "));
    }
    table
}

/// The name of a series of points, its colour, and its time in a row.
type Series = (&'static str, &'static str, fn(&Row) -> f64);

const PANELS: [(&str, &[Series]); 2] = [
    (
        "Forms of small tuples",
        &[
            ("8×8×8", "#56b4e9", |row| row.small_cube[0]),
            ("14×14×14", "#0072b2", |row| row.cube),
            ("8×8×8, the paper's engine", "#d55e00", |row| {
                row.small_cube[1]
            }),
        ],
    ),
    (
        "n = 300",
        &[
            ("one product", "#009e73", |row| row.product),
            ("form of a pair", "#0072b2", |row| row.pair),
            ("FLINT's product", "#555555", |row| row.flint),
        ],
    ),
];

/// An SVG picture with a line for each field, and times from 1 µs to 10 s on a logarithmic axis.
pub fn plot(rows: &[Row]) -> String {
    let y = |row: usize| 64 + 20 * row;
    let text = |x: f64, y: usize, anchor: &str, text: &str| {
        format!(
            r#"<text x="{x}" y="{}" text-anchor="{anchor}">{text}</text>"#,
            y + 4
        )
    };
    let dot = |x: f64, y: usize, colour: &str| {
        format!(r#"<circle cx="{x:.1}" cy="{y}" r="4" fill="{colour}"/>"#)
    };
    let line = |path: String| format!(r##"<path d="{path}" stroke="#e4e4e4"/>"##);
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 {}" font-family="sans-serif" font-size="12">"#,
            y(rows.len() + 1)
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
    ];
    parts.extend(
        rows.iter()
            .enumerate()
            .map(|(i, row)| text(180.0, y(i), "end", row.name)),
    );
    for ((title, series), left) in PANELS.into_iter().zip([195.0, 610.0]) {
        let x = |seconds: f64| left + 52.0 * (seconds.log10() + 6.0).clamp(0.0, 7.0);
        parts.push(text(left + 182.0, 14, "middle", title));
        let ticks = [
            "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s",
        ];
        for (tick, power) in ticks.into_iter().zip(0..) {
            let at = left + 52.0 * f64::from(power);
            parts.push(line(format!("M{at} {}V{}", y(0) - 10, y(rows.len()) - 10)));
            parts.push(text(at, y(rows.len()), "middle", tick));
        }
        parts.extend((0..rows.len()).map(|i| line(format!("M{left} {}h364", y(i)))));
        for (&(name, colour, time), place) in series.iter().zip([0.0, 100.0, 210.0]) {
            parts.extend([
                dot(left + place, 36, colour),
                text(left + place + 9.0, 36, "start", name),
            ]);
            parts.extend(
                rows.iter()
                    .enumerate()
                    .map(|(i, row)| dot(x(time(row)), y(i), colour)),
            );
        }
    }
    parts.join("\n") + "\n</svg>\n"
}
