import Check.Wiring

/-! What is known of the variables at a place. -/

namespace Purec

/-- What is known of some variables that were bound together. -/
inductive Fact
  | parameters (kinds : List Kind)
  | bound (kinds : List Kind) (rhs : Expr)
  | fields (kinds : List Kind) (scrutinee : Atom) (constructor : Constructor)
  /-- A `letrec`. The `hidden` member is being rewritten, so only its outline is known. -/
  | group (definitions : List Expr) (hidden : Option Nat)
  /-- In an induction, what the definitions have become so far. -/
  | improved (definitions : List Expr)

structure Frame where
  base : Nat
  size : Nat
  fact : Fact

structure Context where
  /-- Whether a rewrite here must not raise the count of entries to functions. -/
  counting : Bool
  depth : Nat := 0
  frames : List Frame := []

def Context.push (Γ : Context) (size : Nat) (fact : Fact) : Context :=
  { Γ with depth := Γ.depth + size, frames := ⟨Γ.depth, size, fact⟩ :: Γ.frames }

/-- Adds a fact about the last `size` variables. -/
def Context.note (Γ : Context) (base size : Nat) (fact : Fact) : Context := { Γ with frames := ⟨base, size, fact⟩ :: Γ.frames }

/-- What an arm knows. -/
def Context.arm (Γ : Context) (scrutinee : Atom) (type : DataType) : Option Nat → Context
  | none => Γ
  | some tag => let kinds := type.fields[tag]?.getD []; Γ.push kinds.length (.fields kinds scrutinee ⟨type.id, tag⟩)

/-- A variable's definition, and the number of variables that it lies under. -/
structure Definition where
  base : Nat
  expr : Expr

/-- Whether the second keeps the outline of the first: a function's header, or that it is no thunk. -/
def Expr.isLike : Expr → Expr → Bool
  | .function header _, .function other _ => header = other
  | .function .., _ => false
  | .delay _, _ => true
  | _, other => !other matches .delay _

namespace Context

def frameOf (Γ : Context) (level : Nat) (improved : Bool := false) : Option Frame :=
  Γ.frames.find? fun frame =>
    frame.base ≤ level && level < frame.base + frame.size && (improved || !frame.fact matches .improved _)

/-- The allocation that a variable is. -/
def definition (Γ : Context) : Atom → Option Definition
  | .var level =>
    match Γ.frameOf level with
    | some ⟨base, 1, .bound _ rhs⟩ => if rhs.isAllocation then some ⟨base, rhs⟩ else none
    | some ⟨base, size, .group definitions hidden⟩ =>
      if hidden = some (level - base) then none else definitions[level - base]?.map (⟨base + size, ·⟩)
    | _ => none
  | _ => none

/-- An expression like the one that defines a variable, even inside that definition. -/
def outline (Γ : Context) : Atom → Option Expr
  | .var level =>
    match Γ.frameOf level with
    | some ⟨base, _, .group definitions _⟩ => definitions[level - base]?
    | _ => (Γ.definition (.var level)).map (·.expr)
  | _ => none

/-- An allocation that may stand for a variable: its definition, as far as an induction has improved it. -/
def current (Γ : Context) : Atom → Option Definition
  | .var level =>
    match Γ.frameOf level true with
    | some ⟨base, size, .improved definitions⟩ => definitions[level - base]?.map (⟨base + size, ·⟩)
    | _ => Γ.definition (.var level)
  | _ => none

/-- The expression that gave a variable. -/
def origin (Γ : Context) : Atom → Option Definition
  | .var level =>
    match Γ.frameOf level with
    | some ⟨base, 1, .bound _ rhs⟩ => some ⟨base, rhs⟩
    | _ => none
  | _ => none

def declared (Γ : Context) (level : Nat) : Option Kind :=
  match Γ.frameOf level with
  | some ⟨base, _, .parameters kinds⟩ | some ⟨base, _, .bound kinds _⟩ | some ⟨base, _, .fields kinds ..⟩ => kinds[level - base]?
  | _ => none

end Context

def Kind.within (actual wanted : Kind) : Bool := actual == wanted || wanted == .lazy || wanted == .value && actual != .lazy

def Context.hasKind (Γ : Context) (kind : Kind) : Atom → Bool
  | .constant c => kind.holds c.toValue
  | .var level => kind == .lazy || (Γ.declared level).any (·.within kind) ||
    kind == .value && (Γ.outline (.var level)).any (!· matches .delay _)

def Context.haveKinds (Γ : Context) : List Kind → List Atom → Bool
  | [], [] => true
  | kind :: kinds, atom :: atoms => Γ.hasKind kind atom && Γ.haveKinds kinds atoms
  | _, _ => false

/-- The constructor and fields that an arm around this place found, if that arm's fields start at `base`. -/
def Context.matched (Γ : Context) (atom : Atom) (base : Nat) : Option (Constructor × List Atom) :=
  Γ.frames.findSome? fun
    | ⟨base', size, .fields _ scrutinee constructor⟩ =>
      if base' = base ∧ scrutinee = atom ∧ atom.below base then some (constructor, variables base size) else none
    | _ => none

end Purec
