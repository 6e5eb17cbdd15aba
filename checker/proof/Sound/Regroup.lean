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

theorem regroups_linked {ρ olds news : Env} {table old new} (h : regroups ρ.length table old new)
    (before : Pairs (Defines (ρ ++ olds)) old.1 olds) (after : Pairs (Defines (ρ ++ news)) new.1 news) (n t l l')
    (linked : link ρ.length table l = some l') :
    Both d n t ((Atom.var l).value (ρ ++ news)) ((Atom.var l').value (ρ ++ olds)) := by
  induction n using Nat.strongRecOn generalizing l l' with | _ n ih =>
  unfold link at linked
  split at linked
  · cases linked
    rw [Atom.value_append (by simpa [Atom.below]), Atom.value_append (by simpa [Atom.below])]
    exact ⟨.refl _, .refl _⟩
  obtain ⟨j, entry, rfl⟩ := Option.map_eq_some_iff.1 linked
  simp only [regroups, Bool.and_eq_true, List.all_eq_true, List.mem_range, Option.any_eq_true, List.getElem?_toArray,
    Definition.renames] at h
  obtain ⟨x, isNew, _, entry', y, isOld, kept, moved⟩ := h.1.2 _ (Array.getElem?_eq_some_iff.1 entry).1
  cases entry.symm.trans entry'
  obtain ⟨_, a, found, atNew, τ, _, splitNew, baseNew, valueNew⟩ := (after.get (l - ρ.length)).resolve_left (by grind)
  obtain ⟨_, b, found', atOld, σ, _, splitOld, baseOld, valueOld⟩ := (before.get j).resolve_left (by grind)
  cases isNew.symm.trans found; cases isOld.symm.trans found'
  rw [← baseNew, ← baseOld] at kept moved
  rw [← Expr.same_eq kept] at valueNew
  rw [← Expr.same_eq moved] at valueOld
  have agree m (fewer : m < n) := relink_agree (d := d) (n := m) (t := t) (link := link ρ.length table) (τ := τ) (ρ := σ)
    fun l l' linked _ _ => by
      have := ih m fewer l l' linked
      rwa [splitNew, splitOld, Atom.value_append (by simpa [Atom.below]), Atom.value_append (by simpa [Atom.below])] at this
  rw [show (Atom.var l).value (ρ ++ news) = a by simp only [Atom.value]; grind,
    show (Atom.var (ρ.length + j)).value (ρ ++ olds) = b by simp only [Atom.value]; grind]
  exact ⟨(Rel.allocate x.expr fun m fewer => (agree m fewer).1).congr (by simpa) (by simpa),
    (Rel.allocate x.expr fun m fewer => (agree m fewer).2).congr (by simpa) (by simpa)⟩

omit [World] in
theorem regroup_sound {Γ count groups old new} (h : regroup Γ count groups old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  simp only [regroup, ← holds.length, Option.bind_eq_some_iff, Option.ite_none_right_eq_some, Option.any_eq_true] at h
  obtain ⟨⟨_, body⟩, peeled, ⟨⟨_, body'⟩, peeled', checked⟩, ⟨⟩⟩ := h
  generalize (groups.flatMap Group.members).toArray = table at *
  obtain ⟨olds, before, same⟩ := peel_sound peeled
  obtain ⟨news, after, same'⟩ := peel_sound peeled'
  have linked := regroups_linked (d := d) checked before after
  have agree n t := relink_agree (d := d) (n := n) (t := t) fun l l' found _ _ => linked n t l l' found
  simp only [regroups, Bool.and_eq_true, decide_eq_true_eq, List.size_toArray, Definition.renames, before.length,
    after.length, ← List.length_append] at checked
  obtain ⟨⟨size, _⟩, kept, moved⟩ := checked
  refine (same.le.trans (.assume fun _ safe => .trans ?_ (Eqv.passed (by simp) fun back v member => ?_).ge)).trans same'.symm.le
  · have bodies := Eqv.ofFollows (.ofSim fun n t => (agree n t).2.eval body') (.ofSim fun n t => (agree n t).1.eval body')
    simpa only [show Expr.rewire _ body' = _ from Expr.same_eq kept, show Expr.rewire _ body' = _ from Expr.same_eq moved]
      using bodies.le
  obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem member
  have : ValueLe d ((Atom.var (ρ.length + table[i])).value (ρ ++ olds)) ((Atom.var (ρ.length + i)).value (ρ ++ news)) := by
    subst back; exact fun n t => (linked n t _ _ (by simp [link]; grind)).1
  simpa [Atom.value, List.getElem?_append_right, inside] using this.safe back ((holds.safe.append safe).value back _)

end Purec
