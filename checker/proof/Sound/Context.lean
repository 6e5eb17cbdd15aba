import Check.Context
import Sound.Order

/-! What it is for a context to hold of an environment, and for a rewrite in it to be sound. -/

namespace Purec

open Job

section
variable [World]

def Fact.Holds (d : Direction) (outer values : Env) : Fact → Prop
  | .parameters kinds => fits kinds values
  | .bound kinds rhs => fits kinds values ∧ ∃ s t s', Done (.eval rhs outer) s t (.ret values) s'
  | .fields kinds scrutinee constructor => fits kinds values ∧ (scrutinee.value outer).unroll = .data constructor values
  | .group definitions hidden => ∀ i value definition, values[i]? = some value → definitions[i]? = some definition →
    ∃ actual, value.unroll = allocate (outer ++ values) actual ∧ definition.isLike actual ∧ (hidden ≠ some i → actual = definition)
  | .improved definitions => ∀ (i : Nat) value definition, values[i]? = some value → definitions[i]? = some definition →
    ValueLe d value (allocate (outer ++ values) definition)

def Frame.Holds (d : Direction) (ρ : Env) (frame : Frame) : Prop := ∃ outer values inner,
  ρ = outer ++ values ++ inner ∧ outer.length = frame.base ∧ values.length = frame.size ∧ frame.fact.Holds d outer values

structure Context.Holds (Γ : Context) (d : Direction) (ρ : Env) : Prop where
  direction : d = .backward ∨ d = .forward Γ.counting
  length : ρ.length = Γ.depth
  safe : AllSafe d ρ
  frames : ∀ frame ∈ Γ.frames, frame.Holds d ρ

end

/-- The judgement of every rule: wherever `Γ` holds, `new` may stand for `old`. -/
def Refines (Γ : Context) (old new : Expr) : Prop := ∀ [World] {d ρ}, Γ.Holds d ρ → Le d (.eval old ρ) (.eval new ρ)

/-- The same for the values of two allocations. -/
def Builds (Γ : Context) (old new : Expr) : Prop :=
  ∀ [World] {d ρ}, Γ.Holds d ρ → ValueLe d (allocate ρ old) (allocate ρ new)

theorem Refines.rfl {Γ e} : Refines Γ e e := fun _ => .rfl
theorem Refines.trans {Γ a b c} (first : Refines Γ a b) (second : Refines Γ b c) : Refines Γ a c :=
  fun h => (first h).trans (second h)

theorem Expr.isLike_self {e : Expr} : e.isLike e := by cases e <;> simp [Expr.isLike]

theorem Kind.holds_within {actual wanted : Kind} {v} (h : actual.holds v) (within : actual.within wanted) : wanted.holds v := by
  unfold Kind.holds at *
  cases actual <;> cases wanted <;> simp [Kind.within] at within <;> cases same : v.unroll <;> simp_all

theorem fits_get {ks vs} (h : fits ks vs) {i : Nat} {k v} (l : ks[i]? = some k) (r : vs[i]? = some v) : k.holds v := by
  fun_induction fits ks vs generalizing i <;> cases i <;> simp_all
  grind

theorem variables_value {outer values inner : Env} {base size} (l : outer.length = base) (r : values.length = size) :
    (variables base size).map (·.value (outer ++ values ++ inner)) = values := by
  subst l r
  refine List.ext_getElem (by simp [variables]) fun i _ inside => ?_
  simp [variables, Atom.value, List.getElem?_append_right, List.getElem?_append_left, inside]

theorem variables_last {outer values : Env} {base size} (l : outer.length = base) (r : values.length = size) :
    (variables base size).map (·.value (outer ++ values)) = values := by simpa using variables_value (inner := []) l r

theorem step_allocation [World] {e : Expr} {ρ} (h : e.isAllocation) :
    step ρ e = check [.lazy] [allocate ρ e] (.ret [allocate ρ e]) := by cases e <;> first | rfl | cases h

variable [World] {Γ : Context} {d : Direction} {ρ vs : Env} {a : Atom} {base : Nat} {e : Expr}

theorem done_allocation {s t exit s'} (h : e.isAllocation) :
    Done (.eval e ρ) s t exit s' ↔ t = 0 ∧ exit = .ret [allocate ρ e] ∧ s' = s := by
  simp [done_eval, step_allocation h, fits]

theorem stuck_allocation {s} (h : e.isAllocation) : Stuck (.eval e ρ) s ↔ ¬Safe (allocate ρ e) := by
  simp [stuck_eval, step_allocation h, fits]

theorem AllSafe.append {as bs} (l : AllSafe d as) (r : AllSafe d bs) : AllSafe d (as ++ bs) := by
  unfold AllSafe at *; grind

theorem AllSafe.value (h : AllSafe d ρ) (back : d = .backward) (a : Atom) : Safe (a.value ρ) := by
  cases a with
  | constant => exact safe_constant
  | var i =>
    cases found : ρ[i]? <;> simp only [Atom.value, found, Option.getD]
    exact safe_default; exact h back _ (List.mem_of_getElem? found)

theorem AllSafe.values (h : AllSafe d ρ) (as : List Atom) : AllSafe d (as.map (·.value ρ)) := by
  intro back; simpa using fun a _ => h.value back a

namespace Context.Holds

theorem push {size fact} (h : Γ.Holds d ρ) (length : vs.length = size) (safe : AllSafe d vs) (holds : Fact.Holds d ρ vs fact) :
    (Γ.push size fact).Holds d (ρ ++ vs) := by
  refine ⟨h.direction, by simp [Context.push, h.length, length], h.safe.append safe, fun frame member => ?_⟩
  rcases List.mem_cons.1 member with rfl | member
  · exact ⟨ρ, vs, [], by simp, h.length, length, holds⟩
  · obtain ⟨outer, values, inner, rfl, rest⟩ := h.frames frame member
    exact ⟨outer, values, inner ++ vs, by simp, rest⟩

theorem note {size fact} (h : Γ.Holds d (ρ ++ vs)) (l : ρ.length = base) (r : vs.length = size) (holds : Fact.Holds d ρ vs fact) :
    (Γ.note base size fact).Holds d (ρ ++ vs) :=
  ⟨h.direction, h.length, h.safe, List.forall_mem_cons.2 ⟨⟨ρ, vs, [], by simp, l, r, holds⟩, h.frames⟩⟩

theorem frameOf {level improved frame} (h : Γ.Holds d ρ) (found : Γ.frameOf level improved = some frame) :
    ∃ outer values inner, ρ = outer ++ values ++ inner ∧ outer.length = frame.base ∧ values.length = frame.size ∧
      frame.fact.Holds d outer values ∧ values[level - frame.base]? = some ((Atom.var level).value ρ) := by
  obtain ⟨outer, values, inner, rfl, l, r, holds⟩ := h.frames _ (List.mem_of_find?_eq_some found)
  have range := List.find?_some found
  simp only [Bool.and_eq_true, decide_eq_true_eq] at range
  refine ⟨_, _, _, rfl, l, r, holds, ?_⟩
  simp only [Atom.value]
  rw [List.getElem?_append_left (by simp; omega), List.getElem?_append_right (by omega), l,
    List.getElem?_eq_getElem (by omega)]; rfl

theorem origin (h : Γ.Holds d ρ) (found : Γ.origin a = some ⟨base, e⟩) :
    ∃ outer inner, ρ = outer ++ inner ∧ outer.length = base ∧ ∃ s t s', Done (.eval e outer) s t (.ret [a.value ρ]) s' := by
  unfold Context.origin at found
  split at found <;> try cases found
  split at found <;> cases found
  obtain ⟨outer, values, inner, same, l, r, ⟨_, done⟩, value⟩ := h.frameOf ‹_›
  obtain ⟨v, rfl⟩ := List.length_eq_one_iff.1 r
  cases List.mem_singleton.1 (List.mem_of_getElem? value)
  exact ⟨outer, _, same.trans (List.append_assoc ..), l, done⟩

theorem definition (h : Γ.Holds d ρ) (found : Γ.definition a = some ⟨base, e⟩) :
    ∃ outer inner, ρ = outer ++ inner ∧ outer.length = base ∧ (a.value ρ).unroll = allocate outer e := by
  unfold Context.definition at found
  split at found <;> try cases found
  split at found <;> try cases found
  all_goals rename_i frame; split at found <;> try cases found
  · obtain ⟨outer, values, inner, same, l, _, ⟨_, _, _, _, done⟩, value⟩ := h.frameOf frame
    cases ((done_allocation ‹_›).1 done).2.1
    exact ⟨outer, _, same.trans (List.append_assoc ..), l,
      by rw [List.mem_singleton.1 (List.mem_of_getElem? value), unroll_allocate]⟩
  · obtain ⟨_, member, ⟨⟩⟩ := Option.map_eq_some_iff.1 found
    obtain ⟨outer, values, inner, same, l, r, holds, value⟩ := h.frameOf frame
    obtain ⟨_, unrolled, _, shown⟩ := holds _ _ _ value member
    exact ⟨_, _, same, by simp_all, shown ‹_› ▸ unrolled⟩

theorem outline (h : Γ.Holds d ρ) (found : Γ.outline a = some e) :
    ∃ outer actual, (a.value ρ).unroll = allocate outer actual ∧ e.isLike actual := by
  unfold Context.outline at found
  split at found <;> try cases found
  split at found
  · obtain ⟨_, _, _, _, _, _, holds, value⟩ := h.frameOf ‹_›
    obtain ⟨_, unrolled, like, _⟩ := holds _ _ _ value found
    exact ⟨_, _, unrolled, like⟩
  · obtain ⟨⟨_, _⟩, defined, rfl⟩ := Option.map_eq_some_iff.1 found
    obtain ⟨_, _, _, _, unrolled⟩ := h.definition defined
    exact ⟨_, _, unrolled, Expr.isLike_self⟩

theorem current (h : Γ.Holds d ρ) (found : Γ.current a = some ⟨base, e⟩) :
    ∃ outer inner, ρ = outer ++ inner ∧ outer.length = base ∧ ValueLe d (a.value ρ) (allocate outer e) := by
  unfold Context.current at found
  split at found <;> try cases found
  split at found
  · obtain ⟨_, member, ⟨⟩⟩ := Option.map_eq_some_iff.1 found
    obtain ⟨outer, values, inner, same, l, r, holds, value⟩ := h.frameOf ‹_›
    exact ⟨_, _, same, by simp_all, holds _ _ _ value member⟩
  · obtain ⟨outer, inner, same, l, value⟩ := h.definition found
    exact ⟨outer, inner, same, l, .ofUnroll (by simpa)⟩

theorem matched {c fields} (h : Γ.Holds d ρ) (found : Γ.matched a base = some (c, fields)) :
    (a.value ρ).unroll = .data c (fields.map (·.value ρ)) := by
  obtain ⟨frame, member, found⟩ := List.exists_of_findSome?_eq_some found
  obtain ⟨outer, values, inner, rfl, l, r, holds⟩ := h.frames _ member
  split at found <;> try cases found
  split at found <;> cases found
  obtain ⟨rfl, rfl, below⟩ := ‹_ = base ∧ _›
  rw [variables_value l r, List.append_assoc, Atom.value_append (l ▸ below)]
  exact holds.2

theorem hasKind {kind} (h : Γ.Holds d ρ) (has : Γ.hasKind kind a) : kind.holds (a.value ρ) := by
  cases a with
  | constant => exact has
  | var level =>
  simp only [Context.hasKind, Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq, Option.any_eq_true] at has
  rcases has with (rfl | ⟨actual, found, within⟩) | ⟨rfl, e, found, shape⟩
  · simp
  · refine Kind.holds_within ?_ within
    unfold Context.declared at found
    split at found <;> try cases found
    all_goals obtain ⟨_, _, _, _, _, _, holds, value⟩ := h.frameOf ‹_›
    exact fits_get holds found value; exact fits_get holds.1 found value; exact fits_get holds.1 found value
  · obtain ⟨_, actual, value, like⟩ := h.outline found
    unfold Kind.holds; rw [value]
    cases actual <;> first | rfl | (cases e <;> first | (cases shape; done) | cases like)

theorem haveKinds {kinds atoms} (h : Γ.Holds d ρ) (has : Γ.haveKinds kinds atoms) : fits kinds (atoms.map (·.value ρ)) := by
  fun_induction Context.haveKinds Γ kinds atoms <;> simp_all [fits, h.hasKind]

/-- Moves an expression from a definition to this place, with atoms for its parameters. -/
theorem subst {outer inner : Env} {atoms} (h : Γ.Holds d (outer ++ inner)) (l : outer.length = base)
    (bound : atoms.all (·.below Γ.depth)) :
    Presents (substitution base atoms Γ.depth) (outer ++ inner) (outer ++ atoms.map (·.value (outer ++ inner))) := by
  have := Presents.subst (base := base) (atoms := atoms) (ρ := outer ++ inner) (by simp; omega) (by simpa only [h.length, List.all_eq_true] using bound)
  rwa [h.length, List.take_left' l] at this

theorem substHere {atoms} (h : Γ.Holds d ρ) (bound : atoms.all (·.below Γ.depth)) :
    Presents (substitution Γ.depth atoms Γ.depth) ρ (ρ ++ atoms.map (·.value ρ)) := by
  simpa using Holds.subst (outer := ρ) (inner := []) (by simpa using h) h.length bound

theorem shift {outer inner : Env} (h : Γ.Holds d (outer ++ inner)) (l : outer.length = base) :
    Presents (substitution base [] Γ.depth) (outer ++ inner) outer := by simpa using h.subst (atoms := []) l rfl

end Context.Holds

end Purec
