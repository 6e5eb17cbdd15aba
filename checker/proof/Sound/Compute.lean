import Sound.Bindings

/-! Primitives applied to constants. -/

namespace Purec

open Job

theorem compute_sound {Γ old new} (h : Rewrite.compute old = some new) : Refines Γ old new := by
  intro _ d ρ _
  unfold Rewrite.compute at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.map_eq_some_iff, List.all_eq_true, reduceCtorEq] at h
  rename_i p operands
  obtain ⟨closed, c, computed, rfl⟩ := h
  unfold Rewrite.computed at computed
  split at computed <;> (try split at computed) <;>
    simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, Bool.not_eq_true', reduceCtorEq] at computed
  obtain ⟨⟨pure, fit⟩, rfl⟩ := computed
  have values : operands.map (·.value ρ) = operands.map (·.value []) :=
    List.map_congr_left fun a member => Atom.value_append (ρ := []) (closed a member)
  refine .steps ?_
  simp only [step, values, Primitive.job]
  split
  · exact .of (by simp [done_andThen]) (by simp [stuck_andThen])
  simp only [Primitive.onConstants, Primitive.compute, Primitive.onPure, Option.elim, reduceCtorEq, if_false, if_true, Bool.not_false, Answer.job, *]
  refine Same.exitThen.le.trans ?_
  simp only [Primitive.conclude]
  cases p.result; exact .stuck; exact .uncheck

end Purec
