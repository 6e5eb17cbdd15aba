import Sound.Simulation

/-! A primitive or a case cannot tell related values apart. -/

namespace Purec

open Job

variable [World] {d : Direction} {n t : Nat} {a b : Value} {as bs : List Value}

theorem Sim.answer {answer : Answer} : Sim d n t answer.job answer.job := by
  cases answer
  · exact .ret (.one .constant)
  · exact .exit (.raise .constant)
  · exact .exit .stop
  · exact .fail
  · exact .stuck

theorem Sim.misuse {p : Primitive} : Sim d n t p.misuse p.misuse := by
  unfold Primitive.misuse; split
  · exact .check (.one (.thunk fun _ _ => .eval fun _ _ => .ret .nil)) fun _ _ => .ret (.one .constant)
  · exact .stuck

theorem Sim.onPure {p : Primitive} {answer} : Sim d n t (p.onPure answer) (p.onPure answer) := by
  unfold Primitive.onPure; split; exact .misuse; exact .answer

theorem Sim.outOfRange : Sim d n t outOfRange outOfRange := .exit (.raise (.data .nil))

theorem Sim.effect {f g : Effect} (h : ∀ as bs ledger, Pairs (Rels d n t) as bs →
    Sim d n t (f.apply ⟨as, ledger⟩).1 (g.apply ⟨bs, ledger⟩).1 ∧
    States (Rel d n t) (some (f.apply ⟨as, ledger⟩).2) (some (g.apply ⟨bs, ledger⟩).2))
    (allowed : ∀ ledger, f.isAllowed ledger = g.isAllowed ledger := by exact fun _ => rfl) :
    Sim d n t (.effect f) (.effect g) := by
  intro _ _ states
  cases states with
  | none => exact ⟨nofun, fun _ _ _ _ => ⟨_, _, .noStore⟩⟩
  | @some as bs ledger arrays =>
    have ⟨jobs, states⟩ : Sim d n t (f.perform ⟨as, ledger⟩).1 (g.perform ⟨bs, ledger⟩).1 ∧
        States (Rel d n t) (some (f.perform ⟨as, ledger⟩).2) (some (g.perform ⟨bs, ledger⟩).2) := by
      simp only [Effect.perform, allowed]; split
      · exact h _ _ ledger arrays
      · exact ⟨.stuck, .some arrays⟩
    refine ⟨fun run steps count => ?_, fun back run steps count => ?_⟩ <;> cases run with | effect run => ?_
    · exact ((jobs _ _ states).done run steps count).imp (fun ⟨back, _, _, stuck⟩ => ⟨back, _, _, .effect stuck⟩)
        fun ⟨_, _, _, ⟨_, done⟩, rest⟩ => ⟨_, _, _, ⟨_, .effect done⟩, rest⟩
    · have ⟨_, _, stuck⟩ := (jobs _ _ states).stuck back run steps count
      exact ⟨_, _, .effect stuck⟩

theorem Sim.item {α : Type} {R : α → α → Prop} {xs ys : List α} {x : Job} {f g} (h : Pairs R xs ys) (i : Nat)
    (missing : Sim d n t x x) (found : ∀ a b, R a b → Sim d n t (f a) (g b)) :
    Sim d n t (xs[i]?.elim x f) (ys[i]?.elim x g) := by
  rcases h.get i with ⟨l, r⟩ | ⟨_, _, l, r, h⟩ <;> rw [l, r]
  exact missing; exact found _ _ h

theorem Sim.ite {c : Prop} [Decidable c] {x y x' y'} (yes : Sim d n t x y) (no : Sim d n t x' y') :
    Sim d n t (if c then x else x') (if c then y else y') := by split <;> assumption

theorem Sim.onConstants {p : Primitive} {cs} (last : Rel d n t a b) :
    Sim d n t (p.onConstants cs a) (p.onConstants cs b) := by
  unfold Primitive.onConstants
  refine .ite (.ite .fail .onPure) ?_
  split
  · exact .exit (.raise last)
  · exact .force last
  · refine .ite .fail (.effect fun _ _ _ arrays => ⟨?_, .some (arrays.append (.one (.replicate last _)))⟩)
    simp only [Effect.apply, arrays.length]; exact .ret (.one .literal)
  · exact .effect fun _ _ _ arrays =>
      ⟨.item arrays _ .stuck fun _ _ cells => cells.length ▸ .ret (.one .literal), .some arrays⟩
  · exact .effect fun _ _ _ arrays => ⟨.item arrays _ .stuck fun _ _ cells =>
      .ite .outOfRange (.item cells _ .outOfRange fun _ _ cell => .ret (.one cell)), .some arrays⟩
  · refine .effect fun _ _ _ arrays => ⟨.item arrays _ .stuck fun _ _ cells => ?_, ?_⟩
    · simp only [cells.length]; exact .ite (.ret (.one .default)) .outOfRange
    · simp only [Effect.apply]; split
      · exact .some arrays
      · exact .some (arrays.modify (fun _ _ cells => cells.set last _) _)
  · exact .effect fun _ _ _ arrays => ⟨.item arrays _ .stuck fun _ _ cells => .ret (.one (.data cells)), .some arrays⟩
  · exact .effect fun _ _ _ arrays => ⟨.answer, .some arrays⟩

theorem Head.constant? (h : Head d (n + 1) t a b) : a.constant? = b.constant? := by
  rw [Head] at h
  rcases h with ⟨_, l, r⟩ | ⟨_, _, _, l, r, fields⟩ | ⟨⟨_, _, _, l⟩, ⟨_, _, _, r⟩, _⟩ <;> simp only [Value.constant?, l, r]
  cases fields n (by omega) <;> rfl

omit [World] in
theorem evaluated_of_holds {k : Kind} (strict : k ≠ .lazy) (h : k.holds a) : a.isEvaluated := by
  unfold Value.isEvaluated; unfold Kind.holds at *; cases k <;> cases same : a.unroll <;> simp_all

theorem Pairs.constants {ks} (h : Rels d (n + 1) t as bs) (l : Purec.fits ks as) (r : Purec.fits ks bs) :
    constants ks as = constants ks bs := by
  induction h generalizing ks with
  | nil => rfl
  | cons head _ ih =>
    cases ks with
    | nil => cases l
    | cons k ks =>
      simp only [Purec.fits, Bool.and_eq_true] at l r
      have same (strict : k ≠ .lazy) :=
        (head.head (evaluated_of_holds strict l.1) (evaluated_of_holds strict r.1)).constant?
      cases k <;> simp_all [Purec.constants, ih l.2 r.2]

theorem Sim.indexFrozen {i j} (array : Rel d (n + 1) t a b) (index : Rel d (n + 1) t i j) :
    Sim d n t (indexFrozen a i) (indexFrozen b j) := by
  refine .looking (index.mono (m := n) (u := t)) (by simp +contextual [Purec.indexFrozen, Value.constant?])
    (by simp +contextual [Purec.indexFrozen, Value.constant?]) fun both => ?_
  have index := index.head both.evaluated.1 both.evaluated.2
  refine .looking (array.mono (m := n) (u := t)) (by simp +contextual [Purec.indexFrozen])
    (by simp +contextual [Purec.indexFrozen]) fun head => ?_
  have head := array.head head.evaluated.1 head.evaluated.2
  rw [Head] at head
  unfold Purec.indexFrozen
  rcases head with ⟨_, l, r⟩ | ⟨_, _, _, l, r, cells⟩ | ⟨⟨_, _, _, l⟩, ⟨_, _, _, r⟩, _⟩ <;> rw [l, r, index.constant?]
  · exact .stuck
  · rcases j.constant? with _ | c
    · exact .stuck
    cases c <;> try exact .stuck
    exact .ite (.item (cells n (by omega)) _ .fail fun _ _ cell => .ret (.one cell)) .stuck
  · exact .stuck

theorem Sim.primitive {p : Primitive} (h : Rels d (n + 1) t as bs) :
    Sim d n t ((p.job as).andThen p.conclude) ((p.job bs).andThen p.conclude) := by
  refine .andThen (.test (h.fits (ks := p.operands)) (by simp +contextual [Primitive.job])
    (by simp +contextual [Primitive.job]) fun l r => ?_) fun _ _ _ _ _ _ exits => ?_
  · simp only [Primitive.job, l, r, h.constants l r]
    have indexed := Sim.indexFrozen (h.headD .default) (h.getLastD .default)
    refine .ite .stuck (.ite indexed ?_)
    cases constants p.operands bs
    · exact .ite indexed .misuse
    · exact .onConstants (h.getLastD .default).mono
  · cases exits with
    | ret h => simp only [Primitive.conclude]; cases p.result; exact .stuck; exact .check h fun _ _ => .ret h
    | raise h => exact .ite (.exit (.raise h)) .fail
    | stop => exact .ite (.exit .stop) .fail

/-- `arm` relates the arms that are chosen, given the follower's value. -/
theorem Sim.branch {type : DataType} {patterns arms arms' ρ ρ'} (h : Rel d (n + 1) t a b)
    (length : arms.length = arms'.length)
    (arm : ∀ c as bs pattern x y, a.unroll = .data c as → b.unroll = .data c bs → Rels d n t as bs →
      type.admits c as → type.admits c bs → patterns[select patterns c.tag]? = some pattern →
      arms[select patterns c.tag]? = some x → arms'[select patterns c.tag]? = some y →
      Sim d n t (.eval x (ρ ++ if pattern.isSome then as else [])) (.eval y (ρ' ++ if pattern.isSome then bs else []))) :
    Sim d n t (branch type patterns arms ρ a) (branch type patterns arms' ρ' b) := by
  refine .looking (h.mono (m := n) (u := t)) (by simp +contextual [Purec.branch])
    (by simp +contextual [Purec.branch]) fun head => ?_
  have head := h.head head.evaluated.1 head.evaluated.2
  rw [Head] at head
  rcases head with ⟨_, l, r⟩ | ⟨c, as, bs, l, r, fields⟩ | ⟨⟨_, _, _, l⟩, ⟨_, _, _, r⟩, _⟩ <;>
    simp only [Purec.branch, l, r]
  · exact .stuck
  · have fields := fields n (by omega)
    refine .test (P := type.admits c as) (Q := type.admits c bs) ?_ (by simp +contextual) (by simp +contextual)
      fun l' r' => ?_
    · unfold DataType.admits
      cases type.fields[c.tag]? with
      | none => simp [Direction.Keeps]
      | some ks => have := fields.fits (ks := ks); simp only [Direction.Keeps, Option.any_some] at *; grind
    rw [l', r']
    cases pattern : patterns[select patterns c.tag]? with
    | none => exact .stuck
    | some =>
      by_cases inside : select patterns c.tag < arms.length
      · rw [List.getElem?_eq_getElem inside, List.getElem?_eq_getElem (length ▸ inside)]
        exact arm _ _ _ _ _ _ l r fields l' r' pattern (by simp) (by simp)
      · rw [List.getElem?_eq_none (by omega), List.getElem?_eq_none (by omega)]; exact .stuck
  · exact .stuck

theorem Sim.watch : Sim d n t (.effect .watch) (.effect .watch) := .effect fun _ _ _ arrays => ⟨.ret .nil, .some arrays⟩

theorem SimNext.caught : SimNext d n t caught caught := by
  intro _ _ _ _ _ _ exits
  cases exits with
  | ret h => exact (Sim.ret (.one (.data (.one (h.headD .default))))).giving
  | raise h => exact (Sim.ret (.one (.data (.one h)))).giving
  | stop => exact .exit .stop

end Purec
