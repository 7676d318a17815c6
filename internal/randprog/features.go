package randprog

type feature struct {
	name      string
	add       func(*object)
	weight    int
	allocates bool // something with identity, so it cannot run forever
}

// features has storage first, so that the later ones can work on its cells.
var features = []feature{
	{name: "register", add: register, weight: 2},
	{name: "register-record", add: registerRecord, weight: 2},
	{name: "atomic-type", add: atomicType, weight: 3},
	{name: "atomic-function", add: atomicFunction, weight: 2},
	{name: "atomic-value", add: atomicValue, weight: 2},
	{name: "atomic-pointer", add: atomicPointer, weight: 2},
	{name: "linked-nodes", add: linkedNodes, weight: 2, allocates: true},
	{name: "unsafe-pointer", add: unsafePointer, weight: 2},
	{name: "plain-racy", add: plainRacy, weight: 2},
	{name: "plain-guarded", add: plainGuarded, weight: 2},
	{name: "torn-struct", add: tornStruct, weight: 2},
	{name: "plain-map", add: plainMap, weight: 2},
	{name: "private-slots", add: privateSlots, weight: 2},
	{name: "package-variable", add: packageVariable, weight: 2},
	{name: "float", add: float, weight: 2},

	{name: "mutex", add: mutex, weight: 2},
	{name: "try-lock", add: tryLock, weight: 2},
	{name: "two-locks", add: twoLocks, weight: 4},
	{name: "rwmutex", add: rwMutex, weight: 2},
	{name: "once", add: once, weight: 2},
	{name: "pool", add: pool, weight: 2, allocates: true},
	{name: "channel-lock", add: channelLock, weight: 2},
	{name: "channel-queue", add: channelQueue, weight: 2},

	{name: "spin-wait", add: spinWait, weight: 5},
	{name: "cas-retry", add: casRetry, weight: 3},
	{name: "double-collect", add: doubleCollect, weight: 3},
	{name: "livelock", add: livelock, weight: 4},

	{name: "map-order", add: mapOrder, weight: 2, allocates: true},
	{name: "same-value-write", add: sameValueWrite, weight: 2},
	{name: "computed-result", add: computedResult, weight: 2},
	{name: "aliased-result", add: aliasedResult, weight: 2},
	{name: "branch", add: branch, weight: 2},
	{name: "no-access", add: noAccess, weight: 2},
	{name: "panic", add: rarePanic, weight: 3},
}

// drawFeature returns an index into features.
func drawFeature(d dice, forever bool) int {
	var urn []int
	for i, f := range features {
		if forever && f.allocates {
			continue
		}
		for range f.weight {
			urn = append(urn, i)
		}
	}
	return oneOf(d, urn...)
}
