- id: rexls-check
  name: rexls check
  description: Check .rex files and decide their claims.
  entry: rexls check
  language: golang
  files: \.rex$
  require_serial: true
- id: rexls-fmt
  name: rexls fmt
  description: Format .rex files.
  entry: rexls fmt -w
  language: golang
  files: \.rex$
