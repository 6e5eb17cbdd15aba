import Format.Decode
import Replay.Step

/-! The checker. It rewrites the meaning of the first program, and must arrive at the meaning of the last. -/

namespace Purec

/-- The program as the kernel numbers it, which only guides, and what it has been shown to mean. -/
structure Progress where
  tree : Tree
  meaning : Expr

def Progress.step (progress : Progress) (step : Step) : Except String Progress := do
  let ⟨tree, meaning⟩ := progress
  let ⟨derivation, edit⟩ ← tree.plan meaning step
  let meaning ← expect "the premises of the rule to hold" (derivation.apply { counting := false } meaning)
  return ⟨← edit.after tree, meaning⟩

/-- Takes the steps of the pass that `place` names, from the one numbered `index`, and numbers the program afresh. -/
def Progress.steps (place : String) (progress : Progress) (index : Nat) : List Step → Except String Progress
  | [] => do return ⟨← (Edit.renumber.after progress.tree).mapError (s!"{place}: {·}"), progress.meaning⟩
  | step :: rest => do
    Progress.steps place (← (progress.step step).mapError (s!"{place}, step {index} ({step.name}): {·}")) (index + 1) rest

def Progress.finish (progress : Progress) (steps : List Step) : Except String Closed := do
  let closed ← progress.tree.close steps
  let last ← expect "a Strict program, with a capture for each closure" closed.strict
  require "the program that the steps arrive at, with each closure capturing what it uses and each shared term closed"
    (last.meaning.same progress.meaning)
  return closed

def Progress.passes (progress : Progress) (index : Nat) : List Pass → Except String Closed
  | [] => throw "the chain does not end in closure conversion"
  | pass :: rest =>
    let place := s!"pass {index} ({pass.name})"
    if rest.isEmpty && pass.name = "closures" then (progress.finish pass.steps).mapError (s!"{place}: {·}")
    else progress.steps place 0 pass.steps >>= (·.passes (index + 1) rest)

/-- What `pureproof` runs on a file. It gives the last program. -/
def checkFile (file : ByteArray) : Except String Closed := do
  let certificate ← decode file
  let tree ← (Tree.of certificate.program).mapError (s!"the first program: {·}")
  let first ← expect "a well-formed Core program first" certificate.program.core
  Progress.passes ⟨tree, first.meaning⟩ 0 certificate.passes

end Purec
