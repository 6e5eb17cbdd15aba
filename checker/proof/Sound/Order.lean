import Sound.Fundamental

/-! Simulation is transitive. At every index, and from the old program to the new, it is the order `Le`. -/

namespace Purec

open Job

variable [World] {d : Direction} {n t : Nat} {a b c : Value} {x y z : Job} {s s' s'' : State} {as bs : List Value}
  {ks : List Kind}

/-- True at every number of steps, and at every count that a follower can reach if its leader reaches `t`. -/
def Beyond (d : Direction) (t : Nat) (P : Nat → Nat → Prop) : Prop := ∀ m u, (d = .forward true → u ≤ t) → P m u

theorem Matches.trans {R T} {S : Nat → Nat → _} (first : Matches d n t R x s y s')
    (second : Beyond d t fun m u => Matches d m u (S m u) y s' z s'')
    (compose : ∀ k τ e s₁ e' s₁' k' τ' e'' s₁'', k ≤ n → R k τ e s₁ e' s₁' →
      (Beyond d (t - τ) fun m u => S (m + k') (u + τ') k' τ' e' s₁' e'' s₁'') → T k τ e s₁ e'' s₁'') :
    Matches d n t T x s z s'' := by
  by_cases excused : d = .backward ∧ Stuck z s''
  · exact .excused excused.1 excused.2
  have middle : ¬(d = .backward ∧ Stuck y s') := fun ⟨back, k, τ, run⟩ =>
    excused ⟨back, (second k τ (by simp [back])).stuck back run (Nat.le_refl _) (Nat.le_refl _)⟩
  refine ⟨fun {k τ _ _} run steps count => .inr ?_, fun back run steps count => (middle ⟨back, first.stuck back run steps count⟩).elim⟩
  obtain ⟨τ', _, _, ⟨k', run'⟩, cost, related⟩ := (first.done run steps count).resolve_left middle
  have onward m u (allowed : d = .forward true → u ≤ t - τ) :=
    ((second (m + k') (u + τ') (by grind)).done run' (by omega) (by omega)).resolve_left excused
  obtain ⟨_, _, _, done, cost', _⟩ := onward 0 0 (by simp)
  refine ⟨_, _, _, done, by grind, compose _ _ _ _ _ _ k' τ' _ _ steps related fun m u allowed => ?_⟩
  obtain ⟨_, _, _, again, _, related⟩ := onward m u allowed
  obtain ⟨_, rfl, rfl⟩ := done.unique again
  exact related

private def Composes (d : Direction) (n : Nat) : Prop :=
  ∀ t a b c, Rel d n t a b → (Beyond d t fun m u => Rel d m u b c) → Rel d n t a c

omit [World] in
private theorem pairs {α : Type} {R : Nat → Nat → α → α → Prop} {as bs cs : List α}
    (compose : ∀ a b c, R n t a b → (Beyond d t fun m u => R m u b c) → R n t a c) (first : Pairs (R n t) as bs)
    (second : Beyond d t fun m u => Pairs (R m u) bs cs) : Pairs (R n t) as cs :=
  first.trans (ι := {i : Nat × Nat // d = .forward true → i.2 ≤ t}) (S := fun i => R i.1.1 i.1.2) ⟨(0, 0), by simp⟩
    (fun i => second _ _ i.2) fun a b c h all => compose a b c h fun m u allowed => all ⟨(m, u), allowed⟩

private theorem simulations (ih : ∀ m ≤ n, Composes d m) (first : SimFrom d n t x s y s')
    (second : Beyond d t fun m u => SimFrom d m u y s' z s'') : SimFrom d n t x s z s'' := by
  refine first.trans second fun k τ _ _ _ _ _ _ _ _ _ ⟨exits, states⟩ onward => ?_
  simp only [Nat.add_sub_cancel] at onward
  have values := ih (n - k) (by omega) (t - τ)
  have ⟨shape, shape'⟩ := onward 0 0 (by simp)
  constructor
  · cases exits <;> cases shape
    · exact .ret (pairs values ‹_› fun m u h => by cases (onward m u h).1; assumption)
    · exact .raise (values _ _ _ ‹_› fun m u h => by cases (onward m u h).1; assumption)
    · exact .stop
  · cases states <;> cases shape'
    · exact .none
    · exact .some (pairs (R := Rels d) (fun _ _ _ => pairs values) ‹_› fun m u h => by cases (onward m u h).2; assumption)

private theorem heads (ih : ∀ m < n, Composes d m) (first : Head d n t a b) (second : Beyond d t fun m u => Head d m u b c) :
    Head d n t a c := by
  have shape := second 0 0 (by simp)
  rw [Head] at first shape ⊢
  rcases first with ⟨_, l, r⟩ | ⟨_, as, bs, l, r, fields⟩ | ⟨l, ⟨_, _, _, r⟩, calls⟩ <;> simp [r] at shape
  · exact .inl ⟨_, l, shape⟩
  · obtain ⟨cs, last⟩ := shape
    refine .inr (.inl ⟨_, _, cs, l, last, fun m fewer => pairs (ih m fewer t) (fields m fewer) fun k u allowed => ?_⟩)
    have := second (k + 1) u allowed
    dsimp only at this
    rw [Head] at this
    simp only [r, last] at this
    rcases this with ⟨_, ⟨⟩, _⟩ | ⟨_, _, _, ⟨⟩, ⟨⟩, fields⟩ | ⟨⟨_, _, _, ⟨⟩⟩, _⟩
    exact fields k (by omega)
  · refine .inr (.inr ⟨l, shape, fun m fewer u lower as bs arguments s s' states => ?_⟩)
    refine simulations (fun k _ => ih k (by omega)) (calls m fewer u lower _ _ arguments _ _ states) fun k v allowed => ?_
    have := second (k + 1) v (by grind)
    dsimp only at this
    rw [Head] at this
    simp only [r] at this
    rcases this with ⟨_, ⟨⟩, _⟩ | ⟨_, _, _, ⟨⟩, _⟩ | ⟨_, _, calls⟩
    exact calls k (by omega) v (Nat.le_refl _) _ _ .same _ _ .same

theorem Rel.trans (first : Rel d n t a b) (second : Beyond d t fun m u => Rel d m u b c) : Rel d n t a c := by
  induction n using Nat.strongRecOn generalizing t a b c with | _ n ih =>
  have keeps := (second 0 0 (by simp)).keeps
  simp only [Rel.eq_1 d _ _ b c] at second
  rw [Rel] at first ⊢
  refine ⟨by have := first.1; unfold Direction.Keeps at *; grind, first.2.trans (fun m u h => (second m u h).2) ?_⟩
  rintro k τ _ _ _ _ _ _ _ _ _ ⟨_, _, rfl, rfl, head⟩ onward
  obtain ⟨_, _, _, rfl, _⟩ := onward 0 0 (by simp)
  refine ⟨_, _, rfl, rfl, heads (fun m _ _ _ _ _ => ih m (by omega)) head fun m u allowed => ?_⟩
  obtain ⟨_, _, ⟨⟩, ⟨⟩, head⟩ := onward m u allowed
  simpa using head

def Akin (d : Direction) (a b : Value) : Prop := ∀ n t, Rel d n t a b

def Follows (d : Direction) (x y : Job) : Prop := ∀ s n t, SimFrom d n t x s y s

theorem Rel.akin (first : Rel d n t a b) (second : Akin d b c) : Rel d n t a c := first.trans fun m u _ => second m u

theorem Matches.follows (first : SimFrom d n t x s y s') (second : Follows d y z) : SimFrom d n t x s z s' :=
  simulations (fun _ _ _ _ _ _ => Rel.trans) first fun m u _ => second s' m u

theorem Sim.follows (first : Sim d n t x y) (second : Follows d y z) : Sim d n t x z :=
  fun _ _ states => (first _ _ states).follows second

theorem Follows.ofSim (h : ∀ n t, Sim d n t x y) : Follows d x y := fun _ n t => h n t _ _ .same

/-- Says of an old and a new thing what `P` says of a leader and a follower. -/
def Direction.orient {α : Type} (P : α → α → Prop) (old new : α) : Direction → Prop
  | .forward _ => P old new
  | .backward => P new old

/-- The new job may stand for the old. -/
def Le (d : Direction) (old new : Job) : Prop := d.orient (Follows d) old new

def ValueLe (d : Direction) (old new : Value) : Prop := d.orient (Akin d) old new

structure Eqv (d : Direction) (x y : Job) : Prop where
  le : Le d x y
  ge : Le d y x

theorem Eqv.symm (h : Eqv d x y) : Eqv d y x := ⟨h.ge, h.le⟩

theorem Eqv.ofFollows (l : Follows d x y) (r : Follows d y x) : Eqv d x y := by cases d <;> exact ⟨‹_›, ‹_›⟩

theorem Le.trans (first : Le d x y) (second : Le d y z) : Le d x z := by
  cases d
  · exact fun s n t => (first s n t).follows second
  · exact fun s n t => (second s n t).follows first

theorem Eqv.trans (first : Eqv d x y) (second : Eqv d y z) : Eqv d x z := ⟨first.le.trans second.le, second.ge.trans first.ge⟩

theorem ValueLe.trans (first : ValueLe d a b) (second : ValueLe d b c) : ValueLe d a c := by
  cases d
  · exact fun n t => (first n t).akin second
  · exact fun n t => (second n t).akin first

theorem ValueLe.ofUnroll (h : a.unroll = b.unroll) : ValueLe d a b := by
  cases d
  · exact fun _ _ => (Rel.refl a).congr rfl h.symm
  · exact fun _ _ => (Rel.refl a).congr h.symm rfl

/-- The two jobs end in the very same ways, except where the old one is stuck. -/
theorem Le.ofEnds
    (forward : ∀ {s t e s'}, Done x s t e s' → ∃ t', Done y s t' e s' ∧ (d = .forward true → t' ≤ t))
    (backward : d = .backward → ∀ s, ¬Stuck x s → ¬Stuck y s ∧ ∀ t e s', Done y s t e s' → ∃ t', Done x s t' e s') :
    Le d x y := by
  cases d <;> intro s n t
  · exact ⟨fun run _ _ => let ⟨_, done, cost⟩ := forward ⟨_, run⟩; .inr ⟨_, _, _, done, cost, .same, .same⟩, nofun⟩
  by_cases stuck : Stuck x s
  · exact .excused rfl stuck
  have ⟨safe, done⟩ := backward rfl s stuck
  exact ⟨fun run _ _ => let ⟨_, done⟩ := done _ _ _ ⟨_, run⟩; .inr ⟨_, _, _, done, nofun, .same, .same⟩,
    fun _ run _ _ => (safe ⟨_, _, run⟩).elim⟩

/-- As `ofEnds`, at the same counts. -/
theorem Le.of (forward : ∀ {s t e s'}, Done x s t e s' → Done y s t e s')
    (backward : d = .backward → ∀ s, ¬Stuck x s → ¬Stuck y s ∧ ∀ t e s', Done y s t e s' → Done x s t e s') : Le d x y :=
  .ofEnds (fun h => ⟨_, forward h, by simp⟩) fun back s h =>
    ⟨(backward back s h).1, fun _ _ _ done => ⟨_, (backward back s h).2 _ _ _ done⟩⟩

theorem Eqv.of (done : ∀ {s t e s'}, Done x s t e s' ↔ Done y s t e s') (stuck : d = .backward → ∀ s, Stuck x s ↔ Stuck y s) :
    Eqv d x y := ⟨.of done.1 (by grind), .of done.2 (by grind)⟩

theorem Eqv.rfl : Eqv d x x := .of .rfl fun _ _ => .rfl
theorem Le.rfl : Le d x x := Eqv.rfl.le
theorem Eqv.eval {e ρ} : Eqv d (.eval e ρ) (step ρ e) := .of done_eval fun _ _ => stuck_eval
theorem Eqv.apply : Eqv d (.apply a as) (enter a as) := .of done_apply fun _ _ => stuck_apply
theorem Le.stuck : Le d .stuck y := .of (by simp) (by simp)

theorem Le.steps {e e' ρ ρ'} (h : Le d (step ρ e) (step ρ' e')) : Le d (.eval e ρ) (.eval e' ρ') :=
  (Eqv.eval.le.trans h).trans Eqv.eval.ge

theorem Eqv.steps {e e' ρ ρ'} (h : Eqv d (step ρ e) (step ρ' e')) : Eqv d (.eval e ρ) (.eval e' ρ') := ⟨h.le.steps, h.ge.steps⟩

theorem Le.excused (back : d = .backward) (stuck : ∀ s, Stuck x s) : Le d x y := by
  subst back; exact fun s _ _ => .excused (Eq.refl _) (stuck s)

theorem Le.isStuck (h : Le .backward x y) (stuck : Stuck y s) : Stuck x s :=
  let ⟨k, t, run⟩ := stuck; (h s k t).stuck (Eq.refl _) run (Nat.le_refl _) (Nat.le_refl _)

theorem Le.map {F : Job → Job} (h : Le d x y) (keeps : ∀ {x y}, Follows d x y → Follows d (F x) (F y)) : Le d (F x) (F y) := by
  cases d <;> exact keeps h

theorem Le.first {f} (h : Le d x y) (next : ∀ {n t}, SimNext d n t f f) : Le d (x.andThen f) (y.andThen f) :=
  h.map (F := (·.andThen f)) fun h s n t => (h s n t).andThen next

theorem Le.isolate {r} (h : Le d x y) : Le d (.isolate r x) (.isolate r y) :=
  h.map fun h _ _ t => .isolate (fun m _ => h _ m t) .same

theorem Le.giving (h : Le d x y) : Le d (giving ks x) (giving ks y) := h.first .giving
theorem Le.count (h : Le d x y) : Le d (.count x) (.count y) := h.map fun h s n _ => .count fun u _ => h s n u

theorem Le.inMode {mode} (h : Le d x y) : Le d (inMode mode x) (inMode mode y) := by
  cases mode; exact h; exact h.giving; exact h.isolate; exact h.giving.isolate

theorem Le.next {f g} (h : ∀ s t e s', Done x s t e s' → Le d (f e) (g e)) : Le d (x.andThen f) (x.andThen g) := by
  suffices ∀ {f g}, (∀ s t e s', Done x s t e s' → Follows d (f e) (g e)) → Follows d (x.andThen f) (x.andThen g) by
    cases d <;> exact this h
  refine fun h s n t => ⟨fun run _ _ => ?_, fun back run _ _ => stuck_andThen.2 ?_⟩
  · cases run with | @andThen _ _ _ k τ _ _ _ _ _ a b =>
    rcases (h _ _ _ _ ⟨_, a⟩ _ (n - k) (t - τ)).done b (by omega) (by omega) with ⟨back, stuck⟩ | ⟨_, _, _, b, cost, rest⟩
    · exact .inl ⟨back, stuck_andThen.2 (.inr ⟨_, _, _, ⟨_, a⟩, stuck⟩)⟩
    · exact .inr ⟨_, _, _, done_andThen.2 ⟨_, _, _, _, ⟨_, a⟩, b, Eq.refl _⟩, by grind, by simpa only [Nat.sub_sub] using rest⟩
  · cases run with
    | firstStuck a => exact .inl ⟨_, _, a⟩
    | andThen a b => exact .inr ⟨_, _, _, ⟨_, a⟩, (h _ _ _ _ ⟨_, a⟩ _ n t).stuck back b (by omega) (by omega)⟩

theorem Le.bind {f g} (h : ∀ s t vs s', Done x s t (.ret vs) s' → Le d (f vs) (g vs)) : Le d (x.bind f) (x.bind g) :=
  .next fun _ _ e _ done => by cases e; exact h _ _ _ _ done; exact .rfl; exact .rfl

theorem Eqv.passed (fit : fits ks as) (safe : AllSafe d as) : Eqv d (check ks as x) x :=
  .of (by simp [fit]) (by unfold AllSafe at safe; simp only [stuck_check]; grind)

/-- After a check, the old job may assume that it passed. -/
theorem Le.assume (h : fits ks as → AllSafe d as → Le d x y) : Le d (check ks as x) y := by
  by_cases fit : fits ks as
  case neg => exact .of (by simp [fit]) (by simp [fit])
  by_cases safe : AllSafe d as
  · exact (Eqv.passed fit safe).le.trans (h fit safe)
  · unfold AllSafe at safe; exact .excused (by grind) (by simp only [stuck_check]; grind)

theorem Le.check (h : fits ks as → AllSafe d as → Le d x y) : Le d (check ks as x) (check ks as y) :=
  .assume fun fit safe => (h fit safe).trans (Eqv.passed fit safe).ge

theorem Le.uncount : Le d (.count x) x :=
  .ofEnds (by simp only [done_count]; grind) (by simp only [done_count, stuck_count]; grind)

theorem Le.recount (free : d ≠ .forward true) : Le d x (.count x) :=
  .ofEnds (by simp only [done_count]; grind) (by simp only [done_count, stuck_count]; grind)

theorem Le.ungive : Le d (Job.giving ks x) x := .of (by simp +contextual [done_giving]) (by simp only [done_giving, stuck_giving]; grind)

theorem Le.unisolate : Le d (.isolate false x) x := by
  refine .of (fun h => ?_) fun _ s safe => ?_
  · obtain ⟨same, _, _, same', done⟩ := done_isolate.1 h
    exact same ▸ same' ▸ done.frame.2 _
  rw [stuck_isolate] at safe
  refine ⟨fun ⟨_, _, run⟩ => ?_, fun _ e _ ⟨_, run⟩ => ?_⟩ <;>
    obtain ⟨_, same, done⟩ := run.unframe.resolve_left fun h => safe (.inl h) <;> cases same
  cases e with
  | ret => exact done_isolate.2 ⟨Eq.refl _, _, _, Eq.refl _, done⟩
  | _ => exact (safe (.inr ⟨_, _, _, done, nofun⟩)).elim

theorem Le.reisolate (h : Stateless x) : Le d x (.isolate false x) := by
  have := @h.done; have := @h.stuck
  refine .of (fun done => ?_) (by simp only [done_isolate, stuck_isolate]; grind)
  obtain ⟨same, ⟨_, same'⟩, done⟩ := h.done done
  exact done_isolate.2 ⟨same, _, _, same', same' ▸ done _⟩

theorem Le.unmode {mode} : Le d (Job.inMode mode x) x := by
  cases mode; exact .rfl; exact .ungive; exact .unisolate; exact Le.unisolate.trans .ungive

/-- Anything that keeps related values related takes `ValueLe` to `Le`. -/
theorem ValueLe.lift {F : Value → Job} (h : ValueLe d a b) (keeps : ∀ {n t a b}, Rel d n t a b → Sim d n t (F a) (F b)) :
    Le d (F a) (F b) := by cases d <;> exact .ofSim fun n t => keeps (h n t)

theorem Eqv.wired {σ σ' ρ ρ' τ} (l : Presents σ ρ τ) (r : Presents σ' ρ' τ) (e : Expr) :
    Eqv d (.eval (e.map σ) ρ) (.eval (e.map σ') ρ') :=
  .ofFollows (.ofSim fun _ _ => (Agree.of l r .same).eval e) (.ofSim fun _ _ => (Agree.of r l .same).eval e)

theorem Presents.eqv {σ ρ τ} (h : Presents σ ρ τ) (e : Expr) : Eqv d (.eval e τ) (.eval (e.map σ) ρ) := by
  simpa only [Expr.map_id] using Eqv.wired (d := d) .id h e

theorem Presents.akin {σ ρ τ} (h : Presents σ ρ τ) (e : Expr) :
    Akin d (allocate τ e) (allocate ρ (e.map σ)) ∧ Akin d (allocate ρ (e.map σ)) (allocate τ e) :=
  ⟨fun n t => by simpa only [Expr.map_id] using Rel.allocate (d := d) (n := n) (t := t) e fun _ _ => .of .id h .same,
   fun n t => by simpa only [Expr.map_id] using Rel.allocate (d := d) (n := n) (t := t) e fun _ _ => .of h .id .same⟩

theorem Eqv.shift {ρ more : Env} {base depth} (e : Expr) (l : ρ.length = base) (r : base + more.length = depth) :
    Eqv d (.eval e ρ) (.eval (e.shift base depth) (ρ ++ more)) := l ▸ r ▸ l ▸ Presents.shift.eqv e

end Purec
