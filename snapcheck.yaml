# Every built-in, with the result of its default workload. .ci/run runs this file,
# and docs/suite.md describes it.
version: 1
checks:
  - target: afek-unbounded
    expect: holds
    worst: {Scan: 18, Update: 19}
  - target: afek-bounded
    expect: holds
    worst: {Scan: 36, Update: 40}
  - target: afek-multiwriter
    expect: holds
    worst: {Scan: 65, Update: 73}
  - target: afek-multiwriter-as-printed
    expect: violated
    property: linearizable
  - target: double-collect
    expect: holds
    worst: {Scan: 18, Update: 1}
  - target: single-collect
    expect: violated
    property: linearizable
  - target: imbs-raynal
    expect: holds
    worst: {Scan: 8, Update: 10}
  - target: imbs-raynal-help-first
    expect: holds
    worst: {Scan: 8, Update: 10}
  - target: lynch-four-tags
    expect: holds
    worst: {Scan: 10, Update: 9}
  - target: vitanyi-awerbuch
    expect: holds
    worst: {Read: 8, Write: 8}
  - target: vitanyi-awerbuch-no-writeback
    expect: violated
    property: linearizable
  - target: bloom
    expect: holds
    worst: {Read: 3, Write: 2}
  - target: bloom-integer
    expect: holds
    worst: {Read: 3, Write: 2}
  - target: bloom-tournament
    expect: violated
    property: linearizable
  - target: time-lapse
    expect: holds
    worst: {Scan: 4, Update: 4}
  - target: time-lapse-small-registers
    expect: holds
    worst: {Scan: 6, Update: 6}
  - target: time-lapse-bounded
    expect: holds
    worst: {Scan: 6, Update: 6}
  - target: traceable-use
    expect: holds
    worst: {Reveal: 7, Consume: 8}
  - target: traceable-use-no-loan
    expect: violated
    property: no-panic
  - target: timestamps
    expect: holds
    worst: {Label: 6, Scan: 3}
  - target: weak-counter
    expect: holds
    worst: {Increment: 4, Decrement: 4, Read: 4}
  - target: shared-coin
    expect: holds
    worst: {Flip: 24}
  - target: consensus
    expect: holds
    worst: {Propose: 22}
  - target: safe-mrsw
    expect: holds
    worst: {Read: 1, Write: 6}
  - target: regular-boolean
    expect: holds
    worst: {Read: 1, Write: 2}
  - target: regular-multivalued
    expect: holds
    worst: {Read: 4, Write: 8}
  - target: atomic-srsw
    expect: holds
    worst: {Read: 1, Write: 2}
  - target: atomic-mrsw-single-array
    expect: violated
    property: linearizable
  - target: atomic-mrsw
    expect: holds
    worst: {Read: 5, Write: 3}
  - target: atomic-mrmw
    expect: holds
    worst: {Read: 3, Write: 4}
  - target: afek-composed
    expect: holds
    worst: {Scan: 24, Update: 26}
  - target: lock-snapshot
    expect: holds
    worst: {Scan: 5, Update: 3}
  - target: traeff-obstruction-free
    expect: holds
    worst: {Scan: 18, Update: 1}
  - target: borrow-first-move
    expect: violated
    property: linearizable
  - target: traeff-wait-free
    expect: holds
    worst: {Scan: 12, Update: 14}
  - target: traeff-multiwriter
    expect: holds
    worst: {Scan: 9, Update: 10}

  - name: large enough to need the toggle bit
    target: afek-bounded
    workload: scan:1,any:2,update:2
    expect: holds
