import Replay.Bindings

/-! `flatten`, `lift`, `sink` and `distribute`. -/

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

private def localBinding (tree : Tree) (meaning : Expr) (id : NodeId) : Planning Binding := do
  require "a local binding" (tree.op id matches .bind | .letrec && !tree.isGlobals id)
  match meaning.partAt (← tree.route id) with
  | some (.bind [kind] rhs _) => return .single kind rhs
  | some (.letrec definitions _) => return .recursive definitions
  | _ => throw "the proof does not cover this rule for a binding of several results"

/-- Drops a binding in favour of a copy of it, whose variables start at `first`. -/
private def deferTo (binding : Binding) (first : Nat) : Derivation :=
  if binding.allocates then .move (.share first) else .within 1 (.move (.reuse (.var first))) ++ .move .substitute

/-- Puts a copy of the binding outside, and lets that one serve. -/
def lift (tree : Tree) (meaning : Expr) (id over : NodeId) : Planning Plan := do
  let (node, group, binding) := (tree.node id, tree.node over, ← localBinding tree meaning id)
  let (_, slot) ← expect "a node around it" ((← tree.around id).find? (·.1 = over))
  let joins := group.op = .letrec && binding.allocates
  let outside ← tree.depth over
  let first := outside + if joins then group.binders.length else 0
  let copy := binding.map (substitution first [] first ((← tree.depth id) - first))
  let removal := (deferTo binding first).along ((← tree.route id).drop (← tree.route over).length)
  unless binding.allocates || binding matches .single _ (.primitive ..) do throw "the proof does not cover this rule for a return"
  if !joins then return ⟨← tree.at_ over (.move (.introduce copy default) ++ .within 0 removal), relocate id over⟩
  let merge := Move.regroup 2 [.recursive (.range (group.binders.length + node.binders.length))]
  return ⟨← tree.at_ over (.within 0 (.move (.introduce copy (.var (outside + slot - 1)))) ++ .move merge ++ removal), do
    replace id (node.child 0)
    let group ← Edit.node over
    put over ⟨.letrec, group.binders ++ node.binders, group.children ++ node.children.tail⟩⟩

/-- Takes the work that `id` binds in to `to`: into right-hand sides, and past forces and inert bindings. Then `last` applies. -/
def descend (tree : Tree) (meaning : Expr) (id to : NodeId) (last : Derivation := .done) : Planning Derivation := do
  let (_, 0) :: places := (← tree.around to).dropWhile (·.1 != id) | throw "expected a node inside the binding"
  let .single _ work ← localBinding tree meaning id | throw "expected a bind"
  let uncovered {α} : Planning α := throw "the proof does not cover this rule for work that moves past this code"
  let derivation ← places.foldrM (init := last) fun (place, slot) rest => do
    if tree.op place = .bind && slot = 1 then return .move .nest ++ .within 1 rest
    unless slot = 0 && tree.op place matches .bind | .letrec do uncovered
    let binding ← localBinding tree meaning place
    if work.isIsolated && binding matches .single _ (.force _) then return .move .overtake ++ .within 0 rest
    unless binding.isInert do uncovered
    return .look fun depth e =>
      let lift (binding : Binding) := .move (.introduce (binding.map (substitution depth [] depth 1)) default) ++
        .within 0 (.within 0 (deferTo binding depth) ++ rest)
      match e with
      | .bind _ _ (.bind [kind] rhs _) => lift (.single kind rhs)
      | .bind _ _ (.letrec definitions _) => lift (.recursive definitions)
      | _ => .done
  tree.at_ id derivation

/-- Puts a copy of the binding inside, and drops the old one. -/
def sink (tree : Tree) (meaning : Expr) (id to : NodeId) : Planning Plan := do
  let body := tree.child id 0
  if tree.op body = .bind && tree.parent to = some (body, 1) && tree.op id matches .bind | .letrec && !tree.isGlobals id then
    return ⟨← tree.move id .nest, relocate id to⟩
  let binding ← localBinding tree meaning id
  require "a node inside it" ((← tree.around to).any (·.1 = body))
  unless binding.allocates do return ⟨← tree.descend meaning id to, relocate id to⟩
  return ⟨(← tree.move to (.copy (← tree.depth id) binding)) ++ (← tree.move id (.regroup 1 [])), relocate id to⟩

def distribute (tree : Tree) (meaning : Expr) (id : NodeId) : Planning Plan := do
  let ⟨.bind, [var], [case, rhs]⟩ := tree.node id | throw "expected a bind"
  require "a bind whose body is a case" (tree.op case = .case)
  let move := Move.copy (← tree.depth id) (← localBinding tree meaning id)
  let bodies := ((tree.node case).children.tail.map (tree.child · 0)).filter fun body => !(tree.usesIn body var).isEmpty
  let copies ← bodies.foldlM (fun copies body => (copies ++ ·) <$> tree.move body move) Derivation.done
  return ⟨copies ++ (← tree.move id .deadLet), do
    for body in bodies do
      let (rhs, new) := (← copy rhs, ← declareLike var)
      Edit.substitute body [(var, .var new)]
      Edit.wrap body (add .bind [new] [body, rhs])
    replace id case⟩

end Purec.Tree
