import Check.Calls
import Sound.Inlining

/-! Calls with too few or too many arguments, and functions that become join points. -/

namespace Purec

open Job

variable {Γ : Context} {old new : Expr}

section
variable [World] {d : Direction} {header : Header} {body : Expr} {ρ vs more : Env} {ks : List Kind} {x : Job}

/-- Too few arguments give a function of the rest, if they fit. -/
theorem supply_few {y} (few : vs.length < ks.length) (next : fits (ks.take vs.length) vs →
    Le d (ret [.function { header with parameters := ks.drop vs.length } body (ρ ++ vs)]) y) : Le d (supply header body ρ ks vs) y := by
  induction vs generalizing ρ ks with
  | nil => cases ks; cases few; simpa [supply] using next rfl
  | cons v vs ih =>
    cases ks; cases few
    exact .assume fun fit _ => ih (by simpa using few) fun fit' => by simpa using next (by simp_all [fits])

omit [World] in
theorem fits_append {ks' : List Kind} (l : fits ks vs) (r : fits ks' more) : fits (ks ++ ks') (vs ++ more) := by
  fun_induction fits ks vs <;> simp_all [fits]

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

omit [World] in
theorem finish_curried (h : Rewrite.isCurried header) : finish header body ρ = .count (inMode .curried (.eval body ρ)) := by
  simp only [Rewrite.isCurried, Bool.and_eq_true, decide_eq_true_eq] at h
  simp [finish, h, inMode]

/-- A curried call checks nothing that another has not. -/
theorem Le.recurry : Le d (.count (Job.inMode .curried x)) (Job.inMode .curried (.count (Job.inMode .curried x))) := by
  refine .of (by simp only [done_curried, done_count]; grind) fun _ _ safe => ⟨?_, by simp only [done_curried, done_count]; grind⟩
  rw [stuck_count, stuck_curried] at safe
  rw [stuck_curried, stuck_count, stuck_curried]
  simp only [done_count, done_curried]
  grind

omit [World] in
theorem supply_header {parameters} : supply { header with parameters } body ρ ks vs = supply header body ρ ks vs := by
  induction ks generalizing ρ vs <;> cases vs <;> simp only [supply, *] <;> rfl

/-- Functions that start with the same parameters may be compared once they have those arguments. -/
theorem ValueLe.supplied {h h' : Header} {body' rest rest'} (l : h.parameters = ks ++ rest) (r : h'.parameters = ks ++ rest')
    (after : ∀ vs more, Le d (supply h body (ρ ++ vs) rest more) (supply h' body' (ρ ++ vs) rest' more)) :
    ValueLe d (.function h body ρ) (.function h' body' ρ) := by
  suffices ∀ {h h' : Header} {body body' rest rest'}, h.parameters = ks ++ rest → h'.parameters = ks ++ rest' →
      (∀ vs more, Follows d (supply h body (ρ ++ vs) rest more) (supply h' body' (ρ ++ vs) rest' more)) →
      Akin d (.function h body ρ) (.function h' body' ρ) by cases d; exact this l r after; exact this r l after
  intro h h' body body' rest rest' l r after _ _
  refine (Head.function fun _ _ _ _ _ _ arguments => ?_).rel
  rw [l, r]
  refine .supply ks arguments fun _ _ _ _ vs vs' _ more _ _ values _ _ arguments => ?_
  rw [supply_header (header := h), supply_header (header := h')]
  refine Sim.follows ?_ (after vs' more)
  rw [← List.append_nil rest]
  exact .supply rest arguments fun _ _ _ _ _ _ _ _ _ _ others _ _ arguments => .supplied arguments
    (.finish (h := h) (fun _ => rfl) fun _ _ => ((Pairs.same.append values.weaken).append others.weaken).eval _)

theorem merged_sound {e : Expr} : ValueLe d (allocate ρ e) (allocate ρ (Rewrite.merged e)) := by
  unfold Rewrite.merged
  split <;> (try split) <;> try exact .ofUnroll rfl
  rename_i outer inner body premise
  simp only [Bool.and_eq_true, Bool.not_eq_true', List.isEmpty_eq_false_iff] at premise
  refine .supplied (List.append_nil _).symm rfl fun vs more => ?_
  have made : Le d (finish outer (.function inner body) (ρ ++ vs)) (ret [.function inner body (ρ ++ vs)]) :=
    Le.unfinish.trans (Eqv.eval.le.trans .uncheck)
  rw [supply_header (header := inner)]
  cases more with
  | nil =>
    obtain ⟨_ | _, _, _, _⟩ := inner
    · cases premise.2 rfl
    · exact made
  | cons => exact (made.first (.onReturn fun _ _ _ _ _ _ h => .applyResult h .same)).trans (Same.retBind.le.trans Eqv.apply.le)

theorem point_sound {e : Expr} : ValueLe d (allocate ρ e) (allocate ρ (Rewrite.point e)) := by
  unfold Rewrite.point
  split
  next header _ =>
    refine .function rfl fun _ _ _ => ?_
    simp only [finish]
    cases header.counted <;> cases header.results
    exact .unmode; exact Le.unmode.trans .ungive; exact Le.unmode.count; exact (Le.unmode.trans .ungive).count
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
  refine supply_few (by simpa) fun _ => .trans ?_ Eqv.eval.ge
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
  obtain ⟨⟨⟨⟨⟨⟨free, point⟩, effectful⟩, kinds⟩, bound⟩, same⟩, rfl⟩ := h
  have fit := holds.haveKinds kinds
  rw [← Expr.same_eq same]
  refine ((holds.subst length bound).eqv _).ge.trans (.trans (.trans ?_ Eqv.apply.ge) (Eqv.eval (e := .call .direct _ _)).ge)
  simp only [enter, value, allocate]
  refine .trans ?_ ((supply_full (fits_length fit)).eqv.trans (.passed fit (holds.safe.values _))).ge
  simp only [finish, point, effectful, Option.elim, Bool.false_eq_true, if_false, inMode]
  split
  · exact .recount (by rcases holds.direction with rfl | rfl <;> simp [free])
  · exact .rfl

theorem saturate_sound (h : Rewrite.saturate Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.saturate at h
  split at h <;> (try split at h) <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true,
    Bool.not_eq_true', decide_eq_true_eq, Context.binds, List.all_cons, List.all_eq_true, ← holds.length, reduceCtorEq] at h
  rename_i callee arguments _ header _ found
  obtain ⟨⟨⟨⟨free, curried⟩, few⟩, below, bound⟩, rfl⟩ := h
  obtain ⟨outer, actual, value, like⟩ := holds.outline found
  cases actual <;> simp only [Expr.isLike, decide_eq_true_eq, reduceCtorEq] at like
  subst like
  refine ((Eqv.eval.le.trans .unmode).trans Eqv.apply.le).trans (.trans ?_ Eqv.eval.ge)
  simp only [enter, value, allocate]
  refine supply_few (by simpa using few) fun fit => ?_
  simp only [List.length_map] at fit ⊢
  refine (Eqv.passed (ks := [.lazy]) (by simp [fits]) fun _ _ member => List.mem_singleton.1 member ▸ safe_function rfl).ge.trans
    (ValueLe.checked (.function rfl fun vs fit' safe => ?_))
  have all : fits header.parameters (arguments.map (·.value ρ) ++ vs) := by simpa using fits_append fit fit'
  rw [finish_curried (by exact curried), finish_curried (by exact curried)]
  refine .trans ?_ (.recount (by rcases holds.direction with rfl | rfl <;> simp [free]))
  refine Le.recurry.trans (Le.inMode ?_)
  refine .trans (Le.recurry.trans (Le.inMode (.trans ?_ Eqv.apply.ge))) (Eqv.eval (e := .call .curried _ _)).ge
  simp only [enter, Atom.value_append below, value, allocate, List.map_append, variables_last rfl (fits_length fit').symm,
    List.map_congr_left fun a member => Atom.value_append (more := vs) (bound a member)]
  refine .trans ?_ ((supply_full (fits_length all)).eqv.trans (.passed all ((holds.safe.values _).append safe))).ge
  rw [finish_curried curried, List.append_assoc]; exact .rfl

theorem mergeFunctions_sound {member} (h : Rewrite.mergeFunctions member old = some new) : Refines Γ old new := by
  unfold Rewrite.mergeFunctions at h
  split at h <;> cases h
  · refine @Builds.refines _ _ _ (fun _ => merged_sound) rfl ?_
    unfold Rewrite.merged; split <;> (try split) <;> rfl
  intro _ d ρ _
  cases d <;> refine .letrec (members_follow (by simp) fun _ _ _ => ?_) <;> rw [List.getElem_modify] <;> split <;>
    first | exact fun _ _ => .refl _ | exact merged_sound (d := .forward _) | exact merged_sound (d := .backward)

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
