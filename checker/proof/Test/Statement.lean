import Theorem

/-! Pins what the theorem says, and the axioms that it rests on. -/

open Purec

example : ∀ (file : ByteArray) (closed : Closed), checkFile file = .ok closed →
    ∃ (certificate : Certificate) (first : Core) (last : Strict),
      decode file = .ok certificate ∧ certificate.program.core = some first ∧ closed.strict = some last ∧
      ∀ [World], (¬∃ patience fuel, execute patience fuel first.meaning = some .stuck) → ∀ ending,
        (∃ patience fuel, execute patience fuel last.meaning = some ending) ↔
        (∃ patience fuel, execute patience fuel first.meaning = some ending) :=
  checkFile_sound

/-- info: 'Purec.checkFile_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms checkFile_sound
