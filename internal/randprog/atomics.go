package randprog

import "fmt"

func register(o *object) {
	f := o.field("mem.Register[int]", 1)
	o.share(cell{load: f + ".Read()", storeFormat: f + ".Write(%s)"})
}

func registerRecord(o *object) {
	o.declare("type record struct{ a, b, unused int }")
	f := o.field("mem.Register[record]", 1)
	o.share(cell{load: f + ".Read().a", storeFormat: f + ".Write(record{a: %s, b: pid & 1, unused: pid})"})
	switch o.IntN(3) {
	case 0:
		o.require(1, "x := "+f+".Read()", when("x.a == 1", see("x.b")))
	case 1:
		o.require(2, "x := "+f+".Read()", "x.b = 1 - x.b", f+".Write(x)")
	}
}

func atomicType(o *object) {
	atomicOperations(o, "atomic.Int32", func(f, op, args string) string {
		return fmt.Sprintf("%s.%s(%s)", f, op, args)
	})
}

func atomicFunction(o *object) {
	atomicOperations(o, "int32", func(f, op, args string) string {
		return fmt.Sprintf("atomic.%sInt32(&%s, %s)", op, f, args)
	})
}

func atomicOperations(o *object, typ string, call func(f, op, args string) string) {
	f := o.field(typ, 1)
	result := func(op, args string) string { return "int(" + call(f, op, args) + ")" }
	load := result("Load", "")
	switch o.IntN(4) {
	case 0:
		// Nobody stores to the counter, so it stays within 0..n.
		o.require(2, see(result("Add", "1")), call(f, "Add", "-1"))
		o.require(1, see(load))
		if !o.forever {
			o.require(1, see(result("Add", "1")+"&1"))
		}
	case 1:
		o.require(1, see(result("Or", oneOf(o.dice, "1", "2", "1<<(pid&1)"))))
		o.require(1, see(result("And", oneOf(o.dice, "0", "1", "2"))))
		o.offer(1, see(load))
	default:
		c := cell{load, call(f, "Store", "int32(%s)"), call(f, "CompareAndSwap", "int32(%s), int32(%s)")}
		o.share(c)
		o.require(1, oneOf(o.dice,
			see(result("Swap", "int32("+o.value()+")")),
			when(c.cas(oneOf(o.dice, "0", "1", "r%3"), o.value()), see("1"))))
	}
}

func atomicValue(o *object) {
	f := o.field("atomic.Value", 1)
	if o.chance(30) {
		// The first Store into an empty Value also fixes its type.
		o.require(1, f+".Store("+o.value()+")")
		o.require(1, when("x, ok := "+f+".Load().(int); ok", see("x + 1")))
		return
	}
	o.construct(f + ".Store(0)")
	o.share(cell{f + ".Load().(int)", f + ".Store(%s)", f + ".CompareAndSwap(%s, %s)"})
	o.offer(1, see(f+".Swap("+o.value()+").(int)"))
}
