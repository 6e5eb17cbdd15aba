import Spec.Data

/-! What a certificate file holds, as `docs/format.md` gives it. -/

namespace Purec

abbrev NodeId := Nat
abbrev Var := Nat

inductive Op
  | var (name : Var)
  | literal (value : Constant)
  | construct (constructor : Constructor)
  /-- A row of the table of primitives. Row 0, `Message`, has a channel. -/
  | primitive (row channel : Nat)
  | case | arm (pattern : Option Constructor) | letrec | handle | region
  | lambda | apply | «let» | seq | ret | andThen
  | bind | «return» | function (isEffectful : Bool) (results : List Kind)
  | call (isEffectful isKnown : Bool) | delay (triesFirst : Bool) | force
  | join (isRecursive : Bool) | point | jump | catch
  deriving DecidableEq, Inhabited

structure Node where
  op : Op
  binders : List Var := []
  children : List NodeId := []
  deriving Inhabited

structure Program where
  /-- For each type, the fields of each constructor. -/
  types : Array (List (List Kind))
  channels : Array String
  /-- The kind of each variable. A label is a `value`. -/
  kinds : Array Kind
  nodes : Array Node
  root : NodeId
  deriving Inhabited

/-- A rule, with as much of its witness as the checker uses. -/
inductive Rule
  | lower
  | capture (variables : List Var)
  | split (groups : List Nat)
  | deadGroup (variables : List Var)
  | knownCase (arm : Option NodeId)
  | reuse (earlier : Var)
  | lift (over : NodeId)
  | sink (to : NodeId)
  | forced (value : Var)
  | outline (owner : Var) (parameters : List Var)
  | share
  | other

structure Step where
  node : NodeId
  name : String
  rule : Rule

structure Pass where
  name : String
  steps : List Step

structure Certificate where
  program : Program
  passes : List Pass

end Purec
