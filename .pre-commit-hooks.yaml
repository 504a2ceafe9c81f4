- id: classport
  name: classport
  description: Apply the safe findings, and fail if any finding is left.
  entry: scripts/pre-commit-hook.mjs --write
  language: script
  types_or: [python, pyi]
  require_serial: true
- id: classport-check
  name: classport (check)
  description: Fail if there is any finding; write nothing.
  entry: scripts/pre-commit-hook.mjs --check
  language: script
  types_or: [python, pyi]
  require_serial: true
