package randprog

import "fmt"

// records declares an immutable type, and returns a format for a pointer to
// one with a given value. Reusing records from the constructor allows ABA.
func records(o *object, typ string) string {
	o.declare("type " + typ + " struct{ val int }")
	if !o.forever && o.chance(70) {
		return "&" + typ + "{%s}"
	}
	table := o.field("[3]*"+typ, 0)
	o.construct(loop("i := range 3", table+"[i] = &"+typ+"{i}"))
	return table + "[%s]"
}

func atomicPointer(o *object) {
	record := records(o, "box")
	f := o.field("atomic.Pointer[box]", 1)
	c := cell{load: f + ".Load().val", storeFormat: f + ".Store(" + record + ")"}
	o.construct(c.store("0"))
	o.share(c)
	swap := f + ".CompareAndSwap(p, " + fmt.Sprintf(record, oneOf(o.dice, "(p.val+1)%3", "p.val")) + ")"
	read := "p := " + f + ".Load()"
	o.require(2, oneOf(o.dice,
		lines(read, when(swap, see("p.val + 1"))),
		loop("", read, when(swap, see("p.val"), "break"))))
	o.offer(2, read, when("p != "+f+".Load()", see("1")))
}

func unsafePointer(o *object) {
	if o.chance(30) {
		f := o.field("struct{ first int32 }", 1)
		o.share(cell{
			load:        "int(atomic.LoadInt32(&" + f + ".first))",
			storeFormat: "atomic.StoreInt32((*int32)(unsafe.Pointer(&" + f + ")), int32(%s))",
		})
		return
	}
	record := "unsafe.Pointer(" + records(o, "target") + ")"
	f := o.field("unsafe.Pointer", 1)
	load := "atomic.LoadPointer(&" + f + ")"
	c := cell{load: "(*target)(" + load + ").val", storeFormat: "atomic.StorePointer(&" + f + ", " + record + ")"}
	o.construct(c.store("0"))
	o.share(c)
	o.offer(2, "p := "+load,
		when("atomic.CompareAndSwapPointer(&"+f+", p, "+fmt.Sprintf(record, o.value())+")", see("1")))
}

func linkedNodes(o *object) {
	typ, val := "atomic.Int32", int32Cell("p.val")
	if o.chance(35) {
		typ, val = "int", plainCell("p.val")
	}
	o.declare("type node struct {\nval " + typ + "\nnext atomic.Pointer[node]\n}")
	head := o.field("atomic.Pointer[node]", 2)
	o.construct(head + ".Store(new(node))")
	switch o.IntN(3) {
	case 0: // published before it is filled in
		o.require(4, "p := new(node)", "p.next.Store("+head+".Load())", head+".Store(p)", val.store(o.value()))
	case 1: // pushed, with one attempt
		o.require(4, "p, old := new(node), "+head+".Load()", val.store(o.value()), "p.next.Store(old)",
			when(head+".CompareAndSwap(old, p)", see("1")))
	default: // linked behind the head, and then filled in
		o.require(3, "p := new(node)", when(head+".Load().next.CompareAndSwap(nil, p)", val.store(o.value())))
	}
	o.require(3, "p := "+head+".Load()", when("q := p.next.Load(); q != nil", oneOf(o.dice, "p = q", see("1"))), see(val.load))
	o.require(2, "p := "+head+".Load()", val.store(o.value()))
	o.offer(3, when("p := "+head+".Load().next.Load(); p != nil", head+".Store(p)"))
}
