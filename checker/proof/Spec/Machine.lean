import Spec.Meaning

/-! The machine that runs a job, and what it is for one program to behave as another. -/

namespace Purec

variable [World]

structure Ledger where
  world : World.State
  isRegion : Bool
  frozen : List Address := []

structure Store where
  arrays : List (List Value)
  ledger : Ledger

/-- Pure code has no store, so an effect there is stuck. -/
abbrev State := Option Store

def State.fresh (isRegion : Bool) : State := if isRegion then some ⟨[], World.apart, true, []⟩ else none

def outOfRange : Job := .exit (.raise (.data .subscript []))

/-- A region is pure: it makes no foreign call, catches nothing, and shares no array with the main program. -/
def Effect.isAllowed (ledger : Ledger) : Effect → Bool
  | .world p _ => !ledger.isRegion || p.behaviour != .observable
  | .watch => !ledger.isRegion
  | .allocate .. => true
  | .length array | .read array _ | .freeze array => array.inRegion == ledger.isRegion
  | .write array .. => array.inRegion == ledger.isRegion && !ledger.frozen.contains array

/-- What comes of an effect, and the store after it. -/
def Effect.apply (store : Store) : Effect → Job × Store
  | .world p operands =>
    let (answer, after) := World.perform p operands store.ledger.world
    (answer.job, { store with ledger.world := after })
  | .watch => (.ret [], store)
  | .allocate size initial => (.ret [.constant (.array ⟨store.ledger.isRegion, store.arrays.length⟩)],
    { store with arrays := store.arrays ++ [.replicate size initial] })
  | .length array => (store.arrays[array.index]?.elim .stuck fun cells => .ret [.constant (.integer cells.length)], store)
  | .freeze array => (store.arrays[array.index]?.elim .stuck fun cells => .ret [.data .frozen cells],
    { store with ledger.frozen := array :: store.ledger.frozen })
  | .read array index =>
    (store.arrays[array.index]?.elim .stuck fun cells =>
      if index < 0 then outOfRange else cells[index.toNat]?.elim outOfRange (.ret [·]), store)
  | .write array index value =>
    (store.arrays[array.index]?.elim .stuck fun cells =>
      if 0 ≤ index ∧ index < cells.length then .ret [default] else outOfRange,
     if index < 0 then store else { store with arrays := store.arrays.modify array.index (·.set index.toNat value) })

def Effect.perform (store : Store) (effect : Effect) : Job × Store :=
  if effect.isAllowed store.ledger then effect.apply store else (.stuck, store)

inductive Outcome
  | done (exit : Exit) (state : State)
  | stuck

/-- An isolated job leaves the state as it was. -/
def Outcome.restore (state : State) : Outcome → Outcome
  | .done (.ret values) _ => .done (.ret values) state
  | _ => .stuck

/--
Runs a job to a depth of `fuel`, and each probe to a depth of at most `patience`. Gives `none` if the fuel
runs out or pure code fails: to fail and to loop are one outcome.
-/
def run (patience fuel : Nat) (job : Job) (state : State) : Option Outcome :=
  match fuel with
  | 0 => none
  | fuel + 1 =>
    match job with
    | .exit exit => some (.done exit state)
    | .fail => none
    | .stuck => some .stuck
    | .eval expr env => run patience fuel (step env expr) state
    | .apply function arguments => run patience fuel (Job.enter function arguments) state
    | .count job => run patience fuel job state
    | .effect effect =>
      match state with
      | none => some .stuck
      | some store => run patience fuel (effect.perform store).1 (some (effect.perform store).2)
    | .andThen first next =>
      match run patience fuel first state with
      | some (.done exit state) => run patience fuel (next exit) state
      | other => other
    | .isolate isRegion job => (run patience fuel job (.fresh isRegion)).map (·.restore state)
    | .probe value next =>
      match run patience (min patience fuel) (Job.inspect value) none with
      | some .stuck => some .stuck
      | _ => run patience fuel next state
termination_by fuel

inductive Ending
  | finished (world : World.State)
  | uncaught (world : World.State)
  | stopped (world : World.State)
  | stuck

def Outcome.ending : Outcome → Ending
  | .done (.ret _) (some store) => .finished store.ledger.world
  | .done (.raise _) (some store) => .uncaught store.ledger.world
  | .done .stop (some store) => .stopped store.ledger.world
  | _ => .stuck

def initial : State := some ⟨[], World.start, false, []⟩

def execute (patience fuel : Nat) (program : Expr) : Option Ending :=
  (run patience fuel (.eval program []) initial).map Outcome.ending

/-- A program that fails or loops has no ending. One that some probe finds stuck has the ending `stuck`. -/
def Ends (program : Expr) (ending : Ending) : Prop := ∃ patience fuel, execute patience fuel program = some ending

/-- Unless `first` gets stuck, `last` has just the endings that `first` has. So it does not get stuck either. -/
def BehavesAs (last first : Expr) : Prop := ¬Ends first .stuck → ∀ ending, Ends last ending ↔ Ends first ending

end Purec
