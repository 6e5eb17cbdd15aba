import Sound.Bindings

/-! Putting a definition in the place of a use, and marking a call as known. -/

namespace Purec

open Job

variable {Γ : Context} {old new : Expr}

theorem supply_full [World] {header body} {ρ : Env} {ks vs} (length : ks.length = vs.length) :
    Same (supply header body ρ ks vs) (check ks vs (finish header body (ρ ++ vs))) := by
  induction ks generalizing ρ vs with
  | nil => cases List.length_eq_zero_iff.1 length.symm; simpa [supply, check] using Same.rfl
  | cons k ks ih =>
    cases vs with
    | nil => cases length
    | cons v vs => exact (ih (by simpa using length)).check.trans (by simpa [check] using Same.rfl)

theorem Le.unfinish [World] {d header body ρ} : Le d (Job.finish header body ρ) (.eval body ρ) := by
  have given : Le d (header.results.elim (.eval body ρ) (Job.giving · (.eval body ρ))) (.eval body ρ) := by
    cases header.results; exact .rfl; exact .ungive
  unfold Job.finish
  cases header.counted; exact Le.unmode.trans given; exact Le.uncount.trans (Le.unmode.trans given)

theorem unfold_sound (h : Rewrite.unfold Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.unfold at h
  split at h <;> (try split at h) <;>
    simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, decide_eq_true_eq, reduceCtorEq] at h <;>
    obtain ⟨outer, _, rfl, length, value⟩ := holds.definition ‹_›
  · obtain ⟨⟨full, bound⟩, rfl⟩ := h
    refine ((Eqv.eval.le.trans .unmode).trans Eqv.apply.le).trans (.trans ?_ ((holds.subst length bound).eqv _).le)
    simp only [enter, value, allocate]
    exact ((supply_full (by simpa)).le.trans .uncheck).trans .unfinish
  · subst h
    refine Eqv.eval.le.trans (.trans ?_ ((holds.shift length).eqv _).le)
    simp only [step, force, value, allocate]
    exact Le.unisolate.trans .ungive

theorem known_sound (h : Rewrite.known old = some new) : Refines Γ old new := by
  unfold Rewrite.known at h
  split at h <;> cases h
  · exact fun _ => .steps Le.ungive.isolate
  · exact fun _ => .steps .ungive

end Purec
