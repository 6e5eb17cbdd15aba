import Check.Motion
import Sound.Bindings

/-! Moving a binding. -/

namespace Purec

open Job

variable {Γ : Context} {old new e : Expr} {binding : Binding}

section
variable [World] {d : Direction} {ρ vs : Env} {p : Primitive}

theorem bind_inside {ks second body base depth} {more : Env} (l : ρ.length = base) (r : base + more.length = depth) :
    Eqv d ((eval second (ρ ++ more)).bind fun vs => check ks vs (.eval body (ρ ++ vs)))
      (.eval (.bind ks second (body.shift base depth)) (ρ ++ more)) := by
  subst l r
  refine .trans ?_ Eqv.eval.symm
  exact .bind fun vs => .check fun _ => (Presents.shift.append vs).eqv _

theorem flatten_eqv (holds : Γ.Holds d ρ) (h : Rewrite.flatten Γ old = some new) : Eqv d (.eval old ρ) (.eval new ρ) := by
  unfold Rewrite.flatten at h
  split at h <;> cases h <;> refine .steps ((Same.eval.bind fun _ => .rfl).eqv.trans ?_)
  · exact Same.assoc.eqv.trans (.bind fun _ => Same.checkBind.eqv.trans (.check fun fit => bind_inside holds.length (by rw [fits_length fit])))
  · exact Same.checkBind.eqv.trans (.check fun _ => bind_inside holds.length (by simp))

theorem copies_eqv {first copied plain} (holds : Γ.Holds d ρ) (h : Γ.copies first copied plain) :
    Eqv d (.eval copied ρ) (.eval plain ρ) := by
  simp only [Context.copies, ← holds.length, Option.any_eq_true, Bool.and_eq_true, List.all_eq_true] at h
  obtain ⟨⟨definitions, body⟩, peeled, each, bodies⟩ := h
  obtain ⟨vs, defines, same⟩ := peel_sound peeled
  have linked : Linked d (linkBack ρ.length first definitions.length) (ρ ++ vs) ρ := .of fun l l' found => by
    unfold linkBack at found
    split at found
    · cases found; exact .inl (Atom.value_append (by simpa [Atom.below]))
    split at found <;> cases found
    have inside : l - ρ.length < definitions.length := by omega
    obtain ⟨⟨_, _⟩, defined, renames⟩ := each (definitions[l - ρ.length], l - ρ.length) (by simp [List.mem_zipIdx_iff_getElem?])
    refine .inr ⟨_, _, ?_, holds.definition defined, renames⟩
    have := defines.length
    rw [show (Atom.var l).value (ρ ++ vs) = vs[l - ρ.length] by simp only [Atom.value]; grind]
    exact defines.getElem _ _ _
  refine (same.eqv.trans (.passed (by simp) (linked.safe holds.safe fun i _ => ?_))).trans
    (linked.eqv (by simpa [defines.length] using bodies))
  have := defines.length
  exact ⟨first + i, by simp only [linkBack]; grind⟩

omit [World] in
theorem raw_constants {ks} (raw : ks.all Kind.isRaw) (fit : fits ks vs) : ∃ cs, constants ks vs = some cs := by
  induction ks generalizing vs with
  | nil => exact ⟨[], by simp [constants]⟩
  | cons k ks ih =>
    cases vs with
    | nil => cases fit
    | cons v vs =>
      simp only [fits, List.all_cons, Bool.and_eq_true] at fit raw
      obtain ⟨_, rest⟩ := ih raw.2 fit.2
      have head := fit.1
      unfold Kind.holds at head
      cases k <;> (try cases raw.1) <;> cases shape : v.unroll <;> simp [shape] at head <;>
        simp [constants, Value.constant?, shape, rest]

/-- A cheap primitive gives a constant of its kind, perhaps after a probe. -/
theorem Primitive.job_cheap {kind} (cheap : p.behaviour = .cheap) (plain : p.role ≠ .index ∧ p.role ≠ .throw)
    (result : p.result = some kind) (fit : fits p.operands vs) :
    ∃ (probed : Env) (c : Constant), p.job vs = probing probed (ret [c.toValue]) ∧ kind.holds c.toValue ∧ (p.isInert → probed = []) := by
  have zero : kind.holds kind.zero.toValue := by cases kind <;> rfl
  have misuse : p.misuse = probing [.thunk (.ret []) []] (ret [kind.zero.toValue]) := by simp [Primitive.misuse, cheap, result, probing]
  have pure : p.hasEffect = false := by simp [hasEffect, cheap]
  simp only [Primitive.job, fit, plain, pure, onConstants, Bool.not_true, Bool.not_false, Bool.false_eq_true, and_false, if_false, if_true]
  cases ready : constants p.operands vs with
  | none =>
    refine ⟨_, _, misuse, zero, fun inert => ?_⟩
    simpa [ready] using raw_constants (Bool.and_eq_true _ _ ▸ inert).2 fit
  | some cs =>
    have : (∃ c, p.compute cs = .value c ∧ kind.holds c.toValue) ∨ p.compute cs = .stuck ∧ ¬p.isInert := by
      simp only [Primitive.compute, result, cheap, Option.getD_some, reduceCtorEq, if_false]
      repeat' split
      all_goals simp [*]
    rcases this with ⟨c, computed, holds⟩ | ⟨computed, alive⟩ <;> simp only [Option.elim, computed]
    exact ⟨[], c, rfl, holds, fun _ => rfl⟩; exact ⟨_, _, misuse, zero, (alive · |>.elim)⟩

/-- The binding gives these values after these probes, whatever lies inside it. -/
def Binding.Gives (binding : Binding) (ρ vs probed : Env) : Prop :=
  vs.length = binding.size ∧ ∀ body, Same (.eval (binding.around body) ρ) (probing probed (.eval body (ρ ++ vs)))

theorem Context.Holds.allocates (holds : Γ.Holds d ρ) (h : binding.allocates) :
    ∃ vs, binding.Gives ρ vs vs ∧ (binding.isInert → AllSafe d vs) := by
  cases binding with
  | single kind rhs =>
    refine ⟨[allocate ρ rhs], ⟨rfl, fun _ => (Same.bindAllocation (Expr.allocates.isAllocation h)).trans ?_⟩,
      fun inert back _ member => List.mem_singleton.1 member ▸ ?_⟩
    · constructor <;> simp [fits, Expr.allocates.holds h]
    cases rhs <;> first | (cases inert; done) | (cases h; done) | skip
    · exact (safe_data rfl).2 (holds.safe.values _ back)
    · exact safe_function rfl
  | recursive ds =>
    refine ⟨Purec.members ds ρ, ⟨members_length, fun _ => Same.eval.trans ?_⟩, fun inert _ _ member => ?_⟩
    · constructor <;> simp only [Binding.around, step, done_check, stuck_check, fits_lazy] <;> simp
    obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem member
    have function := List.all_eq_true.1 inert _ (List.getElem_mem (n := i) (by simpa using inside))
    split at function <;> try cases function
    rename_i same
    exact safe_function (by rw [members_unroll, same]; rfl)

theorem Context.Holds.cheap (holds : Γ.Holds d ρ) (h : binding.isCheap Γ) :
    ∃ vs probed, binding.Gives ρ vs probed ∧ (binding.isInert → AllSafe d probed) := by
  unfold Binding.isCheap at h
  split at h
  case h_2 => exact let ⟨_, h⟩ := holds.allocates h; ⟨_, _, h⟩
  simp only [Bool.and_eq_true, bne_iff_ne, Option.any_eq_true, decide_eq_true_eq] at h
  obtain ⟨⟨⟨⟨cheap, notIndex⟩, notThrow⟩, kind, result, within⟩, kinds⟩ := h
  obtain ⟨probed, c, job, fit, none⟩ := Primitive.job_cheap cheap ⟨notIndex, notThrow⟩ result (holds.haveKinds kinds)
  refine ⟨[c.toValue], probed, ⟨rfl, fun _ => Same.eval.trans ((Same.eval.bind fun _ => .rfl).trans ?_)⟩,
    fun inert => by simp [AllSafe, none inert]⟩
  simp only [step, job]
  refine ((Same.checkThen.trans Same.exitThen.check).bind fun _ => .rfl).trans (Same.checkBind.trans (.check ?_))
  simp only [Primitive.conclude, result, Option.elim]
  refine (Same.checkBind.trans Same.retBind.check).trans ?_
  constructor <;> simp [fits, fit, Kind.holds_within fit within, safe_constant]

theorem Binding.Gives.starts {probed} (gives : binding.Gives ρ vs probed) (wrong : ¬∀ v ∈ probed, Safe v) (h : binding.starts e) (s) :
    Stuck (.eval e ρ) s := by
  have here {body e s} (same : (binding.around body).same e) : Stuck (.eval e ρ) s :=
    Expr.same_eq same ▸ (gives.2 _).stuck.2 (stuck_check.2 fun _ safe => (wrong safe).elim)
  fun_induction Binding.starts binding e generalizing s
  next ih => exact (Bool.or_eq_true _ _ ▸ h).elim here fun h => stuck_eval.2 (stuck_bind.2 (.inl (ih h _)))
  · exact here h
  next ih => exact (stuck_allocation rfl).2 fun safe => safe (stuck_isolate.2 (.inl (stuck_giving.2 (.inl (ih h _)))))
  · cases h

theorem Stateless.primitive {operands} (pure : p.hasEffect = false) : Stateless (.eval (.primitive p operands) ρ) := by
  refine .eval (.andThen ?_ fun _ => ?_)
  · rcases Primitive.job_pure (vs := operands.map (·.value ρ)) pure with same | ⟨_, _, _, same⟩ | ⟨same, _⟩ <;> rw [same]
    exact .isStuck; exact Stateless.ret.check; exact .fail
  · simp only [Primitive.conclude]; cases p.result; exact .isStuck; exact Stateless.ret.check

end

theorem flatten_sound (h : Rewrite.flatten Γ old = some new) : Refines Γ old new := fun holds => (flatten_eqv holds h).le

theorem commute_sound (h : Rewrite.commute Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.commute at h
  split at h <;> cases h
  rename_i a type patterns arms _
  have blocked {f y} : Le d (Job.stuck.bind f) y := .of (by simp [done_bind]) (by simp [stuck_bind])
  refine .steps ((Same.eval.bind fun _ => .rfl).le.trans ?_)
  rcases holds.branch a type patterns with stuck | ⟨i, _, vs, found, inner, taken⟩
  · simp only [step, stuck]; exact blocked
  simp only [step, taken, List.getElem?_zipWith, found]
  cases arms[i]?
  · exact blocked
  · exact (bind_inside holds.length (by simp [← inner.length, holds.length])).le

theorem nest_sound (h : Rewrite.nest Γ old = some new) : Refines Γ old new := by
  obtain ⟨_, flattened, same⟩ := (Option.any_eq_true _ _).1 (Option.filter_eq_some_iff.1 h).2
  exact fun holds => Expr.same_eq same ▸ (flatten_eqv holds flattened).ge

theorem share_sound {first} (h : Rewrite.share Γ first old = some new) : Refines Γ old new :=
  fun holds => (copies_eqv holds (Option.filter_eq_some_iff.1 h).2).le

theorem copy_sound {first} (h : Rewrite.copy Γ first binding old = some new) : Refines Γ old new := by
  simp only [Rewrite.copy, Option.filter_eq_some_iff] at h
  exact fun holds => (copies_eqv holds h.2).ge

theorem introduce_sound {thunk} (h : Rewrite.introduce Γ binding thunk old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  simp only [Rewrite.introduce, Option.ite_none_right_eq_some, Option.some.injEq, Bool.or_eq_true, Bool.and_eq_true,
    Option.any_eq_true, decide_eq_true_eq] at h
  obtain ⟨⟨cheap, reached⟩, rfl⟩ := h
  obtain ⟨vs, probed, gives, harmless⟩ := holds.cheap cheap
  by_cases safe : AllSafe d probed
  · exact ((Eqv.shift old holds.length (gives.1 ▸ rfl : _ = Γ.depth + binding.size)).le.trans (Eqv.passed (by simp) safe).ge).trans
      (gives.2 _).symm.le
  obtain ⟨back, wrong⟩ := Classical.not_imp.1 safe
  rcases reached with (inert | starts) | ⟨⟨_, _⟩, defined, ⟨last, allocation⟩, starts⟩
  · cases safe (harmless inert)
  · exact .excused back (gives.starts wrong starts)
  obtain ⟨outer, inner, same, length, value⟩ := holds.definition defined
  obtain rfl : inner = [] := List.length_eq_zero_iff.1 (by have := holds.length; simp_all)
  obtain rfl : ρ = outer := by simpa using same
  cases (stuck_allocation allocation).1 (gives.starts wrong starts none)
    ((safe_congr (by rw [value, unroll_allocate])).1 (holds.safe.value back thunk))

theorem reuse_sound {earlier} (h : Rewrite.reuse Γ earlier old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  unfold Rewrite.reuse at h
  split at h <;> simp only [Option.ite_none_right_eq_some, Option.some.injEq, Bool.and_eq_true, Option.any_eq_true,
    Bool.not_eq_true', List.all_eq_true, reduceCtorEq] at h
  obtain ⟨⟨pure, ⟨_, _⟩, found, same, below⟩, rfl⟩ := h
  cases Expr.same_eq same
  obtain ⟨outer, inner, rfl, rfl, _, _, _, done⟩ := holds.origin found
  refine .trans (.steps ?_) (((Stateless.primitive pure).again done).trans (by exact (Eqv.eval (e := .ret [earlier])).ge))
  simp only [step, List.map_congr_left fun a member => Atom.value_append (more := inner) (below a member)]
  exact .rfl

end Purec
