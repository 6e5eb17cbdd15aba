import Check.Moves

/-! The moves on calls with too few or too many arguments, and on functions that become join points. -/

namespace Purec.Rewrite

/-- A call with too few arguments is a function of the rest. -/
def unfoldPartly (Γ : Context) : Expr → Option Expr
  | .call _ callee arguments =>
    match Γ.definition callee with
    | some ⟨base, .function header body⟩ =>
      if arguments.length < header.parameters.length && Γ.binds arguments then
        some ((Expr.function { header with parameters := header.parameters.drop arguments.length } body).subst base arguments Γ.depth)
      else none
    | _ => none
  | _ => none

/-- A call with too many arguments is two calls. -/
def curry (Γ : Context) : Expr → Option Expr
  | .call .curried callee arguments =>
    match Γ.outline callee with
    | some (.function header _) =>
      let arity := header.parameters.length
      if arity < arguments.length && Γ.binds (arguments.drop arity) then
        some (.bind [.value] (.call .curried callee (arguments.take arity)) (.call .curried (.var Γ.depth) (arguments.drop arity)))
      else none
    | _ => none
  | _ => none

/-- A call of what a call gives is one call. -/
def uncurry (Γ : Context) : Expr → Option Expr
  | .bind [_] (.call .curried callee front) (.call .curried result back) =>
    if result = .var Γ.depth && !front.isEmpty && !back.isEmpty && Γ.binds back then some (.call .curried callee (front ++ back))
    else none
  | _ => none

/-- The reverse of unfolding a jump. It adds an entry to the count. -/
def fold (Γ : Context) (label : Atom) (arguments : List Atom) (e : Expr) : Option Expr :=
  match Γ.definition label with
  | some ⟨base, .function header body⟩ =>
    if !Γ.counting && header.results = none && !header.isPure && Γ.haveKinds header.parameters arguments && Γ.binds arguments &&
      (body.subst base arguments Γ.depth).same e then some (.call .direct label arguments) else none
  | _ => none

/-- Whether a function is pure and gives one value, as the callee of a curried call does. -/
def isCurried (header : Header) : Bool := header.isPure && header.results = some [.value] && header.counted

/-- A call with too few arguments is a function that makes the full call. It adds an entry to the count. -/
def saturate (Γ : Context) : Expr → Option Expr
  | .call _ callee arguments =>
    match Γ.outline callee with
    | some (.function header _) =>
      let rest := header.parameters.drop arguments.length
      if !Γ.counting && isCurried header && arguments.length < header.parameters.length && Γ.binds (callee :: arguments) then
        some (.function { header with parameters := rest } (.call .curried callee (arguments ++ variables Γ.depth rest.length)))
      else none
    | _ => none
  | _ => none

def merged : Expr → Expr
  | e@(.function outer (.function inner body)) =>
    if isCurried outer && !inner.parameters.isEmpty then .function { inner with parameters := outer.parameters ++ inner.parameters } body
    else e
  | other => other

/-- Makes one function of a function that gives a function: the expression itself, or that member of its group. -/
def mergeFunctions : (member : Option Nat) → Expr → Option Expr
  | none, e@(.function ..) => some (merged e)
  | some index, .letrec definitions body => some (.letrec (definitions.modify index merged) body)
  | _, _ => none

def jump : Expr → Option Expr
  | .call _ callee arguments => some (.call .direct callee arguments)
  | _ => none

def point : Expr → Expr
  | .function header body => .function { header with results := none, isPure := false } body
  | other => other

def points : Expr → Option Expr
  | .letrec definitions body => some (.letrec (definitions.map point) body)
  | _ => none

end Purec.Rewrite
