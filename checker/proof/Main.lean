import Check.Chain

/-! The `pureproof` command: finds certificates, gives each to `checkFile`, and reports. -/

open Purec System

def usage : String := "usage: pureproof [--] CERT...

Checks each certificate, or each *.pcert under a folder, with the checker that is proved sound in Lean.
The status is 0 if all are proved, 1 if one is rejected, and 2 for wrong usage or an I/O error."

inductive Verdict
  | proved | rejected | unreadable
  deriving BEq

/-- The file itself, or the certificates under a folder. Links to folders are not followed, as they may loop. -/
partial def find (path : FilePath) : IO (Array FilePath) := do
  if !(← path.isDir) then return #[path]
  ((← path.readDir).qsort (·.fileName < ·.fileName)).flatMapM fun entry => do
    if (← entry.path.symlinkMetadata).type == .dir then return ← find entry.path
    if entry.path.extension != some "pcert" then return #[]
    -- Opening a named pipe would wait for ever.
    if (← entry.path.metadata).type != .file then throw (.userError s!"{entry.path} is not a regular file")
    return #[entry.path]

/-- Reads just enough of an oversized file for the decoder to refuse it. -/
def readCertificate (path : FilePath) : IO ByteArray := do
  (← IO.FS.Handle.mk path .read).read (Decoder.maxFileBytes + 1).toUSize

/-- Names come from the sender, who must not be able to move the cursor or start a line. -/
def report (path : FilePath) (verdict : Verdict) (text : String) : IO Verdict := do
  IO.println (s!"{path}: {text}".map fun c => if c.toNat < 32 || 127 ≤ c.toNat && c.toNat < 160 then '\ufffd' else c)
  (← IO.getStdout).flush
  return verdict

def unreadable (path : FilePath) (error : IO.Error) : IO Verdict :=
  report path .unreadable s!"ERROR: cannot read: {((toString error).splitOn "\n").headD ""}"

def judge (path : FilePath) : IO Verdict := do
  match (← (readCertificate path).toBaseIO).map checkFile with
  | .error error => unreadable path error
  | .ok (.error cause) => report path .rejected s!"REJECTED: {cause}"
  | .ok (.ok _) => report path .proved "proved"

def judgeAll (paths : List String) : IO UInt32 := do
  let verdicts ← paths.toArray.flatMapM fun path : String => do
    match ← (find path).toBaseIO with
    | .error error => return #[← unreadable path error]
    | .ok #[] => return #[← unreadable path (.userError "this folder holds no certificate (*.pcert)")]
    | .ok found => found.mapM judge
  IO.println s!"{verdicts.count .proved} of {verdicts.size} proved. Checked the optimisations only, not the source or the executable."
  (← IO.getStdout).flush
  return if verdicts.contains .rejected then 1 else if verdicts.contains .unreadable then 2 else 0

def main (arguments : List String) : IO UInt32 := do
  let (before, after) := arguments.span (· != "--")
  let paths := before ++ after.tail
  if before.contains "--help" || before.contains "-h" then IO.println usage; return 0
  if paths.isEmpty || before.any (·.startsWith "-") then IO.eprintln usage; return 2
  try judgeAll paths catch error => IO.eprintln s!"pureproof: cannot write the report: {error}"; return 2
