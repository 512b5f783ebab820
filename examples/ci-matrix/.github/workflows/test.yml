# Copy this, and the config beside it, to the root of a repository.
name: Test
on: [push, pull_request]

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      matrix: ${{ steps.plan.outputs.matrix }}
    steps:
      - uses: actions/checkout@v4
      - run: npm ci
      # The jobs are those of the committed cache file. If the model has outgrown it, this step fails.
      - id: plan
        run: |
          matrix=$(npx covermin generate jobs --cache frozen --format github-matrix)
          echo "matrix=$matrix" >> "$GITHUB_OUTPUT"

  test:
    needs: plan
    strategy:
      fail-fast: false
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    runs-on: ${{ matrix.os }}
    env:
      TZ: ${{ matrix.tz }}
      LC_ALL: ${{ matrix.locale }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - if: matrix.manager != 'npm'
        run: npm install --global ${{ matrix.manager }}
      - if: matrix.dependencies == 'newest'
        run: rm -f package-lock.json pnpm-lock.yaml yarn.lock
        shell: bash
      - run: ${{ matrix.manager }} install
      - run: ${{ matrix.manager }} test
