package prim

import (
	"fmt"

	"snapcheck.native/protocol"
)

// The interpreter's package of this name documents these functions.

func acquire(addr *int32, mask, delta int32) bool {
	free := *addr&mask == 0
	if free {
		*addr += delta
	}
	return free
}

func Acquire(addr *int32, mask, delta int32) {
	attempt(protocol.Report{Writes: true}, func() bool { return acquire(addr, mask, delta) })
}

func TryAcquire(addr *int32, mask, delta int32) (ok bool) {
	Write(addr, func() { ok = acquire(addr, mask, delta) })
	return ok
}

func Await(addr *int32, mask int32) {
	attempt(protocol.Report{Free: true}, func() bool { return *addr&mask == 0 })
}

func Choose(n int) int {
	if current == nil || n == 1 {
		return 0
	}
	pick := Stop(protocol.Report{Next: protocol.Choice}).Pick
	if pick >= n {
		Fatal(fmt.Sprintf("the schedule picks number %d of %d choices", pick, n))
	}
	Stop(protocol.Report{Next: protocol.Run})
	return pick
}

func Process() int {
	if current == nil {
		return -1
	}
	return current.number
}

func Fatal(message string) {
	if current == nil {
		panic(message)
	}
	Stop(protocol.Report{Next: protocol.Panic, Text: "fatal error: " + message}) // no move follows a panic
}

func Format(format string, operand any) string { return fmt.Sprintf(format, operand) }

type Bag struct{ items *[]any }

func (b *Bag) list() []any {
	if b.items == nil {
		return nil
	}
	return *b.items
}

func BagLen(b *Bag) (n int) {
	step(b, protocol.Report{Free: true}, func() { n = len(b.list()) })
	return n
}

func BagPut(b *Bag, item any) {
	Write(b, func() {
		items := append(b.list(), item)
		b.items = &items
	})
}

func BagTake(b *Bag, i int) (item any) {
	Write(b, func() {
		if items := b.list(); i < len(items) {
			item = items[i]
			*b.items = append(items[:i], items[i+1:]...)
		}
	})
	return item
}
