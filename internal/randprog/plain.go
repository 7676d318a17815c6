package randprog

func plainRacy(o *object) { o.share(plainCell(o.field("int", 1))) }

func plainGuarded(o *object) {
	data := plainCell(o.field("int", 1))
	if o.chance(40) {
		l := o.mutex()
		o.require(4, l.around(increment(data)))
		o.require(3, l.around(see(data.load)))
		return
	}
	// The flag goes from free through claimed to ready, so data is written once.
	flag := o.atomicCell()
	first, second := data.store(o.value()), flag.store("2")
	if o.chance(25) {
		first, second = second, first
	}
	o.require(3, when(flag.cas("0", "1"), first, second))
	o.require(2, when(flag.load+" == 2", see(data.load+" + 1")))
}

func tornStruct(o *object) {
	o.declare("type pair struct{ a, b int }")
	f := o.field("pair", 2)
	o.require(2, "x := "+o.value(), f+" = pair{x, x}")
	o.require(2, "x := "+f, see("x.a"), see("x.b"))
	o.offer(2, f+" = pair{2, 2}")
	o.offer(1, see(f+".b"))
}

func plainMap(o *object) {
	f := o.field("map[int]int", 1)
	o.construct(f + " = map[int]int{0: 0}")
	guard, cost := lines, 1
	if o.chance(50) {
		guard, cost = o.mutex().around, 3
	}
	key := func() string { return oneOf(o.dice, "0", "1", "pid&1") }
	o.require(cost, guard(f+"["+key()+"] = "+o.value()))
	o.require(cost, guard(oneOf(o.dice,
		see("len("+f+")"),
		when("x, ok := "+f+"["+key()+"]; ok", see("x + 1")))))
	o.offer(cost, guard("delete("+f+", "+key()+")"))
}

func privateSlots(o *object) {
	f := o.field("[]int", 0)
	o.construct(f + " = make([]int, n)")
	c := o.dataCell()
	o.require(1, see(f+"[pid]"), f+"[pid] = "+c.load)
	o.require(1, c.store("("+f+"[pid]+1)%3"))
	if o.chance(25) {
		// The slots look private until a certain value is read.
		o.require(2, when(c.load+" == 1", see(f+"[0]")))
	}
}

func packageVariable(o *object) {
	typ, c := "atomic.Int32", int32Cell("global")
	if o.chance(40) {
		typ, c = "int", plainCell("global")
	}
	o.declare("var global " + typ)
	o.locations++
	o.construct(c.store("0"))
	o.share(c)
}

func float(o *object) {
	var c cell
	if o.chance(30) {
		c = plainCell(o.field("float64", 1))
	} else {
		f := o.field("mem.Register[float64]", 1)
		c = cell{load: f + ".Read()", storeFormat: f + ".Write(%s)"}
	}
	switch o.IntN(3) {
	case 0: // -0 equals 0, yet writing it changes memory
		o.require(2, c.store("-"+c.load))
		o.require(1, when("1/"+c.load+" < 0", see("1")))
	case 1: // NaN differs from itself, yet writing it again changes nothing
		o.require(1, "zero := 0.0", c.store("zero / zero"))
		o.require(1, when("x := "+c.load+"; x != x", see("1")))
		o.offer(1, c.store("0.5"))
	default:
		o.share(cell{load: "int(2 * " + c.load + ")", storeFormat: c.store("float64(%s) / 2")})
	}
}
