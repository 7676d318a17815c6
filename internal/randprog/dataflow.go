package randprog

import "fmt"

func mapOrder(o *object) {
	a, b := o.twoCells()
	o.require(2, oneOf(o.dice,
		loop("_, x := range map[int]int{0: "+a.load+", 1: "+b.load+"}", see("x")),
		loop("k := range map[int]bool{1: true, 2: true}", a.store("k")),
		loop("k := range map[int]bool{0: true, 1: true}", when("k == 0", see(a.load), "continue"), b.store(o.value()))))
	o.require(2, a.store(o.value()), see(b.load))
}

func sameValueWrite(o *object) {
	c := o.dataCell()
	o.require(2, oneOf(o.dice, c.store(c.load), lines(c.store("0"), see(c.load)), lines(c.store("1"), c.store("1"))))
	o.require(1, c.store(oneOf(o.dice, "0", "1", o.value())))
	o.require(1, see(c.load))
}

func computedResult(o *object) {
	a, b := o.twoCells()
	o.require(2, see(fmt.Sprintf(oneOf(o.dice, "(%s + %s)", "max(%s, %s)", "(%s ^ %s)", "%s*%s"), a.load, b.load)))
	o.require(2, a.store(o.value()), b.store(o.value()))
}

func aliasedResult(o *object) {
	f := o.field("[]int", 2)
	o.construct(f + " = make([]int, 2)")
	guard, cost := lines, 2
	result := fragment{code: "return " + f, accesses: 2, returnsSlice: true}
	if o.chance(40) {
		// The lock is gone by the time that the caller looks.
		l := o.mutex()
		guard, cost = l.around, 4
		result.code, result.accesses = lines(l.acquire, "defer "+l.release, result.code), 4
	}
	o.required = append(o.required, result)
	o.require(cost, "x := "+o.value(), guard(f+"[0] = x", f+"[1] = x"))
}

func branch(o *object) {
	a, b := o.twoCells()
	for range 2 {
		condition := a.load + oneOf(o.dice, " == 0", " == 0", " != 0", " == 1", " < 2")
		otherwise := oneOf(o.dice, see(b.load), see("1"), a.store(o.value()))
		o.require(2, when(condition, b.store(o.value()))+" else {", otherwise, "}")
		a, b = b, a
	}
}

func noAccess(o *object) { o.localMethod = true }

// rarePanic needs a cell to change between two reads, which it cannot do alone.
func rarePanic(o *object) {
	c := o.dataCell()
	values := oneOf(o.dice, [2]string{"0", "1"}, [2]string{"0", "2"}, [2]string{"1", "2"}, [2]string{"2", "0"})
	o.require(2, when("x, y := "+c.load+", "+c.load+"; x == "+values[0]+" && y == "+values[1], `panic("unlucky reads")`))
	if o.chance(70) {
		o.require(2, c.store(values[0]), c.store(values[1]))
	} else {
		o.require(2, increment(c))
	}
}
