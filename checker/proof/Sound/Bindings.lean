import Check.Moves
import Sound.Regroup

/-! Removing and renaming bindings. -/

namespace Purec

open Job

variable {Γ : Context} {old new e : Expr}

section
variable [World] {d : Direction} {ρ : Env} {p : Primitive} {vs : List Value}

theorem strengthen_sound {more : Env} (h : old.strengthen ρ.length more.length = some new) :
    Le d (.eval old (ρ ++ more)) (.eval new ρ) := by
  simp only [Expr.strengthen, Option.ite_none_right_eq_some, Option.some.injEq] at h
  exact Expr.same_eq (h.2 ▸ h.1) ▸ (Eqv.shift new rfl rfl).ge

/-- All that a pure primitive can do. -/
theorem Primitive.job_pure (pure : p.hasEffect = false) : p.job vs = .stuck ∨ (∃ ks probed v, p.job vs = check ks probed (ret [v])) ∨
    p.job vs = .fail ∧ (p.behaviour = .mayFail ∨ p.role = .index ∨ p.role = .throw) := by
  have plain {v} : ∃ ks probed v', ret [v] = check ks probed (ret [v']) := ⟨[], [], v, rfl⟩
  have misuse {Q} : p.misuse = .stuck ∨ (∃ ks probed v, p.misuse = check ks probed (ret [v])) ∨ Q := by
    unfold Primitive.misuse; split; exact .inr (.inl ⟨_, _, _, rfl⟩); exact .inl rfl
  have computed cs : p.compute cs = .stuck ∨ (∃ c, p.compute cs = .value c) ∨ p.compute cs = .fail ∧ p.behaviour = .mayFail := by
    unfold Primitive.compute; dsimp only; repeat' split
    all_goals simp [*]
  unfold Primitive.job indexFrozen Primitive.onConstants Option.elim
  simp only [pure, Bool.not_false, if_true, Bool.false_eq_true, and_false, if_false]
  repeat' split
  all_goals first | exact .inr (.inl plain) | exact misuse | (simp [*]; done) | skip
  rename_i cs _ _
  rcases computed cs with h | ⟨_, h⟩ | ⟨h, fails⟩ <;> simp only [h]
  exact misuse; exact .inr (.inl plain); exact .inr (.inr ⟨rfl, .inl fails⟩)

theorem Total.conclude : Total ((Job.ret vs).andThen p.conclude) := by
  refine .same ?_ .exitThen
  simp only [Primitive.conclude]; cases p.result; exact .isStuck; exact Total.ret.check

theorem Expr.isTotal.total (h : e.isTotal) : Total (.eval e ρ) := by
  refine .same ?_ .eval
  unfold Expr.isTotal at h
  split at h
  · exact .ret
  next p operands =>
    simp only [decide_eq_true_eq] at h
    rcases Primitive.job_pure (p := p) (vs := operands.map (·.value ρ)) (by unfold Primitive.hasEffect; grind) with
      same | ⟨_, _, _, same⟩ | fails
    · simp only [step, same]; exact Total.isStuck.same ⟨by simp [done_andThen], by simp [stuck_andThen]⟩
    · simp only [step, same]; exact Total.conclude.check.same .checkThen
    · grind
  · rw [step_allocation h]; exact Total.ret.check

theorem alias_sound {a} (h : e.alias = some a) : ValueLe d (allocate ρ e) (a.value ρ) := by
  unfold Expr.alias at h
  split at h <;> cases h <;> refine .ofForce nofun (Le.unisolate.trans ?_)
  · exact Le.ungive.trans Eqv.eval.le
  · refine Same.ofReturn.le.trans (.assume fun fit _ => ?_)
    rw [force_evaluated (by simpa [fits] using fit)]; exact .rfl

theorem Context.Holds.yields {a b} (holds : Γ.Holds d ρ) (h : Γ.yields a b) : ValueLe d (a.value ρ) (b.value ρ) := by
  simp only [Context.yields, Bool.or_eq_true, Option.any_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
  rcases h with ⟨⟨_, _⟩, found, names, below⟩ | ⟨⟨_, _⟩, found, same, below⟩
  · obtain ⟨outer, _, rfl, rfl, value⟩ := holds.definition found
    rw [Atom.value_append below]
    exact (ValueLe.ofUnroll (by simpa)).trans (alias_sound names)
  · cases Expr.same_eq same
    obtain ⟨outer, _, rfl, rfl, _, _, _, done⟩ := holds.origin found
    have done : Done (force _) _ _ _ _ := done_eval.1 done
    obtain ⟨_, ⟨⟩, evaluated, _⟩ := done_force done
    rw [Atom.value_append below]
    exact .ofForce (fun _ => evaluated) (force_evaluated evaluated ▸ Stateless.force.again done)

end

theorem deadLet_sound (h : Rewrite.deadLet Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.deadLet at h
  split at h <;> simp only [Option.ite_none_right_eq_some, reduceCtorEq] at h
  refine (Eqv.eval.le.trans (.bind fun _ _ _ _ _ => .assume fun fit _ => ?_)).trans (Expr.isTotal.total h.1).drop
  exact strengthen_sound (holds.length ▸ fits_length fit ▸ h.2)

theorem substitute_sound (h : Rewrite.substitute Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.substitute at h
  split at h <;> simp only [Option.map_eq_some_iff, Option.filter_eq_some_iff, reduceCtorEq] at h
  obtain ⟨atoms, ⟨named, bound⟩, rfl⟩ := h
  refine .trans ?_ ((holds.substHere bound).eqv _).le
  split at named
  · cases named; exact Same.bindReturn.le.trans .uncheck
  · obtain ⟨_, names, rfl⟩ := Option.map_eq_some_iff.1 named
    refine ((Same.bindAllocation ?_).le.trans .uncheck).trans (alias_sound names).last
    unfold Expr.alias at names; split at names <;> first | rfl | cases names

theorem exchange_sound {a b slot} (h : Rewrite.exchange Γ a b slot old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  simp only [Rewrite.exchange, Option.ite_none_right_eq_some, Bool.and_eq_true, Option.some.injEq] at h
  generalize Option.elim slot _ _ = punched at h
  obtain ⟨⟨⟨⟨yields, before⟩, after⟩, same⟩, rfl⟩ := h
  rw [← Expr.same_eq same]
  exact (((holds.substHere before).eqv _).ge.trans (holds.yields yields).last).trans ((holds.substHere after).eqv _).le

end Purec
