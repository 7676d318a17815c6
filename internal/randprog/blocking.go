package randprog

type lock struct{ acquire, release string }

func (l lock) around(statements ...string) string {
	return lines(l.acquire, lines(statements...), l.release)
}

func mutexAt(place string) lock { return lock{place + ".Lock()", place + ".Unlock()"} }

func (o *object) mutex() lock { return mutexAt(o.field("sync.Mutex", 1)) }

// guard adds a critical section under each lock, on a cell that other
// fragments may touch without either.
func (o *object) guard(writer, reader lock) {
	c := o.dataCell()
	if o.chance(50) {
		o.require(4, writer.around(increment(c)))
	} else {
		// Only an unguarded read can see the first value.
		o.require(4, writer.around(c.store("2"), c.store(o.value())))
	}
	o.require(3, reader.around(see(c.load)))
}

func mutex(o *object) {
	l := o.mutex()
	o.guard(l, l)
}

func tryLock(o *object) {
	f, c := o.field("sync.Mutex", 1), o.dataCell()
	try := func(body string) string { return when(f+".TryLock()", body, f+".Unlock()") }
	o.require(3, try(oneOf(o.dice, c.store(o.value()), see(c.load+" + 1"))))
	o.require(4, oneOf(o.dice,
		try(increment(c)),
		mutexAt(f).around(increment(c)),
		lines(loop("!"+f+".TryLock()", "runtime.Gosched()"), increment(c), f+".Unlock()")))
}

func twoLocks(o *object) {
	a, b, c := o.mutex(), o.mutex(), o.dataCell()
	o.require(5, a.around(b.around(c.store(o.value()))))
	if o.chance(70) {
		a, b = b, a
	}
	o.require(5, a.around(b.around(see(c.load))))
}

func rwMutex(o *object) {
	f := o.field("sync.RWMutex", 1)
	writer, reader := mutexAt(f), lock{f + ".RLock()", f + ".RUnlock()"}
	switch o.IntN(4) {
	case 0: // writers do not exclude each other
		o.guard(reader, writer)
	case 1: // deadlocks if a writer arrives between the two read locks
		c := o.dataCell()
		o.require(5, reader.around(reader.around(see(c.load))))
		o.require(3, writer.around(c.store(o.value())))
	default:
		o.guard(writer, reader)
	}
}

func once(o *object) {
	f, c := o.field("sync.Once", 1), plainCell(o.field("int", 1))
	do := func() string { return f + ".Do(func() { " + c.store(o.value()) + " })" }
	o.require(4, do(), see(c.load))
	if o.chance(30) {
		o.require(1, see(c.load))
	} else {
		o.require(4, do(), see(c.load))
	}
}

func pool(o *object) {
	f, c := o.field("sync.Pool", 1), o.dataCell()
	o.construct(f + ".New = func() any { return new(int) }")
	get, put := "p := "+f+".Get().(*int)", f+".Put(p)"
	o.require(5, oneOf(o.dice,
		lines(get, "*p = "+c.load, see("*p"), put),
		lines(get, "*p = "+c.load, put, see("*p")),  // used after Put
		lines(get, see("*p"), "*p = "+c.load, put))) // sees the last user's value
	o.require(4, get, "*p = "+o.value(), c.store("*p"), put)
}

func channelLock(o *object) {
	f := o.field("chan struct{}", 1)
	o.construct(f + " = make(chan struct{}, " + oneOf(o.dice, "1", "1", "2") + ")")
	l := lock{f + " <- struct{}{}", "<-" + f}
	o.guard(l, l)
}

func channelQueue(o *object) {
	f := o.field("chan int", 1)
	o.construct(f + " = make(chan int, " + oneOf(o.dice, "1", "2") + ")")
	poll := lines("select {", "case x := <-"+f+":", see("x + 1"), "default:", "}")
	if o.chance(50) {
		o.require(1, "select {", "case "+f+" <- "+o.value()+":", see("1"), "default:", "}")
		o.require(1, poll)
		return
	}
	// The queue is empty between calls, so this blocks for good only if a poll
	// steals the item.
	o.require(2, f+" <- "+o.value(), see("<-"+f))
	o.require(2, oneOf(o.dice, poll, lines(f+" <- "+o.value(), see("<-"+f))))
}
