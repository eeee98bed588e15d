//! The progress bar, which appears only on a terminal and only once the work has taken a while.

use std::fmt::Display;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tuplecanon::Monitor;

const DELAY: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(120);

pub struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn start() -> Self {
        Self(io::stderr().is_terminal().then(|| {
            let bar = ProgressBar::hidden();
            bar.set_style(style("{spinner} {elapsed} {msg}"));
            let waiting = bar.clone();
            std::thread::spawn(move || {
                std::thread::sleep(DELAY);
                if !waiting.is_finished() {
                    waiting.set_draw_target(ProgressDrawTarget::stderr());
                    waiting.enable_steady_tick(TICK);
                }
            });
            bar
        }))
    }

    /// Turns the spinner into a bar of so many steps.
    pub fn expect(&self, steps: u64) {
        if let Some(bar) = &self.0 {
            bar.set_length(steps);
            bar.set_style(style("{spinner} {elapsed} [{bar:30}] {percent}% {msg}"));
        }
    }

    pub fn advance(&self, steps: u64) {
        if let Some(bar) = &self.0 {
            bar.inc(steps);
        }
    }

    /// Does the work, and shows what the library reports to its monitor meanwhile.
    pub fn follow<T>(&self, work: impl FnOnce(&Monitor) -> T) -> T {
        let monitor = &Monitor::new();
        let Some(bar) = &self.0 else {
            return work(monitor);
        };
        let (running, stopped) = mpsc::channel::<()>();
        let (position, length) = (bar.position(), bar.length());
        let result = std::thread::scope(|scope| {
            scope.spawn(move || {
                while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    if let (done, expected @ 1..) = monitor.progress() {
                        self.expect(expected.max(done));
                        bar.set_position(done);
                    }
                }
            });
            let _until_the_work_ends = running;
            work(monitor)
        });
        if let Some(length) = length {
            bar.set_length(length);
            bar.set_position(position);
        }
        result
    }

    pub fn describe(&self, message: impl Display) {
        if let Some(bar) = &self.0 {
            bar.set_message(message.to_string());
        }
    }

    /// Standard input. While someone types on it, nothing is drawn.
    pub fn standard_input(&self) -> impl Read + Send + use<> {
        if io::stdin().is_terminal() {
            self.finish();
        }
        io::stdin()
    }

    /// Takes the bar off the screen while something is printed.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.0 {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    /// Prints a line on standard error.
    pub fn note(&self, message: impl Display) {
        self.suspend(|| to_standard_error(format_args!("tuplecanon: {message}")));
    }

    pub fn finish(&self) {
        if let Some(bar) = &self.0 {
            bar.finish_and_clear();
        }
    }
}

fn style(template: &str) -> ProgressStyle {
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    style.progress_chars("=> ")
}

/// Unlike `eprintln!`, this does not panic if standard error is closed.
pub fn to_standard_error(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
