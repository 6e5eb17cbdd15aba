import Check.Derivation
import Sound.Adequacy
import Sound.Compute
import Sound.Merging
import Sound.Thunks

/-! Every derivation is sound, and so keeps the behaviour of a whole program. -/

namespace Purec

variable {Γ : Context} {old new : Expr}

theorem Move.sound {move : Move} (h : move.apply Γ old = some new) : Refines Γ old new :=
  match move, h with
  | .regroup .., h => regroup_sound h
  | .exchange .., h => exchange_sound h
  | .knownCase _, h => knownCase_sound h
  | .lastArm .., h => lastArm_sound h
  | .introduce .., h => introduce_sound h
  | .share .., h => share_sound h
  | .copy .., h => copy_sound h
  | .reuse .., h => reuse_sound h
  | .fold .., h => fold_sound h
  | .commute, h => commute_sound h
  | .mergeFunctions _, h => mergeFunctions_sound h
  | .uncurry, h => uncurry_sound h
  | .overtake, h => overtake_sound h
  | .saturate, h => saturate_sound h
  | .nest, h => nest_sound h
  | .compute, h => compute_sound h
  | .unfoldPartly, h => unfoldPartly_sound h
  | .curry, h => curry_sound h
  | .jump, h => jump_sound h
  | .points, h => points_sound h
  | .deadLet, h => deadLet_sound h
  | .substitute, h => substitute_sound h
  | .unfold, h => unfold_sound h
  | .known, h => known_sound h
  | .tail, h => tail_sound h
  | .unreachable, h => unreachable_sound h
  | .oneArm, h => oneArm_sound h
  | .flatten, h => flatten_sound h
  | .undelay, h => undelay_sound h
  | .forceValue, h => forceValue_sound h
  | .evaluated, h => evaluated_sound h

theorem within_sound {rewrite slot} (sound : ∀ {Γ old new}, rewrite Γ old = some new → Refines Γ old new)
    (h : old.within Γ rewrite slot = some new) : Refines Γ old new := by
  unfold Expr.within at h
  split at h <;>
    simp only [Option.map_eq_some_iff, Option.bind_eq_some_iff, Option.filter_eq_some_iff, Bool.and_eq_true, reduceCtorEq] at h
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.function (sound h)
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.delay (sound h)
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.bindBody (sound h)
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.bindRhs (sound h)
  · obtain ⟨_, pattern, _, arm, _, h, rfl⟩ := h; exact Refines.arm pattern arm (sound h)
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.letrecBody (sound h)
  · obtain ⟨_, member, _, ⟨h, ⟨before, after⟩, like⟩, rfl⟩ := h
    obtain ⟨inside, rfl⟩ := List.getElem?_eq_some_iff.1 member
    exact Refines.member inside before after like (sound h)
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.handled (sound h)
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.handler (sound h)
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.region (sound h)
  · obtain ⟨_, h, rfl⟩ := h; exact Refines.caught (sound h)

theorem Derivation.sound {derivation : Derivation} (h : derivation.apply Γ old = some new) : Refines Γ old new := by
  induction derivation generalizing Γ old new with
  | done => cases h; exact Refines.rfl
  | move => exact Move.sound h
  | within _ _ ih => exact within_sound ih h
  | look _ ih => exact ih _ _ h
  | andThen _ _ first second =>
    obtain ⟨_, a, b⟩ := Option.bind_eq_some_iff.1 h
    exact Refines.trans (first a) (second b)

/-- Related ends are the same ending. -/
theorem ending_eq [World] {R e e' s s'} (exits : Exits R e e') (states : States R s s') :
    (Outcome.done e' s').ending = (Outcome.done e s).ending := by cases exits <;> cases states <;> rfl

theorem Refines.behaves [World] (h : Refines { counting := false } old new) : BehavesAs new old := by
  have forward := h (d := .forward false) (ρ := []) ⟨.inr (Eq.refl _), Eq.refl _, nofun, nofun⟩
  have backward := h (d := .backward) (ρ := []) ⟨.inl (Eq.refl _), Eq.refl _, nofun, nofun⟩
  intro safe
  have unstuck : ¬Stuck (.eval old []) initial := fun ⟨_, _, run⟩ => (ends_of_runs run).elim safe safe
  have back {ending} (ends : Ends new ending) : Ends old ending := by
    obtain ⟨k, t, outcome, run, rfl⟩ := runs_of_ends ends
    cases outcome with
    | stuck => cases unstuck (backward.isStuck ⟨_, _, run⟩)
    | done =>
      obtain ⟨_, _, _, ⟨_, run⟩, _, exits, states⟩ :=
        ((backward initial k t).done run (Nat.le_refl _) (Nat.le_refl _)).resolve_left fun h => unstuck h.2
      exact ending_eq exits states ▸ (ends_of_runs run).resolve_right safe
  refine fun ending => ⟨back, fun ends => ?_⟩
  obtain ⟨k, t, outcome, run, same⟩ := runs_of_ends ends
  cases outcome with
  | stuck => cases unstuck ⟨_, _, run⟩
  | done =>
    obtain ⟨_, _, _, ⟨_, run⟩, _, exits, states⟩ :=
      ((forward initial k t).done run (Nat.le_refl _) (Nat.le_refl _)).resolve_left (by simp)
    exact same ▸ ending_eq exits states ▸ (ends_of_runs run).resolve_right fun stuck => safe (back stuck)

end Purec
