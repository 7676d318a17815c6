package main

import "time"

// workload is the arguments of snapcheck check, with spaces between them.
type workload string

// yardstick is the row whose time in SPIN the larger workloads are held to.
var yardstick = rows[1]

// reach is a workload that is too large for the peers.
type reach struct {
	workload   workload
	yardsticks int // its time
	bytes      int64
}

var reaches = []reach{
	{"afek-bounded -n 3 --ops 2", 1, 500e6},
	{"imbs-raynal -n 3 -m 2 --ops 2", 1, 500e6},
	{"afek-bounded -n 2 --ops forever", 1, 500e6},
	{"afek-multiwriter -m 2 --workload scan:1,update:2,update:2", 3, 1 << 30},
	{"afek-unbounded --workload scan:1,update:2,update:2,update:2", 3, 1 << 30},
	{"afek-bounded --workload scan:2,update:3,update:3", 3, 1 << 30},
}

// userSizes are the flags with which a user's Figure 3 is set beside the built-in.
var userSizes = []workload{"-n 2 --ops 5", "-n 3 --ops 2"}

var parallelWorkloads = []workload{
	"afek-bounded -n 3 --ops 2",
	"afek-multiwriter -m 2 --workload scan:1,update:2,update:2",
}

// ladder should climb from about 1 million states to about 100 million.
var ladder = []workload{
	"afek-bounded --workload any:2,any:2,update:2",
	"afek-bounded --workload any:2,any:2,any:3",
	"afek-bounded --workload any:2,any:3,any:3",
}

var clusterWorkloads = []workload{"afek-bounded -n 3 --ops 2", "imbs-raynal -n 3 -m 2 --ops 2"}

var quarterWorkloads = []workload{"imbs-raynal --workload any:2,any:2,any:3"}

const projectedWorkload workload = "imbs-raynal --workload any:2,any:2,any:3"

var projectedShards = []int{1, 32, 128}

const defaultCheck workload = "afek-bounded"

var frontier = []workload{"afek-bounded -n 3 --ops 3", "afek-multiwriter -n 3 -m 2 --ops 2"}

// The targets that have no place in a table above.
const (
	meanSpeedup      = 20
	leastSpeedup     = 5
	memorySaving     = 3
	memorySavingFrom = 300e6 // bytes that SPIN needs
	userSlowdown     = 2
	twoWorkerSpeedup = 1.7
	ladderSlowdown   = 2
	bytesPerState    = 24
	defaultCheckTime = 200 * time.Millisecond
	frontierTime     = 30 * time.Minute
	frontierBytes    = 16 << 30
)
