import Check.Chain
import Sound.Derivation

/-! The checker changes the meaning that it holds only by derivations. -/

namespace Purec

private theorem bind_ok {α β} {x : Except String α} {f : α → Except String β} {b} :
    x >>= f = .ok b ↔ ∃ a, x = .ok a ∧ f a = .ok b := by cases x <;> simp [bind, Except.bind]

private theorem mapError_ok {α} {x : Except String α} {f : String → String} {a} : x.mapError f = .ok a ↔ x = .ok a := by
  cases x <;> simp [Except.mapError]

private theorem expect_ok {α what} {x : Option α} {a} : expect what x = .ok a ↔ x = some a := by
  cases x <;> simp [expect, pure, Except.pure, throw, throwThe, MonadExceptOf.throw]

variable {before after : Progress} {closed : Closed}

theorem Progress.step_sound {step} (h : before.step step = .ok after) :
    Refines { counting := false } before.meaning after.meaning := by
  simp only [Progress.step, bind_ok, expect_ok] at h
  obtain ⟨_, _, _, derived, _, _, ⟨⟩⟩ := h
  exact Derivation.sound derived

theorem Progress.steps_sound {place index steps} (h : before.steps place index steps = .ok after) :
    Refines { counting := false } before.meaning after.meaning := by
  induction steps generalizing before index <;> simp only [Progress.steps, bind_ok, mapError_ok] at h
  case nil => obtain ⟨_, _, ⟨⟩⟩ := h; exact Refines.rfl
  case cons ih => obtain ⟨_, first, rest⟩ := h; exact Refines.trans (step_sound first) (ih rest)

theorem Progress.finish_sound {steps} (h : before.finish steps = .ok closed) :
    ∃ last, closed.strict = some last ∧ last.meaning = before.meaning := by
  simp only [Progress.finish, require, bind_ok, expect_ok] at h
  obtain ⟨_, _, last, read, _, same, ⟨⟩⟩ := h
  exact ⟨last, read, Expr.same_eq (by revert same; cases last.meaning.same before.meaning <;> simp [guard, failure])⟩

theorem Progress.passes_sound {index passes} (h : before.passes index passes = .ok closed) :
    ∃ last, closed.strict = some last ∧ Refines { counting := false } before.meaning last.meaning := by
  induction passes generalizing before index with
  | nil => cases h
  | cons _ _ ih =>
    simp only [Progress.passes] at h
    split at h
    · obtain ⟨last, read, same⟩ := finish_sound (mapError_ok.1 h)
      exact ⟨last, read, same ▸ Refines.rfl⟩
    · obtain ⟨_, first, rest⟩ := bind_ok.1 h
      obtain ⟨last, read, refines⟩ := ih rest
      exact ⟨last, read, Refines.trans (steps_sound first) refines⟩

theorem checkFile_refines {file} (h : checkFile file = .ok closed) :
    ∃ certificate first last, decode file = .ok certificate ∧ certificate.program.core = some first ∧
      closed.strict = some last ∧ Refines { counting := false } first.meaning last.meaning := by
  simp only [checkFile, bind_ok, expect_ok] at h
  obtain ⟨certificate, decoded, _, _, first, read, passes⟩ := h
  obtain ⟨last, rest⟩ := Progress.passes_sound passes
  exact ⟨certificate, first, last, decoded, read, rest⟩

end Purec
