import Replay.Bindings

/-! `flatten`. -/

namespace Purec.Tree

open Edit

/-- Takes a binding out from around its body, and puts it around `target`. -/
private def relocate (id target : NodeId) : Edit Unit := do
  replace id ((← Edit.node id).child 0)
  Edit.wrap target do fill (some (id, 0)) target; return id

def flatten (tree : Tree) (id : NodeId) : Planning Plan := do
  let inner := tree.child id 1
  require "a bind of a binding" (tree.op id = .bind && tree.op inner matches .bind | .letrec)
  return ⟨← tree.move id .flatten, relocate inner id⟩

end Purec.Tree
