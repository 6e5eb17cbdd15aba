//! What a program does on the reference interpreters, and when two programs do the same.

use purec_certs::{Language, Program};
use purec_eval::{Call, Limits, Outcome, Recorder};

const FUEL: u64 = 50_000;
/// What a program gets before it is held to loop where another does not.
const PATIENT_FUEL: u64 = 20_000_000;
/// What the reference gets if another program has ended. Optimised code can be that much faster.
const LAST_FUEL: u64 = 1_000_000_000;

#[derive(Clone, Debug)]
pub struct Behaviour {
    pub calls: Vec<Call>,
    pub output: Vec<u8>,
    pub outcome: Outcome,
}

impl Behaviour {
    fn of(program: &Program, language: Language, fuel: u64, probing: bool) -> Self {
        let mut world = Recorder::default();
        let run = if probing { purec_eval::run_probing } else { purec_eval::run };
        let outcome = run(program, language, &mut world, Limits { fuel: Some(fuel), memory: 256 << 20 });
        Behaviour { calls: world.calls, output: world.output, outcome }
    }

    pub fn cut_short(&self) -> bool {
        matches!(self.outcome, Outcome::OutOfFuel | Outcome::OutOfMemory)
    }

    /// All failures of pure code, looping among them, are one outcome.
    pub fn diverges(&self) -> bool {
        self.cut_short() || matches!(self.outcome, Outcome::Failure(_))
    }

    fn same_as(&self, other: &Behaviour) -> bool {
        self.calls == other.calls && (self.outcome == other.outcome || self.diverges() && other.diverges())
    }

    pub fn describe(&self) -> String {
        let start = &self.output[..self.output.len().min(200)];
        format!("{} calls, output \"{}\", {}", self.calls.len(), start.escape_ascii(), self.outcome)
    }
}

/// A program whose behaviour others must have.
pub struct Reference {
    program: Program,
    language: Language,
    pub behaviour: Behaviour,
    fuel: u64,
    /// How many other programs have needed much more fuel.
    pub slow_runs: usize,
    probing: bool,
}

impl Reference {
    pub fn new(program: &Program, language: Language) -> Self {
        Self::with(program, language, false)
    }

    /// A reference for which a program also counts as stuck if some thunk that it built would be.
    pub fn probing(program: &Program, language: Language) -> Self {
        Self::with(program, language, true)
    }

    fn with(program: &Program, language: Language, probing: bool) -> Self {
        let behaviour = Behaviour::of(program, language, FUEL, probing);
        Reference { program: program.clone(), language, behaviour, fuel: FUEL, slow_runs: 0, probing }
    }

    /// Runs again with much more fuel, if that could change anything.
    pub fn be_patient(&mut self, other_has_ended: bool) {
        let fuel = if other_has_ended { LAST_FUEL } else { PATIENT_FUEL };
        if self.behaviour.cut_short() && self.fuel < fuel {
            (self.behaviour, self.fuel) =
                (Behaviour::of(&self.program, self.language, fuel, self.probing), fuel);
        }
    }

    /// Runs another program, and says how it differs.
    pub fn compare(&mut self, program: &Program, language: Language) -> Result<(), String> {
        let mut other = Behaviour::of(program, language, FUEL, self.probing);
        if !self.behaviour.same_as(&other) {
            self.be_patient(false);
            if other.cut_short() && !self.behaviour.same_as(&other) {
                self.slow_runs += 1;
                other = Behaviour::of(program, language, PATIENT_FUEL, self.probing);
            }
            self.be_patient(!other.diverges());
        }
        let expected = &self.behaviour;
        // Two programs that are still making calls when their fuel ends have got unequally far.
        let still_going = expected.cut_short()
            && other.cut_short()
            && expected.calls.len().min(other.calls.len()) > 1000
            && expected.calls.iter().zip(&other.calls).all(|(one, another)| one == another);
        if !matches!(other.outcome, Outcome::Stuck(_)) && (still_going || expected.same_as(&other)) {
            return Ok(());
        }
        Err(format!("expected {}\n     got {}", expected.describe(), other.describe()))
    }
}
