name: trimline
description: Checks whitespace, line endings and encodings by .editorconfig, with annotations and a job summary.
branding:
  icon: scissors
  color: green

inputs:
  paths:
    description: Files, folders or patterns, one a line. The default is the whole working directory.
    required: false
  since:
    description: Check only the files changed since this git revision, which must have been fetched.
    required: false
  config:
    description: A policy in the syntax of .editorconfig that lies under the repository's own, as `--config` takes it.
    required: false
  args:
    description: More arguments for `trimline check`, one a line and without quotes, such as `--exclude=docs/`.
    required: false
  working-directory:
    description: The folder to run in.
    required: false
    default: .

runs:
  using: composite
  steps:
    - name: Fetch or build trimline
      shell: bash
      working-directory: ${{ github.action_path }}
      run: test -f dist/trimline.cjs || npm run prepare
    - name: Run trimline
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_SINCE: ${{ inputs.since }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_ARGS: ${{ inputs.args }}
      run: node "$GITHUB_ACTION_PATH/scripts/action.mjs"
