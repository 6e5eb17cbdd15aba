import Sound.Calls
import Sound.Motion

/-! Making one call of two, and letting a force overtake pure work, which brings the two together. -/

namespace Purec

open Job

variable {Γ : Context} {old new e : Expr}

section
variable [World] {d : Direction} {header : Header} {body : Expr} {ρ vs more : Env} {ks : List Kind} {x y : Job}

theorem Stateless.isolated (h : e.isIsolated) : Stateless (.eval e ρ) := by
  unfold Expr.isIsolated at h
  split at h
  · exact .eval .force
  · exact .eval (.andThen .isolate fun _ => Stateless.ret.check)
  · exact .eval .isolate
  · exact .eval .isolate
  · exact .primitive (by simpa using h)
  · cases h

theorem Same.stuckBind {f} : Same (Job.stuck.bind f) .stuck := ⟨by simp [done_bind], by simp [stuck_bind]⟩

theorem Same.named {f : Env → Job} : Same (x.bind fun vs => Job.check ks vs (f vs)) ((giving ks x).bind f) :=
  (assoc.trans (rfl.bind fun _ => checkBind.trans retBind.check)).symm

theorem Stateless.done_bind {f s t e s'} (h : Stateless x) :
    Done (x.bind f) s t e s' ↔ ∃ t₁ vs t₂, Done x s t₁ (.ret vs) s ∧ Done (f vs) s t₂ e s' ∧ t = t₁ + t₂ := by
  have := @h.done
  rw [Purec.done_bind]; grind

theorem Stateless.stuck_bind {f s} (h : Stateless x) :
    Stuck (x.bind f) s ↔ Stuck x s ∨ ∃ t vs, Done x s t (.ret vs) s ∧ Stuck (f vs) s := by
  have := @h.done
  rw [Purec.stuck_bind]; grind

/-- The second job may go first if it cannot be stuck. If it fails, the two fail in either order. -/
theorem Le.swap {f : Env → Env → Job} (l : Stateless x) (r : Stateless y) (safe : d = .backward → ∀ s, ¬Stuck y s) :
    Le d (x.bind fun as => y.bind fun bs => f as bs) (y.bind fun bs => x.bind fun as => f as bs) := by
  have swap {x y} {f : Env → Env → Job} {s t e s'} (l : Stateless x) (r : Stateless y)
      (h : Done (x.bind fun as => y.bind fun bs => f as bs) s t e s') : Done (y.bind fun bs => x.bind fun as => f as bs) s t e s' := by
    obtain ⟨_, _, _, a, rest, _⟩ := l.done_bind.1 h
    obtain ⟨_, _, _, b, c, _⟩ := r.done_bind.1 rest
    exact r.done_bind.2 ⟨_, _, _, b, l.done_bind.2 ⟨_, _, _, a, c, Eq.refl _⟩, by omega⟩
  refine .of (swap l r) fun back s unstuck => ⟨fun stuck => unstuck ?_, fun _ _ _ => swap r l⟩
  obtain ⟨_, _, b, rest⟩ := (r.stuck_bind.1 stuck).resolve_left (safe back s)
  exact l.stuck_bind.2 ((l.stuck_bind.1 rest).imp_right fun ⟨_, _, a, c⟩ => ⟨_, _, a, r.stuck_bind.2 (.inr ⟨_, _, b, c⟩)⟩)

theorem supply_append (few : vs.length < ks.length) :
    Same (supply header body ρ ks (vs ++ more)) ((supply header body ρ ks vs).bind (applyResult more)) := by
  induction vs generalizing ρ ks with
  | nil =>
    cases ks; cases few
    refine .symm (Same.retBind.trans (Same.apply.trans ?_))
    simp only [enter, Value.unroll, supply_header]; exact .rfl
  | cons v vs ih =>
    cases ks; cases few
    exact (ih (by simpa using few)).check.trans Same.checkBind.symm

/-- The arguments may be given in two parts. -/
def Splits (front back : Env) (f : Value) : Prop := Same (.apply f (front ++ back)) ((Job.apply f front).bind (applyResult back))

theorem Splits.result {front} (h : ∀ f, Splits front more f) :
    Same (x.bind (applyResult (front ++ more))) ((x.bind (applyResult front)).bind (applyResult more)) := by
  refine (Same.rfl.bind fun vs => ?_).trans Same.assoc.symm
  match vs with
  | [f] => exact h f
  | [] | _ :: _ :: _ => exact Same.stuckBind.symm

/-- The job has this outcome, and if it ends, this count. -/
def Reaches (x : Job) (s : State) (t : Nat) : Outcome → Prop
  | .done e s' => Done x s t e s'
  | .stuck => Stuck x s

theorem Runs.reaches {s k t o} (h : Runs x s k t o) : Reaches x s t o := by cases o; exact ⟨_, h⟩; exact ⟨_, _, h⟩

theorem Same.reaches {s t o} (h : Same x y) (r : Reaches x s t o) : Reaches y s t o := by
  cases o; exact h.done.1 r; exact h.stuck.1 r

theorem Same.ofRuns (l : ∀ {s k t o}, Runs x s k t o → Reaches y s t o) (r : ∀ {s k t o}, Runs y s k t o → Reaches x s t o) :
    Same x y := ⟨⟨fun ⟨_, h⟩ => l h, fun ⟨_, h⟩ => r h⟩, ⟨fun ⟨_, _, h⟩ => l h, fun ⟨_, _, h⟩ => r h⟩⟩

theorem Reaches.andThen {next s t e s₁ t' o} (a : Done x s t e s₁) (b : Reaches (next e) s₁ t' o) :
    Reaches (x.andThen next) s (t + t') o := by
  cases o
  · exact done_andThen.2 ⟨_, _, _, _, a, b, rfl⟩
  · exact stuck_andThen.2 (.inr ⟨_, _, _, a, b⟩)

/-- A function of no parameters passes all the arguments on, so this is by induction on steps. -/
theorem Splits.of {front} (h : ∀ f, Splits front more f ∨
    ∃ x : Job, enter f front = x.bind (applyResult front) ∧ enter f (front ++ more) = x.bind (applyResult (front ++ more))) (f) :
    Splits front more f := by
  have unfolded {f} {x : Job} (same : enter f front = x.bind (applyResult front)) :
      Same (x.bind fun vs => (applyResult front vs).bind (applyResult more)) ((Job.apply f front).bind (applyResult more)) :=
    Same.assoc.symm.trans ((same ▸ Same.apply.symm).bind fun _ => .rfl)
  refine .ofRuns (fun {s k t o} run => ?_) fun {s k t o} run => ?_
  · induction k using Nat.strongRecOn generalizing f s t o with | _ k ih =>
    rcases h f with same | ⟨x, short, long⟩
    · exact Same.reaches same run.reaches
    refine (unfolded short).reaches ?_
    cases run with | apply run =>
    rw [long] at run
    cases run with
    | firstStuck a => exact stuck_bind.2 (.inl ⟨_, _, a⟩)
    | @andThen _ _ _ _ _ e _ _ _ _ a b =>
      refine .andThen ⟨_, a⟩ ?_
      match e, b with
      | .ret [g], b => exact ih _ (by omega) g b
      | .ret [], b | .ret (_ :: _ :: _), b => exact Same.stuckBind.symm.reaches b.reaches
      | .raise _, b | .stop, b => exact b.reaches
  induction k using Nat.strongRecOn generalizing f s t o with | _ k ih =>
  rcases h f with same | ⟨x, short, long⟩
  · exact (Same.symm same).reaches run.reaches
  refine Same.apply.symm.reaches (long ▸ ?_)
  have rest {e s k' t o} (run : Runs ((onReturn (applyResult front) e).bind (applyResult more)) s k' t o) (fewer : k' < k) :
      Reaches (onReturn (applyResult (front ++ more)) e) s t o :=
    match e, run with
    | .ret [g], run => ih _ fewer g run
    | .ret [], run | .ret (_ :: _ :: _), run => Same.stuckBind.reaches run.reaches
    | .raise _, run | .stop, run => (Same.exitThen (next := onReturn (applyResult more))).reaches run.reaches
  cases run with
  | firstStuck a =>
    cases a with | apply a =>
    rw [short] at a
    cases a with
    | firstStuck a => exact stuck_bind.2 (.inl ⟨_, _, a⟩)
    | andThen a b => exact .andThen ⟨_, a⟩ (rest (.firstStuck b) (by omega))
  | andThen a c =>
    cases a with | apply a =>
    rw [short] at a
    cases a with | andThen a b => exact Nat.add_assoc .. ▸ .andThen ⟨_, a⟩ (rest (.andThen b c) (by omega))

theorem splits {front} (some : front ≠ []) (further : more ≠ []) (f) : Splits front more f := by
  induction size : front.length using Nat.strongRecOn generalizing front f with | _ n ih =>
  refine .of (fun f => ?_) f
  have entered (h : Same (enter f (front ++ more)) ((enter f front).bind (applyResult more))) : Splits front more f :=
    (Same.apply.trans h).trans (Same.apply.symm.bind fun _ => .rfl)
  cases shape : f.unroll
  case function header body ρ =>
    by_cases nullary : header.parameters = []
    · obtain ⟨_, _, rfl⟩ := List.exists_cons_of_ne_nil some
      exact .inr ⟨finish header body ρ, by simp [enter, shape, nullary, supply]⟩
    refine .inl (entered ?_)
    simp only [enter, shape]
    rcases Nat.lt_trichotomy front.length header.parameters.length with few | exact | many
    · exact supply_append few
    · exact supply_many exact.symm further
    obtain ⟨as, bs, rfl, length⟩ : ∃ as bs, front = as ++ bs ∧ header.parameters.length = as.length :=
      ⟨_, _, (List.take_append_drop header.parameters.length front).symm, by simp; omega⟩
    have left : bs ≠ [] := by rintro rfl; simp at many; omega
    have := List.length_pos_iff.2 nullary
    rw [List.append_assoc]
    exact ((supply_many length (by simp [left])).trans (Splits.result fun f => ih _ (by simp at size; omega) left f rfl)).trans
      ((supply_many length left).symm.bind fun _ => .rfl)
  all_goals exact .inl (entered (by simp only [enter, shape]; exact Same.stuckBind.symm))

theorem Le.uncurry : Le d ((Job.inMode .curried x).bind fun vs => Job.inMode .curried (applyResult more vs))
    (Job.inMode .curried (x.bind (applyResult more))) := by
  have first : Stateless (Job.inMode .curried x) := .isolate
  have function {t t' vs e s'} (a : Done x none t (.ret vs) none) (b : Done (applyResult more vs) none t' e s') (s) :
      Done (Job.inMode .curried x) s t (.ret vs) s :=
    done_curried.2 ⟨Eq.refl _, _, Eq.refl _, ((applyResult_cases more vs).resolve_left fun h => done_stuck (h.done.1 b)).1, a⟩
  refine .of (fun done => ?_) fun _ s safe => ⟨fun stuck => safe (first.stuck_bind.2 ?_), fun _ _ _ done => ?_⟩
  · obtain ⟨_, _, _, a, b, count⟩ := first.done_bind.1 done
    obtain ⟨_, _, ⟨⟩, _, a⟩ := done_curried.1 a
    obtain ⟨same, _, returns, fit, b⟩ := done_curried.1 b
    exact done_curried.2 ⟨same, _, returns, fit, done_bind.2 (.inl ⟨_, _, _, _, a, returns ▸ b, count⟩)⟩
  · rcases stuck_curried.1 stuck with stuck | ⟨_, _, done, bad⟩
    · rcases stuck_bind.1 stuck with a | ⟨_, vs, _, a, b⟩
      · exact .inl (stuck_curried.2 (.inl a))
      cases a.frame.1
      by_cases fit : fits [.value] vs
      · exact .inr ⟨_, _, done_curried.2 ⟨Eq.refl _, _, Eq.refl _, fit, a⟩, stuck_curried.2 (.inl b)⟩
      · exact .inl (stuck_curried.2 (.inr ⟨_, _, a, by grind⟩))
    rcases done_bind.1 done with ⟨_, _, _, _, a, b, _⟩ | ⟨a, _⟩
    · cases a.frame.1; exact .inr ⟨_, _, function a b _, stuck_curried.2 (.inr ⟨_, _, b, bad⟩)⟩
    · exact .inl (stuck_curried.2 (.inr ⟨_, _, a, bad⟩))
  · obtain ⟨same, _, returns, fit, done⟩ := done_curried.1 done
    obtain ⟨_, _, _, _, a, b, count⟩ := (done_bind.1 done).resolve_right (by simp)
    cases a.frame.1
    exact first.done_bind.2 ⟨_, _, _, function a b _, done_curried.2 ⟨same, _, returns, fit, b⟩, count⟩

end

theorem uncurry_sound (h : Rewrite.uncurry Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.uncurry at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, Bool.not_eq_true',
    List.isEmpty_eq_false_iff, decide_eq_true_eq, reduceCtorEq] at h
  rename_i callee front _ back
  obtain ⟨⟨⟨⟨rfl, some⟩, further⟩, bound⟩, rfl⟩ := h
  have split := splits (front := front.map (·.value ρ)) (more := back.map (·.value ρ)) (by simpa) (by simpa) (callee.value ρ)
  rw [Splits, ← List.map_append] at split
  refine .steps (.trans ((Same.eval.bind fun _ => .rfl).le.trans (.trans ?_ .uncurry)) split.symm.le.inMode)
  refine .bind fun _ _ _ _ _ => .assume fun fit _ => Eqv.eval.le.trans ?_
  obtain ⟨f, rfl, _⟩ := fits_one.1 fit
  have rest : back.map (·.value (ρ ++ [f])) = back.map (·.value ρ) :=
    List.map_congr_left fun _ member => Atom.value_append (holds.length ▸ List.all_eq_true.1 bound _ member)
  simp only [step, rest]
  simpa [Atom.value, ← holds.length, applyResult] using Le.rfl

theorem overtake_sound (h : Rewrite.overtake Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.overtake at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, ← holds.length, reduceCtorEq] at h
  rename_i kind work other atom body
  obtain ⟨⟨⟨isolated, below⟩, within⟩, rfl⟩ := h
  have giving {x ks} (h : Stateless x) : Stateless (giving ks x) := h.andThen fun _ => Stateless.ret.check
  have forcing {ρ body} : Same (.eval (.bind [other] (.force atom) body) ρ)
      ((Job.giving [other] (force (atom.value ρ))).bind fun vs => .eval body (ρ ++ vs)) :=
    Same.trans Same.eval (Same.trans (Same.bind (Same.eval (e := .force atom)) fun _ => .rfl) .named)
  have swap := Le.swap (d := d) (f := fun as bs => .eval body (ρ ++ as ++ bs))
    (giving (ks := [kind]) (.isolated (ρ := ρ) isolated)) (giving (ks := [other]) (.force (v := atom.value ρ))) fun back s stuck => by
      have safe := holds.safe.value back atom
      obtain ⟨_, _, _, done, bad⟩ := (stuck_giving.1 stuck).resolve_left safe.force
      obtain ⟨_, ⟨⟩, value, kept⟩ := done_force done
      exact bad ⟨fits_one.2 ⟨_, rfl, Kind.holds_within value within⟩, by simpa using kept safe⟩
  refine .steps (.trans (Same.named.le.trans (.bind fun _ _ _ _ _ => ?_)) (swap.trans ?_))
  · simpa only [Atom.value_append below] using (forcing (ρ := ρ ++ _)).le
  refine .trans (.bind fun _ _ _ _ forced => ?_) (Same.eval.symm.trans forcing).symm.le
  obtain ⟨b, rfl, _⟩ := fits_one.1 ((done_giving.1 forced).2 _ rfl)
  refine .trans (.trans (.bind fun _ _ _ _ done => ?_) (Le.first ((Eqv.shift (more := [b]) work rfl rfl).le.giving) ?_))
    (Same.trans (Same.eval (e := .bind _ _ _)) Same.named).symm.le
  · obtain ⟨a, rfl, _⟩ := fits_one.1 ((done_giving.1 done).2 _ rfl)
    have := (Presents.subst (base := ρ.length) (atoms := [.var (ρ.length + 1), .var ρ.length]) (ρ := ρ ++ [b, a])
      (by simp) (by simp [Atom.below])).eqv (d := d) body
    simpa [Atom.value, Expr.subst] using this.le
  · exact .onReturn fun _ _ _ _ _ _ h => (Pairs.same.append h).eval _

end Purec
