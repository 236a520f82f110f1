name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # The image is Debian 12 with Node and Git, and `.ci/run` installs the rest. A job's own `container` would be
      # given Docker's socket, and the tests would then start a broker that is not on loopback.
      # The tests kill processes, which `--init` reaps, and run Git as root in a checkout that root does not own.
      - run: >-
          docker run --rm --init --shm-size=1g --env CI --volume "$PWD:/hoken" --workdir /hoken node:24-bookworm
          sh -c 'git config --system --add safe.directory /hoken && .ci/run'
