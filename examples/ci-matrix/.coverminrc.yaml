models:
  # There are 432 ways to combine these, and every pair takes 12 jobs. Eight are all that this project will pay for.
  jobs:
    parameters:
      os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
      node: [20, 22, 24]
      manager: [npm, pnpm, yarn]
      tz: [UTC, Asia/Kolkata, America/St_Johns]
      locale: [en_US.UTF-8, tr_TR.UTF-8]
      dependencies: [locked, newest]
    exclude:
      # Windows takes no locale from the environment.
      - { os: windows-latest, locale: tr_TR.UTF-8 }
    include:
      # What releases are built with.
      - { os: ubuntu-latest, node: 24, manager: npm, dependencies: locked }
    budget: 8
