import Sound.Control
import Sound.Inlining

/-! Removing thunks and forces, and recording what is evaluated. -/

namespace Purec

open Job

variable {Γ : Context} {old new e : Expr}

theorem undelay_sound (h : Rewrite.undelay old = some new) : Refines Γ old new := by
  unfold Rewrite.undelay at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq] at h
  obtain ⟨value, rfl⟩ := h
  have allocation := Expr.allocates.isAllocation value
  refine @Builds.refines _ _ _ ?_ rfl allocation
  intro _ _ _ _
  refine .ofForce (fun _ => Expr.allocates.holds value) ?_
  rw [force_evaluated (Expr.allocates.holds value)]
  exact ((Le.unisolate.trans .ungive).trans Eqv.eval.le).trans (step_allocation allocation ▸ .uncheck)

theorem forceValue_sound (h : Rewrite.forceValue Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.forceValue at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq] at h
  obtain ⟨value, rfl⟩ := h
  exact .steps (by simp only [step, force_evaluated (holds.hasKind value)]; exact .rfl)

theorem done_inMode [World] {mode x s t vs s'} (h : Done (inMode mode x) s t (.ret vs) s') : ∃ s s', Done x s t (.ret vs) s' := by
  cases mode <;> simp only [inMode, done_isolate, done_giving] at h <;> grind

theorem Context.Holds.givesValue [World] {d ρ s t vs s'} (holds : Γ.Holds d ρ) (h : Γ.givesValue e)
    (done : Done (.eval e ρ) s t (.ret vs) s') : fits [.value] vs := by
  have stepped := done_eval.1 done
  unfold Context.givesValue at h
  split at h
  · cases ((done_allocation rfl).1 done).2.1; rfl
  · cases ((done_allocation rfl).1 done).2.1; rfl
  · obtain ⟨_, ⟨⟩, value, _⟩ := done_force stepped; exact fits_one.2 ⟨_, rfl, value⟩
  · exact (done_giving.1 stepped).2 _ rfl
  · obtain ⟨_, _, _, _, _, inner, _⟩ := (done_bind.1 stepped).resolve_right (by simp)
    obtain ⟨_, exit, _, _, _, last, _⟩ := done_andThen.1 inner
    cases exit <;> first | exact (done_giving.1 last).2 _ rfl | cases (done_exit.1 last).2.1
  · obtain ⟨_, _, _, ⟨⟩, inner⟩ := done_isolate.1 stepped; exact (done_giving.1 inner).2 _ rfl
  · cases (done_exit.1 stepped).2.1; exact fits_one.2 ⟨_, rfl, holds.hasKind h⟩
  · obtain ⟨_, result, fit⟩ := done_primitive done; simp_all
  · split at h <;> simp only [Bool.and_eq_true, decide_eq_true_eq, reduceCtorEq] at h
    obtain ⟨_, actual, value, like⟩ := holds.outline ‹_›
    cases actual <;> simp only [Expr.isLike, decide_eq_true_eq, reduceCtorEq] at like
    subst like
    obtain ⟨_, _, call⟩ := done_inMode stepped
    simp only [done_apply, enter, value, allocate] at call
    have body := (done_check.1 ((supply_full (by simpa using h.2)).done.1 call)).2
    simp only [finish, h.1, Option.elim] at body
    have fit {mode x s t s'} (done : Done (inMode mode (giving [.value] x)) s t (.ret vs) s') : fits [.value] vs :=
      let ⟨_, _, done⟩ := done_inMode done; (done_giving.1 done).2 _ rfl
    split at body
    · exact let ⟨_, _, body⟩ := done_count.1 body; fit body
    · exact fit body
  · cases h

theorem evaluated_sound (h : Rewrite.evaluated Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.evaluated at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq] at h
  obtain ⟨value, rfl⟩ := h
  exact .steps (.bind fun _ _ _ _ done => .assume fun _ safe => (Eqv.passed (holds.givesValue value done) safe).ge)

end Purec
