import Sound.Bindings

/-! Moving a binding. -/

namespace Purec

open Job

variable {Γ : Context} {old new : Expr}

theorem flatten_sound (h : Rewrite.flatten Γ old = some new) : Refines Γ old new := by
  intro _ d ρ holds
  have inside {ks second body} {more : Env} {count} (length : count = more.length) :
      Le d ((eval second (ρ ++ more)).bind fun vs => check ks vs (.eval body (ρ ++ vs)))
        (.eval (.bind ks second (body.shift Γ.depth (Γ.depth + count))) (ρ ++ more)) := by
    rw [← holds.length, length]
    refine .trans ?_ Eqv.eval.ge
    exact .bind fun _ _ vs _ _ => .check fun _ _ => ((Presents.shift.append vs).eqv _).le
  unfold Rewrite.flatten at h
  split at h <;> cases h <;> refine .steps ((Same.eval.bind fun _ => .rfl).le.trans ?_)
  · exact Same.assoc.le.trans (.bind fun _ _ _ _ _ => Same.checkBind.le.trans (.check fun fit _ => inside (fits_length fit)))
  · exact Same.checkBind.le.trans (.check fun _ _ => inside members_length.symm)

end Purec
