# Version 1 of the suite file. Every later release must read it unchanged.
version: 1
checks:
  - &small
    name: Figure 3, café size
    target: afek-bounded
    procs: 2
    ops: [1, 2]
    timeout: 60s
  - <<: *small
    name: both bounds
    ops: 1
    bound: [[Scan=100, Update=100]]
  - target: double-collect
    workload:
      - scan:1,update:1
    exact: true
    worst: {Update: 1}
  - target: single-collect
    expect: violated
    property: linearizable
  - target: ../suite/counter.go
    expect: holds
    procs: 2
