package randprog

// Flags get cells of their own: each is 0 between calls, so nobody waits alone.

func await(flag cell) string { return loop(flag.load+" != 0", "runtime.Gosched()") }

func spinWait(o *object) {
	flag := o.atomicCell()
	switch o.IntN(6) {
	case 0:
		l := lock{loop("!"+flag.cas("0", "1"), "runtime.Gosched()"), flag.store("0")}
		o.guard(l, l)
	case 1: // testing and setting apart excludes nobody
		c := o.dataCell()
		o.require(5, await(flag), flag.store("1"), increment(c), flag.store("0"))
		o.require(2, await(flag), see(c.load))
	case 2: // restoring a stale value leaves the flag up for good
		c := o.dataCell()
		o.require(4, "old := "+flag.load, flag.store("1"), c.store(o.value()), flag.store("old"))
		o.require(2, await(flag), see(c.load))
	case 3: // waits for a value that is only passing through
		o.require(2, flag.store("1"), flag.store("0"))
		o.require(2, when(flag.load+" == 1", loop(flag.load+" != 1", "runtime.Gosched()")))
	default: // deadlocks when both flags are up
		other, c := o.atomicCell(), o.dataCell()
		o.require(4, flag.store("1"), await(other), c.store(o.value()), flag.store("0"))
		o.require(4, other.store("1"), await(flag), see(c.load), other.store("0"))
	}
}

func casRetry(o *object) {
	c := o.dataCell()
	if c.casFormat == "" {
		c = o.newDataCell()
	}
	for range 2 {
		next := oneOf(o.dice, "(x+1)%3", "(x+2)%3", o.value())
		o.require(2, loop("", "x := "+c.load, when(c.cas("x", next), see("x"), "break")))
	}
}

func doubleCollect(o *object) {
	a, b := o.twoCells()
	collect := "x, y := " + a.load + ", " + b.load
	done := lines(see("x"), see("y"), "break")
	o.require(4, oneOf(o.dice,
		loop("", collect, when("x == "+a.load+" && y == "+b.load, done)),
		loop("", collect, when("x == "+a.load, done)),
		lines(collect, loop("", "x2, y2 := "+a.load+", "+b.load, when("x == x2 && y == y2", done), "x, y = x2, y2"))))
	o.require(1, a.store(o.value()))
	o.require(1, b.store(o.value()))
}

func livelock(o *object) {
	if o.chance(50) {
		// Obstruction-free, but two processes can overwrite each other for ever.
		c := o.dataCell()
		for _, mine := range []string{"1", oneOf(o.dice, "2", "pid%3")} {
			o.require(2, loop("", c.store(mine), when(c.load+" == "+mine, "break")))
		}
		return
	}
	a, b, c := o.atomicCell(), o.atomicCell(), o.dataCell()
	polite := func(mine, other cell) lock {
		return lock{loop("", mine.store("1"), when(other.load+" == 0", "break"), mine.store("0")), mine.store("0")}
	}
	o.require(4, polite(a, b).around(c.store(o.value())))
	second := polite(b, a)
	if o.chance(40) {
		// One side never backs off, so only the other can starve.
		second.acquire = lines(b.store("1"), await(a))
	}
	o.require(4, second.around(see(c.load)))
}
