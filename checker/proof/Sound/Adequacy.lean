import Sound.Runs

/-! The relation `Runs` says what the function `run` does. -/

namespace Purec

variable [World] {m : Job} {s : State} {o : Outcome}

theorem runs_of_run {patience fuel} (h : run patience fuel m s = some o) : ∃ k t, Runs m s k t o := by
  induction fuel using Nat.strongRecOn generalizing m s o with | _ fuel ih =>
  cases fuel with
  | zero => simp [run] at h
  | succ fuel =>
  have ih' := @ih fuel (by omega)
  cases m <;> rw [run.eq_def] at h <;> simp only at h
  case exit => cases h; exact ⟨_, _, .exit⟩
  case fail => cases h
  case stuck => cases h; exact ⟨_, _, .stuck⟩
  case eval => let ⟨_, _, h⟩ := ih' h; exact ⟨_, _, .eval h⟩
  case apply => let ⟨_, _, h⟩ := ih' h; exact ⟨_, _, .apply h⟩
  case count => let ⟨_, _, h⟩ := ih' h; exact ⟨_, _, .count h⟩
  case effect =>
    split at h
    · cases h; exact ⟨_, _, .noStore⟩
    · let ⟨_, _, h⟩ := ih' h; exact ⟨_, _, .effect h⟩
  case andThen =>
    split at h
    next first => let ⟨_, _, a⟩ := ih' first; let ⟨_, _, b⟩ := ih' h; exact ⟨_, _, .andThen a b⟩
    next other =>
      let ⟨_, _, a⟩ := ih' h
      cases o with
      | done => cases other _ _ h
      | stuck => exact ⟨_, _, .firstStuck a⟩
  case isolate =>
    obtain ⟨_, inner, rfl⟩ := Option.map_eq_some_iff.1 h
    let ⟨_, _, h⟩ := ih' inner; exact ⟨_, _, .isolate h rfl⟩
  case probe =>
    split at h
    next stuck => cases h; let ⟨_, _, h⟩ := ih _ (by omega) stuck; exact ⟨_, _, .probeStuck h⟩
    next => let ⟨_, _, h⟩ := ih' h; exact ⟨_, _, .probe h⟩

/-- With enough fuel the machine finds each outcome, unless a probe is stuck first. -/
theorem run_of_runs {k t} (h : Runs m s k t o) : ∃ enough, ∀ patience fuel, enough ≤ patience → enough ≤ fuel →
    run patience fuel m s = some o ∨ run patience fuel m s = some .stuck := by
  suffices ∃ enough, ∀ patience fuel, enough ≤ patience → enough ≤ fuel →
      run patience (fuel + 1) m s = some o ∨ run patience (fuel + 1) m s = some .stuck from
    let ⟨n, h⟩ := this; ⟨n + 1, fun patience fuel _ _ => by
      obtain ⟨fuel, rfl⟩ : ∃ less, fuel = less + 1 := ⟨fuel - 1, by omega⟩
      exact h patience fuel (by omega) (by omega)⟩
  have positive {n fuel} (h : n + 1 ≤ fuel) : ∃ less, fuel = less + 1 ∧ n ≤ less := ⟨fuel - 1, by omega, by omega⟩
  induction h with
  | exit | stuck | noStore => exact ⟨0, by simp [run]⟩
  | eval _ ih | apply _ ih | count _ ih | effect _ ih =>
    obtain ⟨n, ih⟩ := ih
    refine ⟨n + 1, fun patience fuel _ enough => ?_⟩
    obtain ⟨fuel, rfl, left⟩ := positive enough
    rw [run]; exact ih patience fuel (by omega) left
  | firstStuck _ ih | isolate _ _ ih | probe _ ih =>
    obtain ⟨n, ih⟩ := ih
    refine ⟨n + 1, fun patience fuel _ enough => ?_⟩
    obtain ⟨fuel, rfl, left⟩ := positive enough
    rw [run]
    rcases ih patience fuel (by omega) left with h | h <;> rw [h] <;>
      first | (simp_all [Outcome.restore]; done) | (split <;> simp)
  | andThen _ _ first second =>
    obtain ⟨n, first⟩ := first
    obtain ⟨n', second⟩ := second
    refine ⟨n + n' + 1, fun patience fuel _ enough => ?_⟩
    obtain ⟨fuel, rfl, left⟩ := positive enough
    rw [run]
    rcases first patience fuel (by omega) (by omega) with h | h <;> rw [h]
    · exact second patience fuel (by omega) (by omega)
    · simp
  | probeStuck _ ih =>
    obtain ⟨n, ih⟩ := ih
    refine ⟨n + 1, fun patience fuel _ _ => ?_⟩
    obtain ⟨less, same, enough⟩ := @positive n (min patience fuel) (by omega)
    have := ih patience less (by omega) enough
    rw [run, same]; simp_all

theorem runs_of_ends {program ending} (h : Ends program ending) :
    ∃ k t o, Runs (.eval program []) initial k t o ∧ o.ending = ending := by
  obtain ⟨_, _, h⟩ := h
  obtain ⟨o, h, same⟩ := Option.map_eq_some_iff.1 h
  let ⟨_, _, h⟩ := runs_of_run h
  exact ⟨_, _, _, h, same⟩

theorem ends_of_runs {program k t} (h : Runs (.eval program []) initial k t o) :
    Ends program o.ending ∨ Ends program .stuck := by
  obtain ⟨n, h⟩ := run_of_runs h
  rcases h n n (Nat.le_refl _) (Nat.le_refl _) with h | h
  · exact .inl ⟨n, n, Option.map_eq_some_iff.2 ⟨_, h, rfl⟩⟩
  · exact .inr ⟨n, n, Option.map_eq_some_iff.2 ⟨_, h, rfl⟩⟩

end Purec
