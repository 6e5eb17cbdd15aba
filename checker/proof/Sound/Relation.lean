import Sound.Pairs
import Sound.Runs

/-!
The logical relation. A *follower* simulates a *leader* if it matches whatever the leader does within `n` steps and
a count of `t`. A rewrite is sound if it is a simulation in both directions:

- forward, the old program leads: if it ends, the new one ends in the same way;
- backward, the new program leads: if it ends or is stuck, the old one does the same, or is stuck.
-/

namespace Purec

open Job

inductive Direction
  /-- With `counting`, the follower's count must be no greater than the leader's. -/
  | forward (counting : Bool)
  | backward
  deriving DecidableEq

/-- What is true of the old program is true of the new. -/
def Direction.Keeps (d : Direction) (leader follower : Prop) : Prop :=
  if d = .backward then follower → leader else leader → follower

abbrev Value.isEvaluated (value : Value) : Bool := Kind.value.holds value

inductive Exits (R : Value → Value → Prop) : Exit → Exit → Prop
  | ret {as bs} : Pairs R as bs → Exits R (.ret as) (.ret bs)
  | raise {a b} : R a b → Exits R (.raise a) (.raise b)
  | stop : Exits R .stop .stop

variable [World]

inductive States (R : Value → Value → Prop) : State → State → Prop
  | none : States R none none
  | some {as bs ledger} : Pairs (Pairs R) as bs → States R (some ⟨as, ledger⟩) (some ⟨bs, ledger⟩)

/-- `R` relates the two ends, given the leader's costs. -/
structure Matches (d : Direction) (n t : Nat) (R : Nat → Nat → Exit → State → Exit → State → Prop)
    (a : Job) (s : State) (b : Job) (s' : State) : Prop where
  done : ∀ {k τ e s₁}, Runs a s k τ (.done e s₁) → k ≤ n → τ ≤ t →
    (d = .backward ∧ Stuck b s') ∨ ∃ τ' e' s₁', Done b s' τ' e' s₁' ∧ (d = .forward true → τ' ≤ τ) ∧ R k τ e s₁ e' s₁'
  stuck : ∀ {k τ}, d = .backward → Runs a s k τ .stuck → k ≤ n → τ ≤ t → Stuck b s'

mutual

/-- Values or thunks that give related values when forced. A thunk may become a value, but not the reverse. -/
def Rel (d : Direction) (n t : Nat) (a b : Value) : Prop :=
  d.Keeps a.isEvaluated b.isEvaluated ∧
  Matches d n t (fun k τ e _ e' _ => ∃ v v', e = .ret [v] ∧ e' = .ret [v'] ∧ Head d (n - k) (t - τ) v v')
    (force a) none (force b) none
termination_by (n, 1)
decreasing_by rw [Prod.lex_def]; omega

/-- Values that are related, and evaluated. -/
def Head (d : Direction) (n t : Nat) (a b : Value) : Prop :=
  (∃ c, a.unroll = .constant c ∧ b.unroll = .constant c) ∨
  (∃ c as bs, a.unroll = .data c as ∧ b.unroll = .data c bs ∧ ∀ m, m < n → Pairs (Rel d m t) as bs) ∨
  ((∃ h x ρ, a.unroll = .function h x ρ) ∧ (∃ h x ρ, b.unroll = .function h x ρ) ∧
    ∀ m, m < n → ∀ u, u ≤ t → ∀ as bs, Pairs (Rel d m u) as bs → ∀ s s', States (Rel d m u) s s' →
      Matches d m u (fun k τ e s e' s' => Exits (Rel d (m - k) (u - τ)) e e' ∧ States (Rel d (m - k) (u - τ)) s s')
        (enter a as) s (enter b bs) s')
termination_by (n, 0)
decreasing_by all_goals (rw [Prod.lex_def]; omega)

end

abbrev Rels (d : Direction) (n t : Nat) := Pairs (Rel d n t)

/-- The follower simulates the leader from these two states. -/
abbrev SimFrom (d : Direction) (n t : Nat) :=
  Matches d n t fun k τ e s e' s' => Exits (Rel d (n - k) (t - τ)) e e' ∧ States (Rel d (n - k) (t - τ)) s s'

def Sim (d : Direction) (n t : Nat) (a b : Job) : Prop := ∀ s s', States (Rel d n t) s s' → SimFrom d n t a s b s'

variable {d : Direction} {n m t u : Nat} {a b : Value} {x y : Job} {s s' : State} {as bs : List Value}
  {R S : Value → Value → Prop}

omit [World] in
theorem Exits.mono {e e'} (h : Exits R e e') (weaker : ∀ {a b}, R a b → S a b) : Exits S e e' := by
  cases h with
  | ret h => exact .ret (h.mono weaker)
  | raise h => exact .raise (weaker h)
  | stop => exact .stop

theorem States.mono (h : States R s s') (weaker : ∀ {a b}, R a b → S a b) : States S s s' := by
  cases h with
  | none => exact .none
  | some h => exact .some (h.mono (·.mono weaker))

theorem States.fresh {r} : States R (.fresh r) (.fresh r) := by
  cases r; exact .none; exact .some .nil

theorem Matches.mono {R S} (h : Matches d n t R x s y s') (fewer : m ≤ n) (lower : u ≤ t)
    (weaker : ∀ k τ e s e' s', k ≤ m → τ ≤ u → R k τ e s e' s' → S k τ e s e' s') : Matches d m u S x s y s' where
  done run steps count := (h.done run (by omega) (by omega)).imp_right
    fun ⟨_, _, _, done, cost, r⟩ => ⟨_, _, _, done, cost, weaker _ _ _ _ _ _ steps count r⟩
  stuck back run _ _ := h.stuck back run (by omega) (by omega)

/-- The follower may be replaced by a job that does all that it does. -/
theorem Matches.follower {R y'} (h : Matches d n t R x s y s')
    (done : ∀ {t e s₁}, Done y s' t e s₁ → Done y' s' t e s₁) (stuck : Stuck y s' → Stuck y' s') :
    Matches d n t R x s y' s' where
  done run steps count := (h.done run steps count).imp (·.imp_right stuck)
    fun ⟨_, _, _, a, rest⟩ => ⟨_, _, _, done a, rest⟩
  stuck back run steps count := stuck (h.stuck back run steps count)

theorem Matches.excused {R} (back : d = .backward) (stuck : Stuck y s') : Matches d n t R x s y s' :=
  ⟨fun _ _ _ => .inl ⟨back, stuck⟩, fun _ _ _ _ => stuck⟩

private theorem head_mono (ih : ∀ k < m, ∀ {a b}, Rel d k t a b → Rel d k u a b) (h : Head d n t a b)
    (fewer : m ≤ n) (lower : u ≤ t) : Head d m u a b := by
  rw [Head] at h ⊢
  refine h.imp_right (Or.imp ?_ ?_)
  · exact fun ⟨c, as, bs, l, r, h⟩ => ⟨c, as, bs, l, r, fun k _ => (h k (by omega)).mono (ih k ‹_›)⟩
  · exact fun ⟨l, r, h⟩ => ⟨l, r, fun k _ v _ => h k (by omega) v (by omega)⟩

theorem Rel.mono (h : Rel d n t a b) (fewer : m ≤ n := by omega) (lower : u ≤ t := by omega) : Rel d m u a b := by
  induction m using Nat.strongRecOn generalizing n t u a b with | _ m ih =>
  rw [Rel] at h ⊢
  refine ⟨h.1, h.2.mono fewer lower fun k τ _ _ _ _ _ _ ⟨v, v', l, r, h⟩ => ⟨v, v', l, r, ?_⟩⟩
  exact head_mono (fun j _ _ _ h => ih j (by omega) h (Nat.le_refl _) (by omega)) h (by omega) (by omega)

theorem Head.mono (h : Head d n t a b) (fewer : m ≤ n := by omega) (lower : u ≤ t := by omega) : Head d m u a b :=
  head_mono (fun _ _ _ _ h => h.mono) h fewer lower

theorem Pairs.weaken (h : Rels d n t as bs) (fewer : m ≤ n := by omega) (lower : u ≤ t := by omega) :
    Rels d m u as bs := h.mono (·.mono fewer lower)

theorem States.weaken (h : States (Rel d n t) s s') (fewer : m ≤ n := by omega) (lower : u ≤ t := by omega) :
    States (Rel d m u) s s' := h.mono (·.mono fewer lower)

theorem Matches.weaken (h : SimFrom d n t x s y s') (fewer : m ≤ n := by omega) (lower : u ≤ t := by omega) :
    SimFrom d m u x s y s' :=
  h.mono fewer lower fun _ _ _ _ _ _ _ _ ⟨e, s⟩ => ⟨e.mono (·.mono), s.weaken⟩

omit [World] in
theorem unroll_not_member {ds i ρ} : a.unroll ≠ .member ds i ρ := by
  unfold Value.unroll; split
  · unfold allocate; split <;> nofun
  · grind

omit [World] in
@[simp] theorem unroll_unroll : a.unroll.unroll = a.unroll := by
  have := @unroll_not_member a
  cases h : a.unroll <;> first | rfl | cases this h

omit [World] in
@[simp] theorem unroll_allocate {ρ e} : (allocate ρ e).unroll = allocate ρ e := by cases e <;> rfl

omit [World] in
theorem force_evaluated (h : a.isEvaluated) : force a = .ret [a] := by
  unfold force; split <;> simp_all [Value.isEvaluated, Kind.holds]

omit [World] in
theorem thunk_of_unevaluated (h : ¬a.isEvaluated) : ∃ body ρ, a.unroll = .thunk body ρ := by
  cases same : a.unroll <;> simp_all [Kind.holds]

theorem Head.evaluated (h : Head d n t a b) : a.isEvaluated ∧ b.isEvaluated := by
  rw [Head] at h
  rcases h with ⟨_, l, r⟩ | ⟨_, _, _, l, r, _⟩ | ⟨⟨_, _, _, l⟩, ⟨_, _, _, r⟩, _⟩ <;> simp [Kind.holds, l, r]

theorem Head.rel (h : Head d n t a b) : Rel d n t a b := by
  have ⟨l, r⟩ := h.evaluated
  rw [Rel, force_evaluated l, force_evaluated r]
  refine ⟨by simp [Direction.Keeps, l, r], fun run _ _ => ?_, nofun⟩
  cases run
  exact .inr ⟨0, _, _, ⟨_, .exit⟩, by simp, _, _, rfl, rfl, h⟩

theorem Rel.keeps (h : Rel d n t a b) : d.Keeps a.isEvaluated b.isEvaluated := by rw [Rel] at h; exact h.1

theorem Rel.head (h : Rel d n t a b) (l : a.isEvaluated) (r : b.isEvaluated) : Head d n t a b := by
  rw [Rel, force_evaluated l, force_evaluated r] at h
  have := h.2.done .exit (by omega) (by omega)
  simp only [stuck_exit, and_false, done_exit, false_or] at this
  obtain ⟨_, _, _, ⟨_, rfl, _⟩, _, _, _, ⟨⟩, ⟨⟩, h⟩ := this
  exact h

theorem Head.data {c} (h : ∀ m < n, Rels d m t as bs) : Head d n t (.data c as) (.data c bs) := by
  rw [Head]; exact .inr (.inl ⟨_, _, _, rfl, rfl, h⟩)

theorem Rel.data {c} (h : Rels d n t as bs) : Rel d n t (.data c as) (.data c bs) :=
  (Head.data fun _ _ => h.weaken).rel

theorem Rel.default : Rel d n t default default := .data .nil

theorem Rel.literal {c} : Rel d n t (.constant c) (.constant c) := Head.rel (by rw [Head]; exact .inl ⟨_, rfl, rfl⟩)

theorem Rel.constant {c : Constant} : Rel d n t c.toValue c.toValue := by
  cases c <;> first | exact .data .nil | exact .literal

theorem Head.function {h x ρ h' x' ρ'} (calls : ∀ m < n, ∀ u ≤ t, ∀ as bs, Rels d m u as bs →
    Sim d m u (supply h x ρ h.parameters as) (supply h' x' ρ' h'.parameters bs)) :
    Head d n t (.function h x ρ) (.function h' x' ρ') := by
  rw [Head]; exact .inr (.inr ⟨⟨_, _, _, rfl⟩, ⟨_, _, _, rfl⟩, calls⟩)

/-- The relation sees a value only through `unroll`. -/
theorem Head.congr {a' b'} (h : Head d n t a b) (l : a'.unroll = a.unroll) (r : b'.unroll = b.unroll) :
    Head d n t a' b' := by
  rw [Head] at h ⊢; unfold enter at h ⊢; rwa [l, r]

omit [World] in
theorem holds_congr {k : Kind} (h : a.unroll = b.unroll) : k.holds a = k.holds b := by unfold Kind.holds; rw [h]

theorem Rel.congr {a' b'} (h : Rel d n t a b) (l : a'.unroll = a.unroll) (r : b'.unroll = b.unroll) :
    Rel d n t a' b' := by
  have same {a a' : Value} (h : a'.unroll = a.unroll) : force a' = force a ∨ force a' = .ret [a'] ∧ force a = .ret [a] := by
    unfold force; rw [h]; split <;> simp
  have left {b} (h : Rel d n t a b) : Rel d n t a' b := by
    rw [Rel] at h ⊢
    refine ⟨by simpa only [holds_congr l] using h.1, ?_⟩
    rcases same l with same | ⟨new, old⟩
    · exact same ▸ h.2
    rw [old] at h; rw [new]
    refine ⟨fun run steps count => ?_, nofun⟩
    cases run
    refine (h.2.done .exit steps count).imp_right ?_
    rintro ⟨_, _, _, done, cost, _, _, ⟨⟩, rfl, h⟩
    exact ⟨_, _, _, done, cost, _, _, rfl, rfl, h.congr l rfl⟩
  have h := left h
  rw [Rel] at h ⊢
  refine ⟨by simpa only [holds_congr r] using h.1, ?_⟩
  rcases same r with same | ⟨new, old⟩
  · exact same ▸ h.2
  rw [old] at h; rw [new]
  refine ⟨fun run steps count => .inr ?_, fun back run steps count => (stuck_exit (h.2.stuck back run steps count)).elim⟩
  have := h.2.done run steps count
  simp only [stuck_exit, and_false, done_exit, false_or] at this
  obtain ⟨_, _, _, ⟨_, rfl, _⟩, _, _, _, rfl, ⟨⟩, h⟩ := this
  exact ⟨0, _, _, ⟨_, .exit⟩, by simp, _, _, rfl, rfl, h.congr rfl r⟩

theorem Rel.holds {k : Kind} (h : Rel d n t a b) : d.Keeps (k.holds a) (k.holds b) := by
  by_cases lazy : k = .lazy
  · simp [lazy, Direction.Keeps, Kind.holds]
  have evaluated (v : Value) : k.holds v → v.isEvaluated := by
    unfold Value.isEvaluated Kind.holds; cases k <;> cases v.unroll <;> simp_all
  have same (l : a.isEvaluated) (r : b.isEvaluated) : k.holds a = k.holds b := by
    have h := h.head l r
    rw [Head] at h
    rcases h with ⟨_, l, r⟩ | ⟨_, _, _, l, r, _⟩ | ⟨⟨_, _, _, l⟩, ⟨_, _, _, r⟩, _⟩ <;>
      cases k <;> simp [Kind.holds, l, r]
  have := h.keeps
  unfold Direction.Keeps at *; grind

theorem Pairs.fits {ks} (h : Rels d n t as bs) : d.Keeps (fits ks as) (fits ks bs) := by
  induction h generalizing ks with
  | nil => simp [Direction.Keeps]
  | cons head _ ih =>
    cases ks with
    | nil => simp [Direction.Keeps, Purec.fits]
    | cons k ks =>
      have := head.holds (k := k); have := @ih ks
      simp only [Purec.fits, Direction.Keeps] at *; grind

end Purec
