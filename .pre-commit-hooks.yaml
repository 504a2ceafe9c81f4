- id: classport
  name: classport
  description: Apply the safe findings, and fail if any finding is left.
  entry: classport --write
  language: node
  types_or: [python, pyi]
  require_serial: true
- id: classport-check
  name: classport (check)
  description: Fail if there is any finding; write nothing.
  entry: classport --check
  language: node
  types_or: [python, pyi]
  require_serial: true
