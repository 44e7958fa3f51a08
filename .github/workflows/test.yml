name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian 12 has the versions of PoCL, Rusticl and Oclgrind that the tests are known to pass with.
    container:
      image: debian:12
      options: --init
    timeout-minutes: 60
    env:
      LANG: C.UTF-8
    steps:
      - name: Install Git, Java and Maven
        run: |
          apt-get update -qq
          DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes ca-certificates git maven openjdk-17-jdk
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
        with:
          # The API check builds the last release from its commit.
          fetch-depth: 0
      - uses: actions/cache@v4
        with:
          path: /root/.m2/repository
          key: maven-${{ hashFiles('**/pom.xml') }}
          restore-keys: maven-
      - run: scripts/test -Dwallray.skippedTag=nothing
      - name: Keep the reports of a failed run
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-reports
          path: "**/target/surefire-reports"
