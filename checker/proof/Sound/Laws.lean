import Sound.Congruence

/-! Laws of jobs that the rules share. -/

namespace Purec

open Job

variable [World] {d : Direction} {x y z : Job} {f g : List Value → Job} {ks : List Kind} {vs : List Value} {ρ : Env}
  {a b : Value} {e body : Expr}

/-- The two jobs end in the very same ways. -/
structure Same (x y : Job) : Prop where
  done : ∀ {s t e s'}, Done x s t e s' ↔ Done y s t e s'
  stuck : ∀ {s}, Stuck x s ↔ Stuck y s

namespace Same

theorem rfl : Same x x := ⟨.rfl, .rfl⟩
theorem symm (h : Same x y) : Same y x := ⟨h.done.symm, h.stuck.symm⟩
theorem trans (h : Same x y) (h' : Same y z) : Same x z := ⟨h.done.trans h'.done, h.stuck.trans h'.stuck⟩
theorem eqv (h : Same x y) : Eqv d x y := .of h.done fun _ _ => h.stuck
theorem le (h : Same x y) : Le d x y := h.eqv.le
theorem eval : Same (.eval e ρ) (step ρ e) := ⟨done_eval, stuck_eval⟩

theorem apply : Same (.apply a vs) (enter a vs) := ⟨done_apply, stuck_apply⟩

theorem exitThen {exit next} : Same ((Job.exit exit).andThen next) (next exit) :=
  ⟨by simp only [done_andThen, done_exit]; grind, by simp only [stuck_andThen, done_exit, stuck_exit]; grind⟩

theorem bind (h : Same x y) (next : ∀ vs, Same (f vs) (g vs)) : Same (x.bind f) (y.bind g) :=
  ⟨by simp only [done_bind, h.done, (next _).done, implies_true], by
    simp only [stuck_bind, h.done, h.stuck, (next _).stuck, implies_true]⟩

theorem check (h : Same x y) : Same (check ks vs x) (check ks vs y) := ⟨by simp [h.done], by simp [h.stuck]⟩

theorem retBind : Same ((ret vs).bind f) (f vs) := exitThen

theorem checkThen {next} : Same ((Job.check ks vs x).andThen next) (Job.check ks vs (x.andThen next)) :=
  ⟨by simp only [done_andThen, done_check]; grind, by simp only [stuck_andThen, done_check, stuck_check]; grind⟩

theorem checkBind : Same ((Job.check ks vs x).bind f) (Job.check ks vs (x.bind f)) := checkThen

theorem assoc : Same ((x.bind f).bind g) (x.bind fun vs => (f vs).bind g) := by
  refine ⟨⟨fun h => ?_, fun h => ?_⟩, ?_⟩
  · rcases done_bind.1 h with ⟨_, _, _, _, first, last, same⟩ | ⟨first, other⟩
    · obtain ⟨_, _, _, _, a, b, _⟩ := (done_bind.1 first).resolve_right (by simp)
      exact done_bind.2 (.inl ⟨_, _, _, _, a, done_bind.2 (.inl ⟨_, _, _, _, b, last, Eq.refl _⟩), by omega⟩)
    · exact done_bind.2 ((done_bind.1 first).imp_left
        fun ⟨_, _, _, _, a, b, same⟩ => ⟨_, _, _, _, a, done_bind.2 (.inr ⟨b, other⟩), same⟩)
  · rcases done_bind.1 h with ⟨_, _, _, _, a, rest, same⟩ | ⟨a, other⟩
    · rcases done_bind.1 rest with ⟨_, _, _, _, b, c, _⟩ | ⟨b, other⟩
      · exact done_bind.2 (.inl ⟨_, _, _, _, done_bind.2 (.inl ⟨_, _, _, _, a, b, Eq.refl _⟩), c, by omega⟩)
      · exact done_bind.2 (.inr ⟨done_bind.2 (.inl ⟨_, _, _, _, a, b, same⟩), other⟩)
    · exact done_bind.2 (.inr ⟨done_bind.2 (.inr ⟨a, other⟩), other⟩)
  · intro s
    simp only [stuck_bind]
    constructor
    · rintro ((a | ⟨_, _, _, a, b⟩) | ⟨_, _, _, first, c⟩)
      · exact .inl a
      · exact .inr ⟨_, _, _, a, .inl b⟩
      · obtain ⟨_, _, _, _, a, b, _⟩ := (done_bind.1 first).resolve_right (by simp)
        exact .inr ⟨_, _, _, a, .inr ⟨_, _, _, b, c⟩⟩
    · rintro (a | ⟨_, _, _, a, b | ⟨_, _, _, b, c⟩⟩)
      · exact .inl (.inl a)
      · exact .inl (.inr ⟨_, _, _, a, b⟩)
      · exact .inr ⟨_, _, _, done_bind.2 (.inl ⟨_, _, _, _, a, b, Eq.refl _⟩), c⟩

theorem ofReturn {atoms} : Same ((Job.eval (.ret atoms) ρ).bind f) (f (atoms.map (·.value ρ))) :=
  (eval.bind fun _ => rfl).trans retBind

theorem bindReturn {atoms} : Same (.eval (.bind ks (.ret atoms) body) ρ)
    (Job.check ks (atoms.map (·.value ρ)) (.eval body (ρ ++ atoms.map (·.value ρ)))) :=
  eval.trans ofReturn

theorem bindAllocation (h : e.isAllocation) :
    Same (.eval (.bind ks e body) ρ) (Job.check ks [allocate ρ e] (.eval body (ρ ++ [allocate ρ e]))) := by
  refine eval.trans ((eval.bind fun _ => rfl).trans ?_)
  rw [step_allocation h]
  exact (checkBind.trans retBind.check).trans ⟨by simp [fits], by simp [fits]; grind⟩

end Same

/-- A job that is sure to return, if it is not stuck, and does nothing else. -/
structure Total (x : Job) : Prop extends Stateless x where
  returns : ∀ s, Stuck x s ∨ ∃ t vs, Done x s t (.ret vs) s

theorem Total.ret : Total (ret vs) := ⟨.ret, fun _ => .inr ⟨0, vs, by simp⟩⟩
theorem Total.isStuck : Total .stuck := ⟨.isStuck, by simp⟩

theorem Total.check (h : Total x) : Total (check ks vs x) :=
  ⟨h.toStateless.check, fun s => by have := h.returns s; simp only [stuck_check, done_check]; grind⟩

theorem Stateless.same (h : Stateless y) (same : Same x y) : Stateless x :=
  ⟨by simp only [same.done]; exact h.done, by simp only [same.stuck]; exact h.stuck⟩

theorem Total.same (h : Total y) (same : Same x y) : Total x :=
  ⟨h.toStateless.same same, by simp only [same.done, same.stuck]; exact h.returns⟩

theorem Total.drop (h : Total x) : Le d (x.bind fun _ => y) y := by
  refine .ofEnds (fun done => ?_) fun _ s safe => ?_
  · rcases done_bind.1 done with ⟨_, _, _, _, a, b, _⟩ | ⟨a, other⟩
    · exact ⟨_, (h.done a).1 ▸ b, by omega⟩
    · obtain ⟨_, same⟩ := (h.done a).2.1; cases other _ same
  rw [stuck_bind] at safe
  obtain ⟨_, _, a⟩ := (h.returns s).resolve_left fun stuck => safe (.inl stuck)
  exact ⟨fun stuck => safe (.inr ⟨_, _, _, a, stuck⟩), fun _ _ _ b => ⟨_, done_bind.2 (.inl ⟨_, _, _, _, a, b, rfl⟩)⟩⟩

/-- A job that has returned would do so again. -/
theorem Stateless.again {s t s'} (h : Stateless x) (done : Done x s t (.ret vs) s') : Le d x (Job.ret vs) := by
  have again := (h.done done).2.2
  refine .ofEnds (fun other => ?_) fun _ s _ => ⟨by simp, fun _ _ _ same => ?_⟩
  · obtain ⟨_, rfl, rfl⟩ := (again _).unique other; exact ⟨0, by simp, by simp⟩
  · obtain ⟨_, rfl, rfl⟩ := done_exit.1 same; exact ⟨_, again _⟩

theorem Eqv.bind (h : ∀ vs, Eqv d (f vs) (g vs)) : Eqv d (x.bind f) (x.bind g) :=
  ⟨.bind fun _ _ _ _ _ => (h _).le, .bind fun _ _ _ _ _ => (h _).ge⟩

theorem Eqv.check (h : fits ks vs → Eqv d x y) : Eqv d (Job.check ks vs x) (Job.check ks vs y) :=
  ⟨.check fun fit _ => (h fit).le, .check fun fit _ => (h fit).ge⟩

theorem Le.uncheck : Le d (Job.check ks vs x) x := .assume fun _ _ => .rfl

theorem ValueLe.last (h : ValueLe d a b) : Le d (.eval e (ρ ++ [a])) (.eval e (ρ ++ [b])) :=
  h.lift (F := fun a => .eval e (ρ ++ [a])) fun h => (Pairs.same.append (.one h)).eval e

omit [World] in
theorem Expr.same_eq {a b : Expr} (h : a.same b) : a = b := Expr.eq_of_same.1 _ _ h

end Purec
