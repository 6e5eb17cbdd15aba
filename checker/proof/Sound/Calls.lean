import Check.Calls
import Sound.Inlining

/-! Calls with too few or too many arguments, and functions that become join points. -/

namespace Purec

open Job

variable {Γ : Context} {old new : Expr}

section
variable [World] {d : Direction} {header : Header} {body : Expr} {ρ vs more : Env} {ks : List Kind} {x : Job}

theorem supply_few (few : vs.length < ks.length) :
    Le d (supply header body ρ ks vs) (ret [.function { header with parameters := ks.drop vs.length } body (ρ ++ vs)]) := by
  induction vs generalizing ρ ks with
  | nil => cases ks; cases few; simpa [supply] using Le.rfl
  | cons v vs ih => cases ks; cases few; exact Le.uncheck.trans (by simpa using ih (ρ := ρ ++ [v]) (by simpa using few))

theorem supply_many (length : ks.length = vs.length) (some : more ≠ []) :
    Same (supply header body ρ ks (vs ++ more)) ((supply header body ρ ks vs).bind (applyResult more)) := by
  induction ks generalizing ρ vs with
  | nil => cases List.length_eq_zero_iff.1 length.symm; cases more; cases some rfl; exact .rfl
  | cons k ks ih =>
    cases vs with
    | nil => cases length
    | cons v vs => exact (ih (by simpa using length)).check.trans Same.checkBind.symm

/-- Only a function can be applied. -/
theorem applyResult_cases (more vs) : Same (applyResult more vs) .stuck ∨ fits [.value] vs ∧ ∀ v ∈ vs, Safe v := by
  unfold applyResult
  split
  next f =>
    cases shape : f.unroll
    case function => exact .inr ⟨by simp [fits, Kind.holds, shape], by simpa using safe_function shape⟩
    all_goals exact .inl ⟨by simp [done_apply, enter, shape], by simp [stuck_apply, enter, shape]⟩
  · exact .inl .rfl

theorem done_curried {s t e s'} : Done (inMode .curried x) s t e s' ↔
    s' = s ∧ ∃ vs, e = .ret vs ∧ fits [.value] vs ∧ Done x none t (.ret vs) none := by
  simp only [inMode, done_isolate, done_giving, State.fresh, Bool.false_eq_true, if_false]
  exact ⟨fun ⟨same, _, _, returns, done, fit⟩ => ⟨same, _, returns, fit _ rfl, done.frame.2 _⟩, by grind⟩

theorem stuck_curried {s} : Stuck (inMode .curried x) s ↔
    Stuck x none ∨ ∃ t e, Done x none t e none ∧ ¬∃ vs, e = .ret vs ∧ fits [.value] vs ∧ ∀ v ∈ vs, Safe v := by
  have framed {t e s'} (done : Done x none t e s') := done.frame.1
  simp only [inMode, stuck_isolate, stuck_giving, done_giving, State.fresh, Bool.false_eq_true, if_false]
  constructor
  · grind
  · rintro (stuck | ⟨t, e, done, bad⟩)
    · exact .inl (.inl stuck)
    cases e with
    | ret vs => exact .inl (.inr ⟨_, _, _, done, by grind⟩)
    | _ => exact .inr ⟨_, _, _, ⟨done, nofun⟩, nofun⟩

theorem Le.curry : Le d (Job.inMode .curried (x.bind (applyResult more)))
    ((Job.inMode .curried x).bind fun vs => Job.check [.value] vs (Job.inMode .curried (applyResult more vs))) := by
  have both {t t' vs e} (a : Done x none t (.ret vs) none) (b : Done (applyResult more vs) none t' e none) :
      Done (x.bind (applyResult more)) none (t + t') e none := done_bind.2 (.inl ⟨_, _, _, _, a, b, Eq.refl _⟩)
  refine .of (fun done => ?_) fun _ s safe => ⟨fun stuck => safe (stuck_curried.2 ?_), fun _ _ _ done => ?_⟩
  · obtain ⟨same, _, returns, fit, done⟩ := done_curried.1 done
    obtain ⟨_, vs, _, _, a, b, count⟩ := (done_bind.1 done).resolve_right (by simp)
    cases a.frame.1
    have function := (applyResult_cases more vs).resolve_left fun h => done_stuck (h.done.1 b)
    exact done_bind.2 (.inl ⟨_, _, _, _, done_curried.2 ⟨Eq.refl _, _, Eq.refl _, function.1, a⟩,
      done_check.2 ⟨function.1, done_curried.2 ⟨same, _, returns, fit, b⟩⟩, count⟩)
  · have odd {t vs} (a : Done x none t (.ret vs) none) (bad : ¬(fits [.value] vs ∧ ∀ v ∈ vs, Safe v)) :
        Stuck (x.bind (applyResult more)) none :=
      stuck_bind.2 (.inr ⟨_, _, _, a, ((applyResult_cases more vs).resolve_right bad).stuck.2 stuck_stuck⟩)
    rcases stuck_bind.1 stuck with first | ⟨_, vs, _, a, second⟩
    · rcases stuck_curried.1 first with stuck | ⟨_, e, a, bad⟩
      · exact .inl (stuck_bind.2 (.inl stuck))
      cases e with
      | ret vs => exact .inl (odd a fun good => bad ⟨_, Eq.refl _, good⟩)
      | _ => exact .inr ⟨_, _, done_bind.2 (.inr ⟨a, nofun⟩), bad⟩
    obtain ⟨_, _, ⟨⟩, _, a⟩ := done_curried.1 a
    by_cases good : fits [.value] vs ∧ ∀ v ∈ vs, Safe v
    case neg => exact .inl (odd a good)
    rcases stuck_curried.1 (stuck_check.1 second good.1 good.2) with stuck | ⟨_, _, b, bad⟩
    · exact .inl (stuck_bind.2 (.inr ⟨_, _, _, a, stuck⟩))
    · exact .inr ⟨_, _, both a b, bad⟩
  · rcases done_bind.1 done with ⟨_, _, _, _, a, b, count⟩ | ⟨a, other⟩
    · obtain ⟨kept, _, ⟨⟩, _, a⟩ := done_curried.1 a
      obtain ⟨same, _, returns, fit, b⟩ := done_curried.1 (done_check.1 b).2
      exact done_curried.2 ⟨same.trans kept, _, returns, fit, count ▸ both a b⟩
    · obtain ⟨_, _, returns, _⟩ := done_curried.1 a; cases other _ returns

theorem point_sound {e : Expr} : ValueLe d (allocate ρ e) (allocate ρ (Rewrite.point e)) := by
  unfold Rewrite.point
  split
  next header _ =>
    refine .function rfl fun _ _ _ => ?_
    simp only [finish]
    cases header.counted <;> cases header.results
    exact .rfl; exact .ungive; exact .rfl; exact Le.ungive.count
  · exact .ofUnroll rfl

end

theorem unfoldPartly_sound (h : Rewrite.unfoldPartly Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.unfoldPartly at h
  split at h <;> (try split at h) <;>
    simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, decide_eq_true_eq, reduceCtorEq] at h
  obtain ⟨outer, _, rfl, length, value⟩ := holds.definition ‹_›
  obtain ⟨⟨few, bound⟩, rfl⟩ := h
  refine ((Eqv.eval.le.trans .unmode).trans Eqv.apply.le).trans (.trans ?_ ((holds.subst length bound).eqv _).le)
  simp only [enter, value, allocate]
  refine (supply_few (by simpa)).trans (.trans ?_ Eqv.eval.ge)
  simp only [List.length_map]
  exact (Eqv.passed (by simp [fits]) fun _ _ member => List.mem_singleton.1 member ▸ safe_function rfl).ge

theorem curry_sound (h : Rewrite.curry Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.curry at h
  split at h <;> (try split at h) <;>
    simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, decide_eq_true_eq, reduceCtorEq] at h
  rename_i callee arguments _ header _ found
  obtain ⟨⟨many, bound⟩, rfl⟩ := h
  obtain ⟨_, actual, value, like⟩ := holds.outline found
  cases actual <;> simp only [Expr.isLike, decide_eq_true_eq, reduceCtorEq] at like
  subst like
  generalize first : arguments.take _ = as
  generalize second : arguments.drop _ = bs at bound
  have split : Same (.apply (callee.value ρ) (arguments.map (·.value ρ)))
      ((Job.apply (callee.value ρ) (as.map (·.value ρ))).bind (applyResult (bs.map (·.value ρ)))) := by
    refine (Same.apply.trans ?_).trans (Same.apply.symm.bind fun _ => .rfl)
    rw [show arguments = as ++ bs by simp [← first, ← second]]
    simp only [enter, value, allocate, List.map_append]
    exact supply_many (by simp [← first]; omega) (by simpa [← second])
  refine .steps ((split.le.inMode.trans .curry).trans (.trans ?_ (Same.eval.symm.bind fun _ => .rfl).le))
  refine .bind fun _ _ _ _ _ => .check fun fit _ => .trans ?_ Eqv.eval.ge
  obtain ⟨f, rfl, _⟩ := fits_one.1 fit
  have rest : bs.map (·.value (ρ ++ [f])) = bs.map (·.value ρ) :=
    List.map_congr_left fun _ member => Atom.value_append (holds.length ▸ List.all_eq_true.1 bound _ member)
  simp only [step, rest]
  simpa [Atom.value, ← holds.length, applyResult] using Le.rfl

theorem fold_sound {label arguments} (h : Rewrite.fold Γ label arguments old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.fold at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, Bool.not_eq_true',
    decide_eq_true_eq, reduceCtorEq] at h
  obtain ⟨outer, _, rfl, length, value⟩ := holds.definition ‹_›
  obtain ⟨⟨⟨⟨⟨free, point⟩, kinds⟩, bound⟩, same⟩, rfl⟩ := h
  have fit := holds.haveKinds kinds
  rw [← Expr.same_eq same]
  refine ((holds.subst length bound).eqv _).ge.trans (.trans (.trans ?_ Eqv.apply.ge) (Eqv.eval (e := .call .direct _ _)).ge)
  simp only [enter, value, allocate]
  refine .trans ?_ ((supply_full (fits_length fit)).eqv.trans (.passed fit (holds.safe.values _))).ge
  simp only [finish, point, Option.elim]
  split
  · exact .recount (by rcases holds.direction with rfl | rfl <;> simp [free])
  · exact .rfl

theorem jump_sound (h : Rewrite.jump old = some new) : Refines Γ old new := by
  unfold Rewrite.jump at h
  split at h <;> cases h
  exact fun _ => .steps .unmode

theorem points_sound (h : Rewrite.points old = some new) : Refines Γ old new := by
  intro _ d ρ _
  unfold Rewrite.points at h
  split at h <;> cases h
  cases d <;> refine .letrec (members_follow (by simp) fun _ _ _ => ?_) <;> rw [List.getElem_map]
  · exact point_sound (d := .forward _)
  · exact point_sound (d := .backward)

end Purec
