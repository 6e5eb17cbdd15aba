import Replay.Bindings

/-! `inline`, `beta`, `unfold` and `contract`. -/

namespace Purec.Tree

open Edit

/-- The variable that a call or jump names, and its definition. -/
def callee (tree : Tree) (id : NodeId) : Planning (Var × NodeId) := do
  require "a call or jump" (tree.op id matches .call .. | .jump)
  let var ← tree.variable (tree.child id 0)
  return (var, ← tree.definition var)

private def enter (call callee : NodeId) : Edit Unit := do
  let function ← Edit.node callee
  let arguments ← (← Edit.node call).children.tail.mapM fun id => return (← Edit.node id).op
  Edit.substitute (function.child 0) (function.binders.zip arguments)
  replace call (function.child 0)

def unfold (tree : Tree) (id : NodeId) : Planning Plan := do
  let (_, definition) ← tree.callee id
  return ⟨← tree.move id .unfold, do enter id (← copy definition)⟩

/-- Unfolds the only use of a variable, by an edit that moves its definition there, and removes the variable. -/
def consume (tree : Tree) (id : NodeId) (var : Var) (edit : Edit Unit) : Planning Plan := do
  let removal ← tree.drop (← tree.binding var).1 [var]
  return ⟨(← tree.move id .unfold) ++ removal.derivation, do edit; removal.edit⟩

def contract (tree : Tree) (id : NodeId) : Planning Plan := do
  let (var, definition) ← tree.callee id
  tree.consume id var (enter id definition)

def inline (tree : Tree) (id : NodeId) : Planning Plan := do
  let var ← tree.variable id
  let definition ← tree.definition var
  require "a let" (tree.op (← tree.binding var).1 = .let)
  return ⟨← tree.move id .unfold, do replace id (← copy definition)⟩

/-- The arguments' thunks become the lets. If those join the outermost bindings, the call of `main` goes inside them. -/
def beta (tree : Tree) (id : NodeId) : Planning Plan := do
  let ⟨.apply, _, function :: arguments⟩ := tree.node id | throw "expected an application"
  let ⟨.lambda, parameters, [body]⟩ := tree.node function | throw "expected the application of a lambda"
  let count := min parameters.length arguments.length
  let call : Derivation := if count < parameters.length then .move .unfoldPartly
    else if count < arguments.length then .move .curry ++ .within 1 (.move .unfold) else .move .unfold
  let route ← tree.route id
  let mut derivation := (Derivation.within 0 call ++ .move .deadLet).along (route ++ .replicate arguments.length 0)
  if (← tree.around id).all fun (outer, slot) => tree.isBinding outer && slot = 0 then
    let bindings := count + if parameters.length = arguments.length then (tree.outermost body).1.length else 0
    derivation := derivation ++ (bindings.repeat (.move .flatten ++ .within 0 ·) Derivation.done).along route.dropLast
  return ⟨derivation, Edit.wrap id do
    let rest ← if count < parameters.length then add .lambda (parameters.drop count) [body]
      else if count < arguments.length then add .apply [] (body :: arguments.drop count) else pure body
    (parameters.zip arguments).foldrM (fun (var, rhs) body => add .let [var] [body, rhs]) rest⟩

end Purec.Tree
