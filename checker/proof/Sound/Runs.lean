import Spec.Machine

/-!
The machine as a relation. A run has two costs: its *steps*, on which the proofs do induction, and its *count* of
entries to functions, which the steps of a nested derivation must not raise.
-/

namespace Purec

open Job

variable [World]

/-- `Runs job state steps count outcome`. A probe may or may not be made, so a job may both end and be stuck. -/
inductive Runs : Job → State → Nat → Nat → Outcome → Prop
  | exit {e s} : Runs (.exit e) s 0 0 (.done e s)
  | stuck {s} : Runs .stuck s 0 0 .stuck
  | eval {e env s k t o} : Runs (step env e) s k t o → Runs (.eval e env) s (k + 1) t o
  | apply {f as s k t o} : Runs (enter f as) s k t o → Runs (.apply f as) s (k + 1) t o
  | count {m s k t o} : Runs m s k t o → Runs (.count m) s k (t + 1) o
  | noStore {f} : Runs (.effect f) none 0 0 .stuck
  | effect {f : Effect} {store k t o} :
    Runs (f.perform store).1 (some (f.perform store).2) k t o → Runs (.effect f) (some store) k t o
  | andThen {m f s k t e s₁ k' t' o} :
    Runs m s k t (.done e s₁) → Runs (f e) s₁ k' t' o → Runs (.andThen m f) s (k + k') (t + t') o
  | firstStuck {m f s k t} : Runs m s k t .stuck → Runs (.andThen m f) s k t .stuck
  | isolate {r m s k t o o'} : Runs m (.fresh r) k t o → o' = o.restore s → Runs (.isolate r m) s (k + 1) t o'
  | probe {v m s k t o} : Runs m s k t o → Runs (.probe v m) s k t o
  | probeStuck {v m s k t} : Runs (inspect v) none k t .stuck → Runs (.probe v m) s (k + 1) t .stuck

def Done (job : Job) (state : State) (count : Nat) (exit : Exit) (after : State) : Prop :=
  ∃ steps, Runs job state steps count (.done exit after)

def Stuck (job : Job) (state : State) : Prop := ∃ steps count, Runs job state steps count .stuck

/-- No probe of the value is stuck. -/
def Safe (value : Value) : Prop := ¬Stuck (inspect value) none

variable {m : Job} {f : Exit → Job} {s s' : State} {k t : Nat} {e e' : Exit} {o : Outcome} {r : Bool}
  {v : Value} {vs : List Value} {ks : List Kind} {env : Env} {x : Expr}

theorem restore_done : o.restore s = .done e s' ↔ s' = s ∧ ∃ vs s₁, e = .ret vs ∧ o = .done (.ret vs) s₁ := by
  unfold Outcome.restore; split <;> grind

theorem restore_stuck : o.restore s = .stuck ↔ ∀ vs s₁, o ≠ .done (.ret vs) s₁ := by
  unfold Outcome.restore; split <;> grind

@[simp] theorem done_exit : Done (.exit e) s t e' s' ↔ t = 0 ∧ e' = e ∧ s' = s :=
  ⟨fun ⟨_, h⟩ => by cases h; simp, by rintro ⟨rfl, rfl, rfl⟩; exact ⟨_, .exit⟩⟩
@[simp] theorem done_stuck : ¬Done .stuck s t e s' := nofun
@[simp] theorem done_fail : ¬Done .fail s t e s' := nofun
theorem done_eval : Done (.eval x env) s t e s' ↔ Done (step env x) s t e s' :=
  ⟨fun ⟨_, h⟩ => by cases h; exact ⟨_, ‹_›⟩, fun ⟨_, h⟩ => ⟨_, .eval h⟩⟩
theorem done_apply : Done (.apply v vs) s t e s' ↔ Done (enter v vs) s t e s' :=
  ⟨fun ⟨_, h⟩ => by cases h; exact ⟨_, ‹_›⟩, fun ⟨_, h⟩ => ⟨_, .apply h⟩⟩
@[simp] theorem done_count : Done (.count m) s t e s' ↔ ∃ t', t = t' + 1 ∧ Done m s t' e s' :=
  ⟨fun ⟨_, h⟩ => by cases h; exact ⟨_, rfl, _, ‹_›⟩, by rintro ⟨_, rfl, _, h⟩; exact ⟨_, .count h⟩⟩
@[simp] theorem done_probe : Done (.probe v m) s t e s' ↔ Done m s t e s' :=
  ⟨fun ⟨_, h⟩ => by cases h; exact ⟨_, ‹_›⟩, fun ⟨_, h⟩ => ⟨_, .probe h⟩⟩
theorem done_andThen : Done (.andThen m f) s t e s' ↔
    ∃ t₁ e₁ s₁ t₂, Done m s t₁ e₁ s₁ ∧ Done (f e₁) s₁ t₂ e s' ∧ t = t₁ + t₂ :=
  ⟨fun ⟨_, h⟩ => by cases h with | andThen a b => exact ⟨_, _, _, _, ⟨_, a⟩, ⟨_, b⟩, rfl⟩,
   by rintro ⟨_, _, _, _, ⟨_, a⟩, ⟨_, b⟩, rfl⟩; exact ⟨_, .andThen a b⟩⟩
theorem done_isolate : Done (.isolate r m) s t e s' ↔ s' = s ∧ ∃ vs s₁, e = .ret vs ∧ Done m (.fresh r) t (.ret vs) s₁ := by
  constructor
  · rintro ⟨_, h⟩
    cases h with | isolate h same =>
    obtain ⟨rfl, _, _, rfl, rfl⟩ := restore_done.1 same.symm
    exact ⟨rfl, _, _, rfl, _, h⟩
  · rintro ⟨rfl, _, _, rfl, _, h⟩; exact ⟨_, .isolate h rfl⟩

@[simp] theorem stuck_exit : ¬Stuck (.exit e) s := nofun
@[simp] theorem stuck_fail : ¬Stuck .fail s := nofun
@[simp] theorem stuck_stuck : Stuck .stuck s := ⟨_, _, .stuck⟩
theorem stuck_eval : Stuck (.eval x env) s ↔ Stuck (step env x) s :=
  ⟨fun ⟨_, _, h⟩ => by cases h; exact ⟨_, _, ‹_›⟩, fun ⟨_, _, h⟩ => ⟨_, _, .eval h⟩⟩
theorem stuck_apply : Stuck (.apply v vs) s ↔ Stuck (enter v vs) s :=
  ⟨fun ⟨_, _, h⟩ => by cases h; exact ⟨_, _, ‹_›⟩, fun ⟨_, _, h⟩ => ⟨_, _, .apply h⟩⟩
@[simp] theorem stuck_count : Stuck (.count m) s ↔ Stuck m s :=
  ⟨fun ⟨_, _, h⟩ => by cases h; exact ⟨_, _, ‹_›⟩, fun ⟨_, _, h⟩ => ⟨_, _, .count h⟩⟩
@[simp] theorem stuck_probe : Stuck (.probe v m) s ↔ ¬Safe v ∨ Stuck m s := by
  rw [Safe, Classical.not_not]
  constructor
  · rintro ⟨_, _, h⟩
    cases h with
    | probe h => exact .inr ⟨_, _, h⟩
    | probeStuck h => exact .inl ⟨_, _, h⟩
  · rintro (⟨_, _, h⟩ | ⟨_, _, h⟩)
    · exact ⟨_, _, .probeStuck h⟩
    · exact ⟨_, _, .probe h⟩
theorem stuck_andThen : Stuck (.andThen m f) s ↔ Stuck m s ∨ ∃ t e s₁, Done m s t e s₁ ∧ Stuck (f e) s₁ := by
  constructor
  · rintro ⟨_, _, h⟩
    cases h with
    | andThen a b => exact .inr ⟨_, _, _, ⟨_, a⟩, _, _, b⟩
    | firstStuck h => exact .inl ⟨_, _, h⟩
  · rintro (⟨_, _, h⟩ | ⟨_, _, _, ⟨_, a⟩, _, _, b⟩)
    · exact ⟨_, _, .firstStuck h⟩
    · exact ⟨_, _, .andThen a b⟩
theorem stuck_isolate : Stuck (.isolate r m) s ↔
    Stuck m (.fresh r) ∨ ∃ t e s₁, Done m (.fresh r) t e s₁ ∧ ∀ vs, e ≠ .ret vs := by
  constructor
  · rintro ⟨_, _, h⟩
    cases h with | @isolate _ _ _ _ _ o _ h same =>
    cases o with
    | stuck => exact .inl ⟨_, _, h⟩
    | done e s₁ => exact .inr ⟨_, _, _, ⟨_, h⟩, by rintro _ rfl; cases same⟩
  · rintro (⟨_, _, h⟩ | ⟨_, _, _, ⟨_, h⟩, other⟩)
    · exact ⟨_, _, .isolate h rfl⟩
    · exact ⟨_, _, .isolate h (restore_stuck.2 (by grind)).symm⟩

@[simp] theorem done_check : Done (check ks vs m) s t e s' ↔ fits ks vs ∧ Done m s t e s' := by
  fun_induction check ks vs m <;> simp_all [fits]

@[simp] theorem stuck_check : Stuck (check ks vs m) s ↔ (fits ks vs → (∀ v ∈ vs, Safe v) → Stuck m s) := by
  fun_induction check ks vs m <;> simp_all [fits] <;> grind

theorem done_bind {g} : Done (m.bind g) s t e s' ↔
    (∃ t₁ vs s₁ t₂, Done m s t₁ (.ret vs) s₁ ∧ Done (g vs) s₁ t₂ e s' ∧ t = t₁ + t₂) ∨
    (Done m s t e s' ∧ ∀ vs, e ≠ .ret vs) := by
  rw [Job.bind, done_andThen]
  constructor
  · rintro ⟨_, e₁, _, _, a, b, rfl⟩
    cases e₁ with
    | ret vs => exact .inl ⟨_, _, _, _, a, b, rfl⟩
    | _ => obtain ⟨rfl, rfl, rfl⟩ := done_exit.1 b; exact .inr ⟨a, nofun⟩
  · rintro (⟨_, _, _, _, a, b, rfl⟩ | ⟨a, other⟩)
    · exact ⟨_, _, _, _, a, b, rfl⟩
    · exact ⟨_, _, _, 0, a, by cases e <;> simp_all [onReturn], rfl⟩

theorem stuck_bind {g} : Stuck (m.bind g) s ↔ Stuck m s ∨ ∃ t vs s₁, Done m s t (.ret vs) s₁ ∧ Stuck (g vs) s₁ := by
  rw [Job.bind, stuck_andThen]
  refine or_congr_right ⟨?_, fun ⟨_, _, _, a, b⟩ => ⟨_, _, _, a, b⟩⟩
  rintro ⟨_, e, _, a, b⟩
  cases e with
  | ret vs => exact ⟨_, _, _, a, b⟩
  | _ => cases stuck_exit b

theorem done_giving : Done (giving ks m) s t e s' ↔ Done m s t e s' ∧ ∀ vs, e = .ret vs → fits ks vs := by
  simp only [giving, done_bind, done_check, done_exit]
  constructor
  · grind
  · rintro ⟨a, b⟩
    cases e with
    | ret vs => exact .inl ⟨_, _, _, 0, a, ⟨b _ rfl, rfl, rfl, rfl⟩, rfl⟩
    | _ => exact .inr ⟨a, nofun⟩

theorem stuck_giving : Stuck (giving ks m) s ↔
    Stuck m s ∨ ∃ t vs s₁, Done m s t (.ret vs) s₁ ∧ ¬(fits ks vs ∧ ∀ v ∈ vs, Safe v) := by
  simp only [giving, stuck_bind, stuck_check, stuck_exit]; grind

/-- A job ends in at most one way. -/
theorem Runs.unique (h : Runs m s k t o) {k' t' e s₁ e' s₁'} (same : o = .done e s₁)
    (h' : Runs m s k' t' (.done e' s₁')) : k' = k ∧ t' = t ∧ e' = e ∧ s₁' = s₁ := by
  induction h generalizing k' t' e s₁ e' s₁' with
  | exit => cases h'; cases same; simp
  | stuck | noStore | firstStuck | probeStuck => cases same
  | eval _ ih | apply _ ih | count _ ih | effect _ ih | probe _ ih => cases h'; have := ih same ‹_›; grind
  | andThen _ _ first second =>
    cases h' with | andThen a b =>
    obtain ⟨rfl, rfl, rfl, rfl⟩ := first rfl a
    have := second same b; grind
  | isolate _ restored ih =>
    cases h' with | isolate a restored' =>
    obtain ⟨rfl, _, _, rfl, rfl⟩ := restore_done.1 restored'.symm
    obtain ⟨rfl, _, _, rfl, rfl⟩ := restore_done.1 (restored ▸ same)
    have := ih rfl a; grind

theorem Done.unique {t' s₁ s₁'} (a : Done m s t e s₁) (b : Done m s t' e' s₁') : t' = t ∧ e' = e ∧ s₁' = s₁ :=
  let ⟨_, a⟩ := a; let ⟨_, b⟩ := b; (a.unique rfl b).2

/-- What ends without a store ends in the same way with one. -/
theorem Runs.frame (h : Runs m s k t o) {e s₁} (none : s = none) (same : o = .done e s₁) :
    s₁ = .none ∧ ∀ s', Runs m s' k t (.done e s') := by
  induction h generalizing e s₁ with
  | exit => cases same; exact ⟨none, fun _ => .exit⟩
  | stuck | noStore | firstStuck | probeStuck => cases same
  | effect => cases none
  | eval _ ih => exact ⟨(ih none same).1, fun _ => .eval ((ih none same).2 _)⟩
  | apply _ ih => exact ⟨(ih none same).1, fun _ => .apply ((ih none same).2 _)⟩
  | count _ ih => exact ⟨(ih none same).1, fun _ => .count ((ih none same).2 _)⟩
  | probe _ ih => exact ⟨(ih none same).1, fun _ => .probe ((ih none same).2 _)⟩
  | andThen _ _ first second =>
    have a := first none rfl
    exact ⟨(second a.1 same).1, fun _ => .andThen (a.2 _) ((second a.1 same).2 _)⟩
  | isolate h restored =>
    obtain ⟨rfl, _, _, rfl, rfl⟩ := restore_done.1 (restored ▸ same)
    exact ⟨none, fun _ => .isolate h rfl⟩

theorem Done.frame (h : Done m none t e s') : s' = none ∧ ∀ s, Done m s t e s :=
  let ⟨_, h⟩ := h; ⟨(h.frame rfl rfl).1, fun _ => ⟨_, (h.frame rfl rfl).2 _⟩⟩

/-- Taking the store away changes nothing, or makes a job stuck. -/
theorem Runs.unframe (h : Runs m s k t o) : Stuck m none ∨ ∃ e, o = .done e s ∧ Done m none t e none := by
  induction h with
  | exit => simp
  | stuck => simp
  | noStore | effect => exact .inl ⟨_, _, .noStore⟩
  | eval _ ih => simpa only [stuck_eval, done_eval] using ih
  | apply _ ih => simpa only [stuck_apply, done_apply] using ih
  | count _ ih => simpa using ih
  | probe _ ih => simp only [stuck_probe, done_probe]; grind
  | probeStuck h => exact .inl ⟨_, _, .probeStuck h⟩
  | firstStuck _ ih => exact .inl (stuck_andThen.2 (.inl (by simpa using ih)))
  | andThen _ _ first second =>
    rcases first with stuck | ⟨_, same, a⟩
    · exact .inl (stuck_andThen.2 (.inl stuck))
    cases same
    rcases second with stuck | ⟨_, rfl, b⟩
    · exact .inl (stuck_andThen.2 (.inr ⟨_, _, _, a, stuck⟩))
    · exact .inr ⟨_, rfl, done_andThen.2 ⟨_, _, _, _, a, b, rfl⟩⟩
  | @isolate _ _ _ _ _ o _ h restored =>
    subst restored
    match o with
    | .done (.ret _) _ => exact .inr ⟨_, rfl, _, .isolate h rfl⟩
    | .done (.raise _) _ | .done .stop _ | .stuck => exact .inl ⟨_, _, .isolate h rfl⟩

/-- A job that ignores the state, and ends only by returning. -/
structure Stateless (m : Job) : Prop where
  done : ∀ {s t e s'}, Done m s t e s' → s' = s ∧ (∃ vs, e = .ret vs) ∧ ∀ s, Done m s t e s
  stuck : ∀ {s}, Stuck m s → ∀ s, Stuck m s

theorem Stateless.ret : Stateless (.ret vs) := ⟨by simp +contextual, by simp⟩
theorem Stateless.isStuck : Stateless .stuck := ⟨by simp, by simp⟩
theorem Stateless.fail : Stateless .fail := ⟨by simp, by simp⟩
theorem Stateless.isolate : Stateless (.isolate r m) :=
  ⟨by simp only [done_isolate]; grind, by simp only [stuck_isolate]; grind⟩
theorem Stateless.force : Stateless (force v) := by unfold Job.force; split; exact .isolate; exact .ret

theorem Stateless.check (h : Stateless m) : Stateless (check ks vs m) :=
  ⟨by simp only [done_check]; have := @h.done; grind, by simp only [stuck_check]; have := @h.stuck; grind⟩

theorem Stateless.andThen (first : Stateless m) (next : ∀ vs, Stateless (f (.ret vs))) : Stateless (m.andThen f) := by
  constructor
  · intro s t e s' h
    obtain ⟨_, _, _, _, a, b, rfl⟩ := done_andThen.1 h
    obtain ⟨same, ⟨_, rfl⟩, a'⟩ := first.done a
    obtain ⟨same', returns, b'⟩ := (next _).done b
    exact ⟨same'.trans same, returns, fun _ => done_andThen.2 ⟨_, _, _, _, a' _, b' _, rfl⟩⟩
  · intro s h s'
    rcases stuck_andThen.1 h with a | ⟨_, _, _, a, b⟩
    · exact stuck_andThen.2 (.inl (first.stuck a _))
    · obtain ⟨rfl, ⟨_, rfl⟩, a⟩ := first.done a
      exact stuck_andThen.2 (.inr ⟨_, _, _, a _, (next _).stuck b _⟩)

theorem Stateless.eval (h : Stateless (step env x)) : Stateless (.eval x env) :=
  ⟨by simp only [done_eval]; exact h.done, by simp only [stuck_eval]; exact h.stuck⟩

end Purec
