import Spec.Machine
import Std.Data.HashMap

/-!
`run` again, but it remembers what each thunk gave, since few programs finish under call by name. Every job that it
runs is the specification's. It tells thunks apart by address, so it is `unsafe`, and only tests may use it.
-/

namespace Purec.Test

/-- Each entry holds its thunk too, so that no other gets that address. -/
abbrev Memory := Std.HashMap (USize × USize × Nat) (Value × List Value)

/-- Forgetting everything changes only the time, and bounds the space. -/
def mostRemembered : Nat := 20000

unsafe def address : Value → Option (USize × USize × Nat)
  | .thunk body env => some (ptrAddrUnsafe body, ptrAddrUnsafe env, 0)
  | .member definitions index env => some (ptrAddrUnsafe definitions, ptrAddrUnsafe env, index + 1)
  | _ => none

/-- A probe runs by the specification, to a depth of `patience`. -/
unsafe def runSharing [World] (patience : Nat) (job : Job) (state : State) : StateM Memory (Option Outcome) := do
  let go := runSharing patience
  match job with
  | .eval (.force atom) env =>
    let thunk := atom.value env
    let some key := address thunk | go (step env (.force atom)) state
    if let some (_, values) := (← get)[key]? then return some (.done (.ret values) state)
    let outcome ← go (step env (.force atom)) state
    if let some (.done (.ret values) _) := outcome then
      modify fun memory => (if memory.size < mostRemembered then memory else ∅).insert key (thunk, values)
    return outcome
  | .eval expr env => go (step env expr) state
  | .apply function arguments => go (Job.enter function arguments) state
  | .count job => go job state
  | .andThen first next =>
    match ← go first state with
    | some (.done exit state) => go (next exit) state
    | other => return other
  | .isolate isRegion job => return (← go job (.fresh isRegion)).map (·.restore state)
  | .probe value next => if let some .stuck := run 0 patience (Job.inspect value) none then return some .stuck else go next state
  | .effect effect =>
    let some store := state | return some .stuck
    let (next, store) := effect.perform store
    go next (some store)
  | .exit _ | .fail | .stuck => return run 0 1 job state

end Purec.Test
