import Sound.Bindings

/-! Branches and tail positions. -/

namespace Purec

open Job

variable {Γ : Context} {old new : Expr}

theorem tail_sound (h : Rewrite.tail Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.tail at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq] at h
  obtain ⟨rfl, rfl⟩ := h
  refine (Eqv.eval.le.trans (.bind fun _ _ _ _ _ => .check fun fit _ => Eqv.eval.le.trans ?_)).trans .ungive
  simp only [step, variables_last holds.length (fits_length fit).symm]; exact .rfl

theorem done_primitive [World] {p operands ρ s t vs s'} (h : Done (.eval (.primitive p operands) ρ) s t (.ret vs) s') :
    ∃ kind, p.result = some kind ∧ fits [kind] vs := by
  obtain ⟨_, exit, _, _, _, last, _⟩ := done_andThen.1 (done_eval.1 h)
  cases exit <;> simp only [Primitive.conclude] at last
  · cases result : p.result <;> simp_all
  all_goals split at last <;> simp at last

theorem unreachable_sound (h : Rewrite.unreachable old = some new) : Refines Γ old new := by
  intro _ d ρ _
  unfold Rewrite.unreachable at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq] at h
  obtain ⟨never, rfl⟩ := h
  exact (Eqv.eval.le.trans (.bind fun _ _ _ _ done => by simpa [never] using done_primitive done)).trans (.ungive (ks := []))

theorem Context.Holds.construction [World] {d ρ a arm c fields} (holds : Γ.Holds d ρ)
    (h : Γ.construction a arm = some (c, fields)) : (a.value ρ).unroll = .data c (fields.map (·.value ρ)) := by
  cases arm with
  | some => exact holds.matched h
  | none =>
    simp only [Context.construction] at h
    split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq, Prod.mk.injEq] at h
    · obtain ⟨rfl, rfl⟩ := h; rfl
    · obtain ⟨below, rfl, rfl⟩ := h
      obtain ⟨_, _, rfl, rfl, value⟩ := holds.definition ‹_›
      exact value.trans (congrArg _ (List.map_congr_left fun _ member =>
        (Atom.value_append (List.all_eq_true.1 below _ member)).symm))

theorem knownCase_sound {arm} (h : Rewrite.knownCase Γ arm old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.knownCase at h
  split at h <;> simp only [Option.bind_eq_some_iff, reduceCtorEq] at h
  obtain ⟨⟨c, fields⟩, found, h⟩ := h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq] at h
  rename_i pattern _ selected chosen
  obtain ⟨bound, rfl⟩ := h
  refine Eqv.eval.le.trans (.trans ?_ ((holds.substHere bound).eqv _).le)
  simp only at selected chosen
  simp only [step, branch, holds.construction found, selected, chosen]
  cases DataType.admits _ _ _
  · exact .stuck
  · cases pattern <;> exact .rfl

theorem oneArm_sound (h : Rewrite.oneArm Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.oneArm at h
  split at h <;> try cases h
  rename_i a type pattern _
  refine Eqv.eval.le.trans ?_
  rcases holds.branch a type [pattern] with stuck | ⟨i, _, vs, found, inner, taken⟩
  · simp only [step, stuck]; exact .stuck
  cases i <;> cases found
  simp only [step, taken]
  exact strengthen_sound (by simpa [← inner.length, ← holds.length] using h)

theorem branch_chosen {type patterns arms ρ v c fields} (value : v.unroll = .data c fields) (admits : type.admits c fields) :
    branch type patterns arms ρ v = (Rewrite.chosen patterns arms c.tag).elim .stuck
      fun arm => .eval arm.2 (ρ ++ if arm.1.isSome then fields else []) := by
  simp only [branch, value, admits, Rewrite.chosen]
  cases patterns[select patterns c.tag]? <;> cases arms[select patterns c.tag]? <;> rfl

theorem lastArm_sound {tag} (h : Rewrite.lastArm Γ tag old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.lastArm at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, List.all_eq_true, List.mem_range, reduceCtorEq] at h
  rename_i a type patterns arms
  obtain ⟨agree, rfl⟩ := h
  refine .steps ?_
  simp only [step]
  cases value : (a.value ρ).unroll <;> try (simp only [branch, value]; exact .stuck)
  rename_i c fields
  cases admits : type.admits c fields
  · simp only [branch, value, admits]; exact .stuck
  rw [branch_chosen value admits, branch_chosen value admits]
  simp only [DataType.admits, Bool.and_eq_true, Option.any_eq_true] at admits
  obtain ⟨_, kinds, declared, fit⟩ := admits
  have agree := agree c.tag (List.getElem?_eq_some_iff.1 declared).1
  rcases before : Rewrite.chosen patterns arms c.tag with _ | ⟨pattern, arm⟩
  · exact .stuck
  simp only [before, Option.all_some, Option.any_eq_true, Bool.and_eq_true] at agree
  obtain ⟨_, after, named, same⟩ := agree
  simp only [after, Option.elim, named, if_true, Expr.same_eq same]
  cases pattern
  · simpa [declared, fits_length fit] using (Eqv.shift (d := d) (more := fields) arm holds.length rfl).le
  · exact .rfl

end Purec
