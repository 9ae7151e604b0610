name: claimcheck
description: Audit claim files about recurrence sequences, and annotate the claims that fail
inputs:
  paths:
    description: Claim files or folders, one on each line
    default: claims
  arguments:
    description: Further options for `claimcheck check`, such as `--require proven`
    default: ""
  python-version:
    description: The Python that runs claimcheck
    default: "3.12"
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false
    - name: Install claimcheck
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -m venv "$RUNNER_TEMP/claimcheck"
        "$RUNNER_TEMP/claimcheck/bin/python" -m pip install --quiet "$GITHUB_ACTION_PATH"
    - name: Check the claims
      shell: bash
      # The inputs reach the script as variables, so the shell never reads them as code.
      env:
        PATHS: ${{ inputs.paths }}
        ARGUMENTS: ${{ inputs.arguments }}
      run: |
        paths=()
        while IFS= read -r path; do [ -z "$path" ] || paths+=("$path"); done <<< "$PATHS"
        set -f
        "$RUNNER_TEMP/claimcheck/bin/claimcheck" check --format github $ARGUMENTS -- "${paths[@]}"
