import Sound.Relation

/-! Each way of building a job keeps simulations. -/

namespace Purec

open Job

variable [World] {d : Direction} {n t k τ : Nat} {a b : Value} {x y : Job} {s s' : State} {as bs : List Value}
  {ks : List Kind}

/-- Only the backward direction needs to know that the old program's thunks are safe to force. -/
def AllSafe (d : Direction) (values : List Value) : Prop := d = .backward → ∀ v ∈ values, Safe v

/-- Two continuations simulate each other on related exits. -/
def SimNext (d : Direction) (n t : Nat) (f g : Exit → Job) : Prop :=
  ∀ m ≤ n, ∀ u ≤ t, ∀ e e', Exits (Rel d m u) e e' → Sim d m u (f e) (g e')

theorem Sim.exit {e e'} (h : Exits (Rel d n t) e e') : Sim d n t (.exit e) (.exit e') := fun _ _ states =>
  ⟨fun run _ _ => by cases run; exact .inr ⟨0, _, _, ⟨_, .exit⟩, by simp, h, states⟩, nofun⟩

theorem Sim.ret (h : Rels d n t as bs) : Sim d n t (.ret as) (.ret bs) := .exit (.ret h)

theorem Sim.fail : Sim d n t .fail y := fun _ _ _ => ⟨nofun, nofun⟩

theorem Sim.stuck : Sim d n t .stuck .stuck := fun _ _ _ => ⟨nofun, fun _ _ _ _ => stuck_stuck⟩

/-- Both sides make a test, and the new program passes if the old one does. -/
theorem Sim.test {P Q : Prop} (keeps : d.Keeps P Q) (left : ¬P → x = .stuck) (right : ¬Q → y = .stuck)
    (both : P → Q → Sim d n t x y) : Sim d n t x y := by
  unfold Direction.Keeps at keeps
  by_cases p : P <;> by_cases q : Q
  · exact both p q
  · exact fun _ _ _ => .excused (by grind) (right q ▸ stuck_stuck)
  · exact fun _ _ _ => left p ▸ ⟨nofun, by grind⟩
  · rw [left p, right q]; exact .stuck

theorem Matches.andThen {f g} (first : SimFrom d n t x s y s') (next : SimNext d n t f g) :
    SimFrom d n t (x.andThen f) s (y.andThen g) s' := by
  constructor
  · intro _ _ _ _ run _ _
    cases run with | @andThen _ _ _ k τ _ _ k' τ' _ a b =>
    rcases first.done a (by omega) (by omega) with ⟨back, stuck⟩ | ⟨_, _, _, a', cost, exits, states⟩
    · exact .inl ⟨back, stuck_andThen.2 (.inl stuck)⟩
    rcases (next _ (by omega) _ (by omega) _ _ exits _ _ states).done b (by omega) (by omega) with
      ⟨back, stuck⟩ | ⟨_, _, _, b', cost', rest⟩
    · exact .inl ⟨back, stuck_andThen.2 (.inr ⟨_, _, _, a', stuck⟩)⟩
    · exact .inr ⟨_, _, _, done_andThen.2 ⟨_, _, _, _, a', b', rfl⟩, by grind, by simpa only [Nat.sub_sub] using rest⟩
  · intro _ _ back run _ _
    rw [stuck_andThen]
    cases run with
    | firstStuck a => exact .inl (first.stuck back a ‹_› ‹_›)
    | andThen a b =>
      rcases first.done a (by omega) (by omega) with ⟨_, stuck⟩ | ⟨_, _, _, a', _, exits, states⟩
      · exact .inl stuck
      · exact .inr ⟨_, _, _, a', (next _ (by omega) _ (by omega) _ _ exits _ _ states).stuck back b (by omega) (by omega)⟩

theorem Sim.andThen {f g} (first : Sim d n t x y) (next : SimNext d n t f g) :
    Sim d n t (x.andThen f) (y.andThen g) := fun _ _ states => (first _ _ states).andThen next

theorem SimNext.onReturn {f g} (next : ∀ m ≤ n, ∀ u ≤ t, ∀ as bs, Rels d m u as bs → Sim d m u (f as) (g bs)) :
    SimNext d n t (onReturn f) (onReturn g) := by
  intro m fewer u lower _ _ exits
  cases exits with
  | ret h => exact next m fewer u lower _ _ h
  | raise h => exact .exit (.raise h)
  | stop => exact .exit .stop

theorem SimNext.onRaise {f g} (next : ∀ m ≤ n, ∀ u ≤ t, ∀ a b, Rel d m u a b → Sim d m u (f a) (g b)) :
    SimNext d n t (onRaise f) (onRaise g) := by
  intro m fewer u lower _ _ exits
  cases exits with
  | ret h => exact .ret h
  | raise h => exact next m fewer u lower _ _ h
  | stop => exact .exit .stop

theorem Sim.bind {f g} (first : Sim d n t x y)
    (next : ∀ m ≤ n, ∀ u ≤ t, ∀ as bs, Rels d m u as bs → Sim d m u (f as) (g bs)) :
    Sim d n t (x.bind f) (y.bind g) := first.andThen (.onReturn next)

/-- The leader takes a step. -/
theorem Sim.later {x'} (steps : ∀ {s k τ o}, Runs x s k τ o → ∃ k', k = k' + 1 ∧ Runs x' s k' τ o)
    (h : ∀ m < n, Sim d m t x' y) : Sim d n t x y := by
  refine fun _ _ states => ⟨fun run _ count => ?_, fun back run _ count => ?_⟩ <;>
    obtain ⟨k, rfl, rest⟩ := steps run
  · have := (h (n - 1) (by omega) _ _ states.weaken).done rest (by omega) count
    rwa [Nat.sub_sub, Nat.add_comm] at this
  · exact (h (n - 1) (by omega) _ _ states.weaken).stuck back rest (by omega) count

theorem Sim.eval {e e' ρ ρ'} (h : ∀ m < n, Sim d m t (step ρ e) (step ρ' e')) :
    Sim d n t (.eval e ρ) (.eval e' ρ') :=
  .later (fun run => by cases run; exact ⟨_, rfl, ‹_›⟩) fun m fewer _ _ states =>
    (h m fewer _ _ states).follower done_eval.2 stuck_eval.2

theorem Sim.entering (h : ∀ m < n, Sim d m t (enter a as) (enter b bs)) : Sim d n t (.apply a as) (.apply b bs) :=
  .later (fun run => by cases run; exact ⟨_, rfl, ‹_›⟩) fun m fewer _ _ states =>
    (h m fewer _ _ states).follower done_apply.2 stuck_apply.2

theorem Matches.count (h : ∀ u < t, SimFrom d n u x s y s') : SimFrom d n t (.count x) s (.count y) s' := by
  refine ⟨fun run steps _ => ?_, fun back run steps _ => ?_⟩ <;> cases run with | count run => ?_
  · refine ((h (t - 1) (by omega)).done run steps (by omega)).imp (by simp) ?_
    rintro ⟨_, _, _, done, cost, rest⟩
    exact ⟨_, _, _, done_count.2 ⟨_, rfl, done⟩, by grind, by rwa [Nat.sub_sub, Nat.add_comm] at rest⟩
  · exact stuck_count.2 ((h (t - 1) (by omega)).stuck back run steps (by omega))

theorem Sim.count (h : ∀ u < t, Sim d n u x y) : Sim d n t (.count x) (.count y) := fun _ _ states =>
  .count fun u lower => h u lower _ _ states.weaken

theorem Sim.countLeader (h : Sim d n t x y) : Sim d n t (.count x) y := by
  refine fun _ _ states => ⟨fun run steps _ => ?_, fun back run steps _ => ?_⟩ <;> cases run with | count run => ?_
  · refine ((h _ _ states).done run steps (by omega)).imp_right ?_
    exact fun ⟨_, _, _, done, cost, e, s⟩ => ⟨_, _, _, done, by grind, e.mono (·.mono), s.weaken⟩
  · exact (h _ _ states).stuck back run steps (by omega)

theorem Sim.countFollower (free : d ≠ .forward true) (h : Sim d n t x y) : Sim d n t x (.count y) := by
  refine fun _ _ states => ⟨fun run steps count => ?_, fun back run steps count => ?_⟩
  · refine ((h _ _ states).done run steps count).imp (by simp) ?_
    exact fun ⟨_, _, _, done, _, rest⟩ => ⟨_, _, _, done_count.2 ⟨_, rfl, done⟩, by grind, rest⟩
  · exact stuck_count.2 ((h _ _ states).stuck back run steps count)

theorem Matches.isolate {r} (h : ∀ m < n, SimFrom d m t x (.fresh r) y (.fresh r)) (states : States (Rel d n t) s s') :
    SimFrom d n t (.isolate r x) s (.isolate r y) s' := by
  refine ⟨fun run steps count => ?_, fun back run steps count => ?_⟩ <;> cases run with | isolate run same => ?_
  · obtain ⟨rfl, _, _, rfl, rfl⟩ := restore_done.1 same.symm
    refine ((h (n - 1) (by omega)).done run (by omega) count).imp (·.imp_right fun stuck => stuck_isolate.2 (.inl stuck)) ?_
    rintro ⟨_, _, _, done, cost, exits, _⟩
    cases exits with | ret values =>
    exact ⟨_, _, _, done_isolate.2 ⟨rfl, _, _, rfl, done⟩, cost, .ret values.weaken, states.weaken⟩
  · rename_i o
    have h := h (n - 1) (by omega)
    rw [stuck_isolate]
    cases o with
    | stuck => exact .inl (h.stuck back run (by omega) count)
    | done =>
      refine (h.done run (by omega) count).imp (·.2) fun ⟨_, _, _, done, _, exits, _⟩ => ⟨_, _, _, done, ?_⟩
      cases exits <;> first | (cases same; done) | simp

theorem Sim.isolate {r} (h : Sim d n t x y) : Sim d n t (.isolate r x) (.isolate r y) :=
  fun _ _ states => .isolate (fun _ _ => (h _ _ .fresh).weaken) states

theorem runs_check {o} (run : Runs (check ks as x) s k τ o) : (fits ks as ∧ Runs x s k τ o) ∨
    o = .stuck ∧ (¬fits ks as ∨ ∃ a ∈ as, ∃ k' < k, Runs (inspect a) none k' τ .stuck) := by
  fun_induction check ks as x with
  | case1 => exact .inl ⟨rfl, run⟩
  | case2 _ _ _ _ _ holds ih =>
    cases run with
    | probe run => have := ih run; simp only [fits, holds]; grind
    | probeStuck run => exact .inr ⟨rfl, .inr ⟨_, by simp, _, by omega, run⟩⟩
  | case3 => cases run; simp_all [fits]
  | case4 => cases run; refine .inr ⟨rfl, .inl ?_⟩; unfold fits; split <;> grind

omit [World] in
@[simp] theorem holds_lazy : Kind.lazy.holds a := by simp [Kind.holds]

omit [World] in
@[simp] theorem fits_lazy {α} {xs : List α} : fits (xs.map fun _ => .lazy) as ↔ xs.length = as.length := by
  induction xs generalizing as <;> cases as <;> simp_all [fits]

omit [World] in
theorem fits_one {k : Kind} : fits [k] as ↔ ∃ a, as = [a] ∧ k.holds a := by
  match as with
  | [] | [_] | _ :: _ :: _ => simp [fits]

omit [World] in
theorem fits_length (h : fits ks as) : ks.length = as.length := by fun_induction fits ks as <;> simp_all

theorem safe_data {c} (h : a.unroll = .data c as) : Safe a ↔ ∀ field ∈ as, Safe field := by
  rw [Safe, inspect, h]; simp

theorem safe_function {h body ρ} (same : a.unroll = .function h body ρ) : Safe a := by
  simp [Safe, inspect, force, same]

theorem safe_constant {c : Constant} : Safe c.toValue := by
  cases c <;> simp [Safe, inspect, force, Constant.toValue, Value.unroll, fits]

theorem safe_default : Safe default := safe_constant (c := default)

theorem safe_congr (h : a.unroll = b.unroll) : Safe a ↔ Safe b := by
  unfold Safe inspect force; rw [h]; cases b.unroll <;> simp

omit [World] in
theorem inspect_thunk (h : ¬a.isEvaluated) : inspect a = force a := by
  obtain ⟨_, _, h⟩ := thunk_of_unevaluated h; rw [inspect, h]

theorem Safe.force (safe : Safe a) : ¬Stuck (force a) s := by
  by_cases evaluated : a.isEvaluated
  · simp [force_evaluated evaluated]
  · exact fun stuck => safe (inspect_thunk evaluated ▸ Stateless.force.stuck stuck _)

/-- A force gives one value, which is safe if the thunk is. -/
theorem done_force {e} (h : Done (force a) s τ e s') : ∃ v, e = .ret [v] ∧ v.isEvaluated ∧ (Safe a → Safe v) := by
  by_cases evaluated : a.isEvaluated
  · rw [force_evaluated evaluated, done_exit] at h; exact ⟨a, h.2.1, evaluated, id⟩
  obtain ⟨_, _, thunk⟩ := thunk_of_unevaluated evaluated
  rw [Safe, inspect_thunk evaluated]
  simp only [force, thunk, done_isolate, done_giving, stuck_isolate, stuck_giving] at h ⊢
  obtain ⟨_, _, _, rfl, done, fit⟩ := h
  obtain ⟨v, rfl, holds⟩ := fits_one.1 (fit _ rfl)
  exact ⟨v, rfl, holds, fun safe => Classical.byContradiction fun _ => safe (.inl (.inr ⟨_, _, _, done, by simp_all⟩))⟩

/-- If a probe of the new program's value is stuck, so is one of the old program's. -/
theorem Rel.probe (h : Rel .backward n t a b) (run : Runs (inspect a) none k τ .stuck) (steps : k ≤ n) (count : τ ≤ t) :
    ¬Safe b := by
  induction n using Nat.strongRecOn generalizing a b k with | _ n ih =>
  intro safe
  rw [Rel] at h
  by_cases evaluated : a.isEvaluated
  case neg => exact safe.force (h.2.stuck rfl (inspect_thunk evaluated ▸ run) steps count)
  rw [force_evaluated evaluated] at h
  rcases h.2.done .exit (by omega) (by omega) with ⟨_, stuck⟩ | ⟨_, _, _, done, _, _, v, ⟨⟩, rfl, head⟩
  · exact safe.force stuck
  obtain ⟨_, ⟨⟩, _, keeps⟩ := done_force done
  rw [Head] at head
  rcases head with ⟨_, l, _⟩ | ⟨_, as, bs, l, r, fields⟩ | ⟨⟨_, _, _, l⟩, _⟩ <;> simp only [inspect, Job.force, l] at run
  · cases run
  · rcases runs_check run with ⟨_, ⟨⟩⟩ | ⟨_, misfit | ⟨_, member, k', _, run⟩⟩
    · simp at misfit
    obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem member
    have fields := fields k' (by omega)
    exact ih k' (by omega) (fields.getElem i inside (fields.length ▸ inside)) run (Nat.le_refl _)
      ((safe_data r).1 (keeps safe) _ (List.getElem_mem _))
  · cases run

theorem Matches.check (h : Rels d n t as bs) (next : fits ks bs → AllSafe d bs → SimFrom d n t x s y s') :
    SimFrom d n t (check ks as x) s (check ks bs y) s' := by
  by_cases excused : d = .backward ∧ Stuck (Job.check ks bs y) s'
  · exact .excused excused.1 excused.2
  have keeps := h.fits (ks := ks)
  simp only [stuck_check, Direction.Keeps] at excused keeps
  have fit : fits ks as → fits ks bs := by grind
  have safe : AllSafe d bs := by unfold AllSafe; grind
  refine ⟨fun run steps count => ?_, fun back run steps count => ?_⟩ <;> rcases runs_check run with ⟨left, run⟩ | other
  · exact ((next (fit left) safe).done run steps count).imp (by simp +contextual) (by simp [fit left])
  · cases other.1
  · exact stuck_check.2 fun _ _ => (next (fit left) safe).stuck back run steps count
  · rcases other.2 with misfit | ⟨_, member, _, _, run⟩
    · grind
    obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem member
    subst back
    cases (h.getElem i inside (h.length ▸ inside)).probe run (by omega) count (safe rfl _ (List.getElem_mem _))

theorem Sim.check (h : Rels d n t as bs) (next : fits ks bs → AllSafe d bs → Sim d n t x y) :
    Sim d n t (check ks as x) (check ks bs y) := fun _ _ states => .check h fun fit safe => next fit safe _ _ states

theorem SimNext.giving : SimNext d n t (Job.onReturn fun vs => check ks vs (.ret vs))
    (Job.onReturn fun vs => check ks vs (.ret vs)) := .onReturn fun _ _ _ _ _ _ h => .check h fun _ _ => .ret h

theorem Sim.giving (h : Sim d n t x y) : Sim d n t (giving ks x) (giving ks y) := h.andThen .giving

theorem Sim.inMode {mode} (h : Sim d n t x y) : Sim d n t (inMode mode x) (inMode mode y) := by
  cases mode; exact h; exact h.giving; exact h.isolate; exact h.giving.isolate

theorem runs_force {o} (run : Runs (force a) s k τ o) :
    (o = .stuck ∧ Runs (force a) none k τ .stuck) ∨ ∃ e, o = .done e s ∧ Runs (force a) none k τ (.done e none) := by
  unfold force at run ⊢
  split at run
  · cases run with | @isolate _ _ _ _ _ o _ run same =>
    subst same
    match o with
    | .done (.ret _) _ => exact .inr ⟨_, rfl, .isolate run rfl⟩
    | .done (.raise _) _ | .done .stop _ | .stuck => exact .inl ⟨rfl, .isolate run rfl⟩
  · cases run; exact .inr ⟨_, rfl, .exit⟩

theorem Sim.force (h : Rel d n t a b) : Sim d n t (force a) (force b) := by
  rw [Rel] at h
  refine fun _ _ states => ⟨fun run steps count => ?_, fun back run steps count => ?_⟩ <;>
    rcases runs_force run with ⟨same, alone⟩ | ⟨_, same, alone⟩ <;> cases same
  · refine (h.2.done alone steps count).imp (·.imp_right (Stateless.force.stuck · _)) ?_
    rintro ⟨_, _, _, done, cost, _, _, rfl, rfl, head⟩
    exact ⟨_, _, _, done.frame.2 _, cost, .ret (.one head.rel), states.weaken⟩
  · exact Stateless.force.stuck (h.2.stuck back alone steps count) _

theorem Rel.ofForce (keeps : d.Keeps a.isEvaluated b.isEvaluated) (h : SimFrom d n t (force a) none (force b) none) :
    Rel d n t a b := by
  rw [Rel]
  refine ⟨keeps, fun run steps count => (h.done run steps count).imp_right ?_, h.stuck⟩
  rintro ⟨_, _, _, done, cost, exits, _⟩
  obtain ⟨_, rfl, l, _⟩ := done_force ⟨_, run⟩
  obtain ⟨_, rfl, r, _⟩ := done_force done
  cases exits with | ret values =>
  exact ⟨_, _, _, done, cost, _, _, rfl, rfl, (Pairs.cons_iff.1 values).1.head l r⟩

theorem Rel.thunk {e e' ρ ρ'} (h : ∀ m < n, Sim d m t (.eval e ρ) (.eval e' ρ')) :
    Rel d n t (.thunk e ρ) (.thunk e' ρ') :=
  .ofForce (by simp [Direction.Keeps, Value.isEvaluated, Kind.holds, Value.unroll])
    (.isolate (fun m fewer => (h m fewer).giving _ _ .fresh) .none)

/-- Both sides look at a value, and are stuck on a thunk. -/
theorem Sim.looking (h : Rel d n t a b) (left : ∀ e ρ, a.unroll = .thunk e ρ → x = .stuck)
    (right : ∀ e ρ, b.unroll = .thunk e ρ → y = .stuck) (both : Head d n t a b → Sim d n t x y) : Sim d n t x y :=
  .test h.keeps (fun no => let ⟨_, _, h⟩ := thunk_of_unevaluated no; left _ _ h)
    (fun no => let ⟨_, _, h⟩ := thunk_of_unevaluated no; right _ _ h) fun l r => both (h.head l r)

theorem Sim.apply (h : Rel d n t a b) (arguments : Rels d n t as bs) : Sim d n t (.apply a as) (.apply b bs) := by
  refine .entering fun m fewer => .looking (h.mono (m := m) (u := t)) (by simp +contextual [enter])
    (by simp +contextual [enter]) fun head => ?_
  have head := h.head head.evaluated.1 head.evaluated.2
  rw [Head] at head
  rcases head with ⟨_, l, r⟩ | ⟨_, _, _, l, r, _⟩ | ⟨_, _, calls⟩
  · simp only [enter, l, r]; exact .stuck
  · simp only [enter, l, r]; exact .stuck
  · exact calls m fewer t (Nat.le_refl _) _ _ arguments.weaken

theorem Sim.applyResult {vs vs'} (h : Rels d n t vs vs') (arguments : Rels d n t as bs) :
    Sim d n t (applyResult as vs) (applyResult bs vs') := by
  match h with
  | .nil | .cons _ (.cons _ _) => exact .stuck
  | .cons h .nil => exact .apply h arguments

/-- Functions that start with the same parameters are related if they are once they have those arguments. -/
theorem Sim.supply {h h' : Header} {body body' ρ ρ' rest rest'} (ks : List Kind)
    (arguments : Rels d n t as bs)
    (then_ : ∀ m ≤ n, ∀ u ≤ t, ∀ vs vs' as bs h₁ h₁', Rels d m u vs vs' → fits ks vs' → AllSafe d vs' → Rels d m u as bs →
      Sim d m u (supply { h with parameters := h₁ } body (ρ ++ vs) rest as)
        (supply { h' with parameters := h₁' } body' (ρ' ++ vs') rest' bs)) :
    Sim d n t (supply h body ρ (ks ++ rest) as) (supply h' body' ρ' (ks ++ rest') bs) := by
  induction n using Nat.strongRecOn generalizing t ks as bs ρ ρ' h h' with | _ n fewer =>
  induction ks generalizing as bs ρ ρ' with
  | nil =>
    simpa using then_ n (Nat.le_refl _) t (Nat.le_refl _) [] [] as bs h.parameters h'.parameters .nil rfl
      (by simp [AllSafe]) arguments
  | cons k ks ih =>
    cases arguments with
    | nil =>
      refine .ret (.one (Head.function fun m _ u _ _ _ arguments => ?_).rel)
      exact fewer m ‹_› (k :: ks) arguments fun m' _ u' _ => then_ m' (by omega) u' (by omega)
    | cons first others =>
      refine .check (.one first) fun fit safe => ih others fun m _ u _ vs vs' as bs h₁ h₁' values fit' safe' arguments => ?_
      simpa using then_ m ‹_› u ‹_› (_ :: vs) (_ :: vs') as bs h₁ h₁' (.cons first.mono values)
        (by simp_all [fits]) (by simp_all [AllSafe]) arguments

theorem Sim.supplied {h h' : Header} {body body' ρ ρ'} (arguments : Rels d n t as bs)
    (bodies : Sim d n t (finish h body ρ) (finish h' body' ρ')) :
    Sim d n t (Job.supply h body ρ [] as) (Job.supply h' body' ρ' [] bs) := by
  cases arguments with
  | nil => exact bodies
  | cons first others => exact bodies.bind fun _ _ _ _ _ _ h => .applyResult h (Pairs.cons first others).weaken

theorem Rel.function {h h' : Header} {body body' ρ ρ'} (same : h.parameters = h'.parameters)
    (bodies : ∀ m < n, ∀ u ≤ t, ∀ as bs, Rels d m u as bs → fits h'.parameters bs → AllSafe d bs →
      Sim d m u (finish h body (ρ ++ as)) (finish h' body' (ρ' ++ bs))) :
    Rel d n t (.function h body ρ) (.function h' body' ρ') := by
  refine (Head.function fun m _ u _ _ _ arguments => ?_).rel
  rw [same, ← List.append_nil h'.parameters]
  exact .supply _ arguments fun m' _ u' _ _ _ _ _ _ _ values fit safe arguments =>
    .supplied arguments (bodies m' (by omega) u' (by omega) _ _ values fit safe)

theorem Sim.results {results : Option (List Kind)} (h : Sim d n t x y) :
    Sim d n t (results.elim x (Job.giving · x)) (results.elim y (Job.giving · y)) := by
  cases results; exact h; exact h.giving

theorem Sim.finish {h : Header} {counted counted' body body' ρ ρ'} (marks : d = .forward true → counted = counted')
    (bodies : ∀ u ≤ t, Sim d n u (.eval body ρ) (.eval body' ρ')) :
    Sim d n t (finish { h with counted } body ρ) (finish { h with counted := counted' } body' ρ') := by
  cases counted <;> cases counted'
  · exact (bodies t (Nat.le_refl _)).results.inMode
  · exact .countFollower (by grind) (bodies t (Nat.le_refl _)).results.inMode
  · exact .countLeader (bodies t (Nat.le_refl _)).results.inMode
  · exact .count fun u _ => (bodies u (by omega)).results.inMode

end Purec
