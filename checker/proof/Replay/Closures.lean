import Replay.Place

/-! `capture` and `share`. Neither has moves: each narrows what a term sees, and the meaning must stay the same. -/

namespace Purec.Tree

/--
Refuses an observable primitive or a `Catch` in a term, or in any global that it reaches, and gives the terms seen so far.
The theorem does not need this, as pure code that reaches the world is stuck. The library's promises do need it.
-/
partial def requireSilent (tree : Tree) (seen : Std.TreeSet NodeId) (id : NodeId) : Planning (Std.TreeSet NodeId) := do
  if seen.contains id then return seen
  let node := tree.node id
  let isSilent : Bool := match node.op with
    | .primitive row _ => primitives[row]?.all (·.1.behaviour != .observable)
    | op => op != .catch
  unless isSilent do throw s!"a shared term reaches the effect at @{id}"
  let parts ← match node.op with
    | .var var => if tree.sites[var]? = some tree.root then ([·]) <$> tree.definition var else pure []
    | _ => pure node.children
  parts.foldlM tree.requireSilent (seen.insert id)

/-- The program with what the steps of the last pass say: what each closure captures, and which terms are shared. -/
def close (tree : Tree) (steps : List Step) : Planning Closed := do
  require "a Strict program" tree.isStrict
  let mut captures := Array.replicate tree.nodes.size none
  let mut shared : Std.TreeSet NodeId := ∅
  for ⟨id, name, rule⟩ in steps do
    match rule with
    | .capture variables =>
      require s!"one capture for a closure at @{id}"
        (tree.op id matches .function .. | .delay _ | .catch && captures[id]? = some none)
      captures := captures.setIfInBounds id (some variables)
    | .share =>
      let isNamed := (tree.parent id).any fun (parent, slot) =>
        slot != 0 && (tree.op parent = .letrec || tree.op parent = .bind && (tree.node parent).binders.length = 1)
      require s!"a named allocation to share at @{id}" (isNamed && tree.op id matches .function .. | .delay false | .construct _)
      shared := shared.insert id
    | _ => throw s!"the last pass has a step of {name}"
  discard (shared.foldlM tree.requireSilent ∅)
  return ⟨tree.toProgram, captures, shared⟩

end Purec.Tree
