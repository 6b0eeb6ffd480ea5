name: parsecheck
description: Puts parsecheck on the PATH, and can turn the results of its runs into a verdict.

inputs:
  archive:
    description: >
      The path of an archive that scripts/package made. Without one, parsecheck is built and cached,
      which needs Debian 12.
    default: ""
  report:
    description: >
      A folder with the results of runs. SARIF, JUnit and HTML go into its folder report/, and a
      summary to the job. The step fails unless the runs pass.
    default: ""

runs:
  using: composite
  steps:
    - id: source
      if: inputs.archive == ''
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action" key'
    - if: inputs.archive == ''
      uses: actions/cache@v4
      with:
        path: .parsecheck-archive
        key: ${{ steps.source.outputs.key }}
    - shell: bash
      env:
        ARCHIVE: ${{ inputs.archive }}
      run: '"$GITHUB_ACTION_PATH/scripts/action" install "$ARCHIVE"'
    - if: inputs.report != ''
      shell: bash
      env:
        FOLDER: ${{ inputs.report }}
      run: '"$GITHUB_ACTION_PATH/scripts/action" report "$FOLDER"'
