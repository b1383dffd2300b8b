# trimline tells text from binary itself, since pre-commit takes UTF-16 for binary, and it has threads of its own.
# The user's args come between the entry and the files, so `--` cannot stand in for --files-last.
- id: trimline
  name: trimline check
  description: Checks whitespace, line endings and encodings by .editorconfig.
  entry: trimline check --files-last
  language: node
  require_serial: true
- id: trimline-fix
  name: trimline fix
  description: Fixes whitespace, line endings and encodings by .editorconfig, without changing what a file means.
  entry: trimline fix --files-last
  language: node
  require_serial: true
