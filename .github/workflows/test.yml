name: test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, java: 17, python: python3 }
          - { os: ubuntu-24.04-arm, java: 25, python: python3 }
          - { os: macos-latest, java: 21, python: python3 }
          - { os: windows-latest, java: 21, python: python }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      PENALTYLAB_OFFLINE: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: ${{ matrix.python }} environment/lab.py --check
      - run: ${{ matrix.python }} environment/lab.py test
