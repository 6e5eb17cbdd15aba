import Check.Context

/-! Regrouping a run of allocations: they may be split, merged or reordered, and the unused ones dropped. -/

namespace Purec

/-- Whether an expression is an allocation that is sure to be of this kind. -/
def Expr.allocates : Expr → Kind → Bool
  | .construct .., kind | .function .., kind => !kind.isRaw
  | .delay _, kind => kind == .lazy
  | _, _ => false

/-- The definitions in the first `count` bindings of an expression, and what lies inside them. -/
def Expr.peel : (count depth : Nat) → Expr → Option (List Definition × Expr)
  | 0, _, e => some ([], e)
  | count + 1, depth, .bind [kind] rhs body =>
    if rhs.allocates kind then (peel count (depth + 1) body).map fun inner => (⟨depth, rhs⟩ :: inner.1, inner.2) else none
  | count + 1, depth, .letrec definitions body =>
    let base := depth + definitions.length
    (peel count base body).map fun inner => (definitions.map (⟨base, ·⟩) ++ inner.1, inner.2)
  | _, _, _ => none

/-- The variables outside `depth` stay as they are, and the table says what becomes of the next ones. -/
def link (depth : Nat) (table : Array Nat) (level : Nat) : Option Nat :=
  if level < depth then some level else table[level - depth]?.map (depth + ·)

/--
Moves an atom from under `source` variables to under `target` of them. One that has no place there becomes a constant.
Unless `moves`, that is the only change.
-/
def relink (link : Nat → Option Nat) (source target : Nat) (moves : Bool) : Atom → Atom
  | same@(.var level) =>
    if level < source then
      match link level with
      | some other => if other < target then if moves then .var other else same else default
      | none => default
    else if moves then .var (target + (level - source)) else same
  | other => other

/-- Whether two definitions are the same, but for variables that are linked. -/
def Definition.renames (link : Nat → Option Nat) (new old : Definition) : Bool :=
  (new.expr.map (relink link new.base old.base false)).same new.expr &&
  (new.expr.map (relink link new.base old.base true)).same old.expr

/-- Whether each of the `new` definitions is the `old` one that the table names, and the bodies are the same. -/
def regroups (depth : Nat) (table : Array Nat) (old new : List Definition × Expr) : Bool :=
  let (olds, news) := (old.1.toArray, new.1.toArray)
  table.size = news.size &&
  (List.range table.size).all (fun index => news[index]?.any fun definition =>
    table[index]?.any fun other => olds[other]?.any (definition.renames (link depth table))) &&
  Definition.renames (link depth table) ⟨depth + news.size, new.2⟩ ⟨depth + olds.size, old.2⟩

/-- A binding to be made of old definitions, by their numbers. -/
inductive Group
  | single (kind : Kind) (member : Nat)
  | recursive (members : List Nat)

def Group.members : Group → List Nat
  | .single _ member => [member]
  | .recursive members => members

/-- Makes the bindings. The proof needs nothing of this, as `regroups` checks what comes of it. -/
def rebuild (outside : Nat) (table : Array Nat) (old : List Definition × Expr) (groups : List Group) : Expr :=
  let olds := old.1.toArray
  let inverse := table.zipIdx.foldl (fun inverse (member, index) => inverse.setIfInBounds member index)
    (Array.replicate olds.size table.size)
  let move (definition : Definition) (depth : Nat) := definition.expr.map (relink (link outside inverse) definition.base depth true)
  let member (depth index : Nat) := olds[index]?.elim default (move · depth)
  let rec nest (depth : Nat) : List Group → Expr
    | [] => move ⟨outside + olds.size, old.2⟩ depth
    | .single kind index :: rest => .bind [kind] (member depth index) (nest (depth + 1) rest)
    | .recursive members :: rest =>
      let inner := depth + members.length
      .letrec (members.map (member inner)) (nest inner rest)
  nest outside groups

/-- Makes these groups of the first `count` bindings. -/
def regroup (Γ : Context) (count : Nat) (groups : List Group) (e : Expr) : Option Expr :=
  (e.peel count Γ.depth).bind fun old =>
    let table := (groups.flatMap Group.members).toArray
    let result := rebuild Γ.depth table old groups
    if (result.peel groups.length Γ.depth).any (regroups Γ.depth table old) then some result else none

end Purec
