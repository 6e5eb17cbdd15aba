//! What `--stats` prints, and the progress of a long build.

use crate::failure::remark;
use purec_certs::Program;
use purec_optimiser::Report;
use std::time::{Duration, Instant};

/// A build that has taken longer than this says what it is doing.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Statistics {
    shows_progress: bool,
    start: Instant,
    phase_start: Instant,
    passes: String,
    phases: Vec<(&'static str, Duration)>,
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1000.0
}

impl Statistics {
    pub fn start(shows_progress: bool) -> Self {
        let start = Instant::now();
        Statistics { shows_progress, start, phase_start: start, passes: String::new(), phases: Vec::new() }
    }

    pub fn announce(&self, activity: &str) {
        if self.shows_progress && self.start.elapsed() > PATIENCE {
            remark(format!("  {:.1} s: {activity}", self.start.elapsed().as_secs_f64()));
        }
    }

    pub fn end_phase(&mut self, name: &'static str) {
        self.phases.push((name, self.phase_start.elapsed()));
        self.phase_start = Instant::now();
    }

    pub fn record_passes(&mut self, first: &Program, reports: &[Report]) {
        self.passes = format!("{:<12}{:>9}{:>9}{:>10}\n", "pass", "nodes", "steps", "ms");
        self.passes += &format!("{:<12}{:>9}\n", "(source)", first.nodes.len());
        for Report { pass, nodes, time } in reports {
            let (name, steps) = (pass.name.as_str(), pass.steps.len());
            self.passes += &format!("{name:<12}{nodes:>9}{steps:>9}{:>10.1}\n", milliseconds(*time));
        }
    }

    pub fn table(&self, certificate_bytes: usize) -> String {
        let mut text = format!("{}\n", self.passes);
        for (name, time) in self.phases.iter().chain(&[("total", self.start.elapsed())]) {
            text += &format!("{name:<12}{:>9.1} ms\n", milliseconds(*time));
        }
        text + &format!("{:<12}{certificate_bytes:>9} bytes\n", "certificate")
    }
}
