- id: classport
  name: classport
  description: Apply the safe findings. Those that need a person do not block the commit.
  entry: scripts/pre-commit-hook.mjs --write --level safe
  language: script
  types: [text]
  require_serial: true
- id: classport-check
  name: classport (check)
  description: Fail if there is any finding; write nothing.
  entry: scripts/pre-commit-hook.mjs --check
  language: script
  types: [text]
  require_serial: true
