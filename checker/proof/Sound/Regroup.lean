import Check.Regroup
import Sound.Laws

/-! Regrouping is sound: by induction on steps, linked variables hold related values. -/

namespace Purec

open Job

theorem Expr.allocates.isAllocation {e : Expr} {kind} (h : e.allocates kind) : e.isAllocation := by
  cases e <;> first | rfl | cases h

theorem Expr.allocates.holds {e : Expr} {kind ρ} (h : e.allocates kind) : kind.holds (allocate ρ e) := by
  cases e <;> cases kind <;> first | rfl | cases h

def Defines (ρ : Env) (definition : Definition) (value : Value) : Prop :=
  ∃ outer inner, ρ = outer ++ inner ∧ outer.length = definition.base ∧ value.unroll = allocate outer definition.expr

variable [World] {d : Direction} {n t : Nat}

/-- Is `job`, once the values have been probed. -/
abbrev probing (values : List Value) (job : Job) : Job := check (values.map fun _ => .lazy) values job

theorem peel_sound {count} {ρ : Env} {e definitions body} (h : Expr.peel count ρ.length e = some (definitions, body)) :
    ∃ vs, Pairs (Defines (ρ ++ vs)) definitions vs ∧ Same (.eval e ρ) (probing vs (.eval body (ρ ++ vs))) := by
  induction count generalizing ρ e definitions with
  | zero => cases h; exact ⟨[], .nil, by simpa [probing, check] using Same.rfl⟩
  | succ count ih =>
    unfold Expr.peel at h
    split at h <;> try contradiction
    next kind rhs _ same =>
      cases same
      split at h <;> try contradiction
      rename_i allocates
      obtain ⟨⟨_, _⟩, inner, ⟨⟩⟩ := Option.map_eq_some_iff.1 h
      obtain ⟨vs, defines, same⟩ := ih (ρ := ρ ++ [allocate ρ rhs]) (by simpa using inner)
      refine ⟨allocate ρ rhs :: vs, .cons ⟨ρ, _, rfl, rfl, by simp⟩ (by simpa using defines), ?_⟩
      refine ((Same.bindAllocation (Expr.allocates.isAllocation allocates)).trans same.check).trans ⟨?_, ?_⟩ <;>
        simp [fits, Expr.allocates.holds allocates]
    next ds _ same =>
      cases same
      obtain ⟨⟨_, _⟩, inner, ⟨⟩⟩ := Option.map_eq_some_iff.1 h
      obtain ⟨vs, defines, same⟩ := ih (ρ := ρ ++ members ds ρ) (by simpa using inner)
      refine ⟨members ds ρ ++ vs, .append (.of_get (by simp) fun _ _ _ => ?_) (by simpa using defines), ?_⟩
      · exact ⟨ρ ++ members ds ρ, vs, by simp, by simp, by simp [members_unroll]⟩
      refine Same.eval.trans ⟨?_, ?_⟩ <;>
        simp only [step, done_check, stuck_check, fits_lazy, same.done, same.stuck] <;> simp <;> grind

def Both (d : Direction) (n t : Nat) (a b : Value) : Prop := Rel d n t a b ∧ Rel d n t b a

theorem relink_agree {link} {τ ρ : Env} (linked : ∀ l l', link l = some l' → l < τ.length → l' < ρ.length →
    Both d n t ((Atom.var l).value τ) ((Atom.var l').value ρ)) :
    Agree d n t (.of (relink link τ.length ρ.length false)) (.of (relink link τ.length ρ.length true)) τ ρ ∧
    Agree d n t (.of (relink link τ.length ρ.length true)) (.of (relink link τ.length ρ.length false)) ρ τ := by
  have cases (a : Atom) (as bs : Env) :
      let x := (relink link τ.length ρ.length false a).value (τ ++ as)
      let y := (relink link τ.length ρ.length true a).value (ρ ++ bs)
      Both d n t x y ∨ ∃ b : Atom, x = b.value as ∧ y = b.value bs := by
    cases a with
    | constant c => exact .inr ⟨.constant c, rfl, rfl⟩
    | var l =>
      simp only [relink]
      split
      · split
        · split
          · refine .inl ?_
            simp only [Bool.false_eq_true, if_false, if_true]
            rw [Atom.value_append (by simpa [Atom.below]), Atom.value_append (by simpa [Atom.below])]
            exact linked _ _ ‹_› ‹_› ‹_›
          · exact .inr ⟨default, rfl, rfl⟩
        · exact .inr ⟨default, rfl, rfl⟩
      · exact .inr ⟨.var (l - τ.length), by simp [Atom.value]; grind, by simp [Atom.value]; grind⟩
  constructor <;> refine .ofAtoms fun {_ _ as bs} a _ _ more => ?_
  · rcases cases a as bs with both | ⟨b, l, r⟩
    exact both.1.mono; exact l ▸ r ▸ more.value b
  · rcases cases a bs as with both | ⟨b, l, r⟩
    exact both.2.mono; exact l ▸ r ▸ more.value b

/-- Linked variables hold values that are related in both ways. -/
def Linked (d : Direction) (link : Nat → Option Nat) (τ ρ : Env) : Prop :=
  ∀ n t l l', link l = some l' → Both d n t ((Atom.var l).value τ) ((Atom.var l').value ρ)

variable {f : Nat → Option Nat} {τ ρ : Env}

/-- It is enough that they are equal, or have definitions that differ only in linked variables. -/
theorem Linked.of (h : ∀ l l', f l = some l' → (Atom.var l).value τ = (Atom.var l').value ρ ∨
    ∃ x y, Defines τ x ((Atom.var l).value τ) ∧ Defines ρ y ((Atom.var l').value ρ) ∧ x.renames f y) : Linked d f τ ρ := by
  intro n t
  induction n using Nat.strongRecOn with | _ n ih =>
  intro l l' linked
  rcases h l l' linked with same | ⟨x, y, ⟨τ', _, splitNew, baseNew, valueNew⟩, ⟨ρ', _, splitOld, baseOld, valueOld⟩, renames⟩
  · rw [same]; exact ⟨.refl _, .refl _⟩
  simp only [Definition.renames, Bool.and_eq_true, ← baseNew, ← baseOld] at renames
  rw [← Expr.same_eq renames.1] at valueNew
  rw [← Expr.same_eq renames.2] at valueOld
  have agree m (fewer : m < n) := relink_agree (d := d) (n := m) (t := t) (link := f) (τ := τ') (ρ := ρ')
    fun l l' linked _ _ => by
      have := ih m fewer l l' linked
      rwa [splitNew, splitOld, Atom.value_append (by simpa [Atom.below]), Atom.value_append (by simpa [Atom.below])] at this
  exact ⟨(Rel.allocate x.expr fun m fewer => (agree m fewer).1).congr (by simpa) (by simpa),
    (Rel.allocate x.expr fun m fewer => (agree m fewer).2).congr (by simpa) (by simpa)⟩

theorem Linked.eqv {new old} (h : Linked d f τ ρ) (renames : Definition.renames f ⟨τ.length, new⟩ ⟨ρ.length, old⟩) :
    Eqv d (.eval new τ) (.eval old ρ) := by
  have agree n t := relink_agree (d := d) (n := n) (t := t) fun l l' found _ _ => h n t l l' found
  simp only [Definition.renames, Bool.and_eq_true] at renames
  simpa only [show Expr.rewire _ new = _ from Expr.same_eq renames.1, show Expr.rewire _ new = _ from Expr.same_eq renames.2]
    using Eqv.ofFollows (.ofSim fun n t => (agree n t).1.eval new) (.ofSim fun n t => (agree n t).2.eval new)

theorem Linked.safe {vs} (h : Linked d f (τ ++ vs) ρ) (safe : AllSafe d ρ)
    (all : ∀ i < vs.length, ∃ l, f (τ.length + i) = some l) : AllSafe d vs := by
  intro back v member
  obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem member
  obtain ⟨l, linked⟩ := all i inside
  have : ValueLe d ((Atom.var l).value ρ) ((Atom.var (τ.length + i)).value (τ ++ vs)) := by
    subst back; exact fun n t => (h n t _ _ linked).1
  simpa [Atom.value, List.getElem?_append_right, inside] using this.safe back (safe.value back _)

omit [World] in
theorem Pairs.defines {definitions vs i x} (h : Pairs (Defines (ρ ++ vs)) definitions vs) (found : definitions[i]? = some x) :
    Defines (ρ ++ vs) x ((Atom.var (ρ.length + i)).value (ρ ++ vs)) := by
  obtain ⟨_, _, same, value, defines⟩ := (h.get i).resolve_left (by grind)
  cases found.symm.trans same
  simpa [Atom.value, List.getElem?_append_right, value] using defines

omit [World] in
theorem regroup_sound {Γ count groups old new} (h : regroup Γ count groups old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  simp only [regroup, ← holds.length, Option.bind_eq_some_iff, Option.ite_none_right_eq_some, Option.any_eq_true] at h
  obtain ⟨⟨_, body⟩, peeled, ⟨⟨_, body'⟩, peeled', checked⟩, ⟨⟩⟩ := h
  generalize (groups.flatMap Group.members).toArray = table at *
  obtain ⟨olds, before, same⟩ := peel_sound peeled
  obtain ⟨news, after, same'⟩ := peel_sound peeled'
  simp only [regroups, Bool.and_eq_true, decide_eq_true_eq, List.size_toArray, List.all_eq_true, List.mem_range,
    Option.any_eq_true, List.getElem?_toArray, before.length, after.length, ← List.length_append] at checked
  obtain ⟨⟨size, each⟩, bodies⟩ := checked
  have linked : Linked d (link ρ.length table) (ρ ++ news) (ρ ++ olds) := .of fun l l' found => by
    unfold link at found
    split at found
    · cases found; exact .inl (by rw [Atom.value_append (by simpa [Atom.below]), Atom.value_append (by simpa [Atom.below])])
    obtain ⟨j, entry, rfl⟩ := Option.map_eq_some_iff.1 found
    obtain ⟨x, isNew, _, entry', y, isOld, renames⟩ := each _ (Array.getElem?_eq_some_iff.1 entry).1
    cases entry.symm.trans entry'
    exact .inr ⟨x, y, (show ρ.length + (l - ρ.length) = l by omega) ▸ after.defines isNew, before.defines isOld, renames⟩
  refine (same.le.trans (.assume fun _ safe => (linked.eqv bodies).ge.trans (Eqv.passed (by simp) ?_).ge)).trans same'.symm.le
  exact linked.safe (holds.safe.append safe) fun i _ => ⟨ρ.length + table[i], by simp [link]; grind⟩

end Purec
