import Replay.Place

/-! `absorb` and `outline`, which make join points. Each introduces the point, and folds its body into jumps. -/

namespace Purec

def Expr.point (parameters : List Kind) (body : Expr) : Expr := .function { parameters, results := none } body

/-- `let ys = e in jump label(ys)`. -/
def Expr.thenJump (e : Expr) (kinds : List Kind) (label depth : Nat) : Expr :=
  .bind kinds e (.call .direct (.var label) (variables depth kinds.length))

/--
Takes the jump that follows an expression to each of its tails. A join point on the way gets a twin that ends in that
jump, which then takes its place. `twins` gives the level of each.
-/
partial def Derivation.toTails (label : Nat) (twins : List (Nat × Nat)) : Derivation := .look fun depth e =>
  match e with
  | .bind _ (.case _ _ _ arms) _ => .move .commute ++ .all ((List.range' 1 arms.length).map (.within · (toTails label twins)))
  | .bind kinds (.letrec points@(.function { results := none, .. } _ :: _) _) _ =>
    let count := points.length
    let inner := depth + 2 * count
    let copies := points.map fun
      | .function header body =>
        .function header ((body.shift (depth + count) inner).thenJump kinds label (inner + header.parameters.length))
      | other => other
    let inBody := toTails label ((List.range' depth count).map (fun level => (level, level + count)) ++ twins)
    let inPoints := .all ((List.range' 1 count).map fun slot => (toTails label twins).along [slot, 0])
    .move .flatten ++ .within 0 (.move (.introduce (.recursive copies) default) ++ .within 0 inBody ++ inPoints) ++
      .move (.regroup 2 [.recursive (.range' count count)])
  | .bind _ (.bind ..) _ | .bind _ (.letrec ..) _ => .move .flatten ++ .within 0 (toTails label twins)
  | .bind _ (.call _ (.var target) arguments) _ =>
    (twins.lookup target).elim .done fun twin => .within 1 (.move .unfold) ++ .move (.fold (.var twin) arguments)
  | _ => .done

namespace Tree

open Edit

/-- A Strict expression, and all that is in tail position of it, from left to right. -/
partial def inTailPosition (tree : Tree) (id : NodeId) : List NodeId :=
  let ⟨op, _, children⟩ := tree.node id
  List.cons id <| List.flatMap tree.inTailPosition <| match op with
    | .bind | .letrec => children.take 1
    | .case => children.tail
    | .arm _ | .point | .join _ => children
    | _ => []

def absorb (tree : Tree) (id : NodeId) : Planning Plan := do
  let ⟨.bind, binders, [body, rhs]⟩ := tree.node id | throw "expected a bind"
  let inside := tree.inTailPosition rhs
  if inside.any (tree.op · = .join true) then throw "the proof does not cover this rule for a loop"
  let tails := inside.filter fun id => !tree.op id matches .bind | .letrec | .case | .arm _ | .point | .join _ | .jump
  let derivation := Derivation.look fun
    | depth, .bind kinds _ rest =>
      .move (.introduce (.recursive [.point kinds (rest.shift depth (depth + 1))]) default) ++
        .within 0 (.within 0 (.move (.fold (.var depth) (variables (depth + 1) kinds.length))) ++ .toTails depth [])
    | _, _ => .done
  return ⟨← tree.at_ id derivation, do
    let label ← declare .value
    for tail in tails do
      Edit.wrap tail do
        let results ← binders.mapM declareLike
        add .bind results [← over .jump (label :: results), tail]
    Edit.wrap id do add (.join false) [label] [(← Edit.node id).child 1, ← add .point binders [body]]⟩

def outline (tree : Tree) (meaning : Expr) (id : NodeId) (owner : Var) (parameters : List Var) : Planning Plan := do
  let (site, _) ← tree.binding owner
  let group := tree.node site
  let .join isRecursive := group.op | throw "the proof does not cover this rule for a function"
  require "a node inside the owner" ((← tree.around id).any (·.1 = site))
  let (route, depth, levels) := (← tree.route id, ← tree.depth id, ← parameters.mapM tree.level)
  let label := (← tree.depth site) + if isRecursive then group.binders.length else 0
  let body := (← expect "an expression" (meaning.partAt route)).map fun
    | .var level => .var <| match levels.idxOf? level with
      | some index => label + 1 + index
      | none => if level < depth then level else label + 1 + levels.length + (level - depth)
    | other => other
  let introduce := Derivation.move (.introduce (.recursive [.point (parameters.map tree.kind) body]) default)
  let arguments := levels.map fun level => .var (if level < label then level else level + 1)
  let fold := (Derivation.move (.fold (.var label) arguments)).along (route.drop (← tree.route site).length)
  let derivation := if isRecursive then .within 0 introduce ++ .move (.regroup 2 [.recursive (.range (group.binders.length + 1))]) ++ fold
    else introduce ++ .within 0 fold
  return ⟨← tree.at_ site derivation, do
    let (new, fresh) := (← declare .value, ← parameters.mapM declareLike)
    Edit.substitute id (parameters.zip (fresh.map .var))
    Edit.wrap id (over .jump (new :: parameters))
    let point ← add .point fresh [id]
    let group ← Edit.node site
    if isRecursive then put site ⟨group.op, group.binders ++ [new], group.children ++ [point]⟩
    else Edit.wrap site (add group.op [new] [site, point])⟩

end Purec.Tree
