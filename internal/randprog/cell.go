package randprog

import "fmt"

// cell is a shared int in 0..2 that starts at 0, however it is stored.
// Each of its operations is one access.
type cell struct {
	load        string
	storeFormat string
	casFormat   string // "" if it has no compare-and-swap
}

func (c cell) store(value string) string   { return fmt.Sprintf(c.storeFormat, value) }
func (c cell) cas(old, next string) string { return fmt.Sprintf(c.casFormat, old, next) }

func plainCell(place string) cell { return cell{load: place, storeFormat: place + " = %s"} }

// int32Cell wraps a variable of type atomic.Int32.
func int32Cell(place string) cell {
	return cell{
		load:        "int(" + place + ".Load())",
		storeFormat: place + ".Store(int32(%s))",
		casFormat:   place + ".CompareAndSwap(int32(%s), int32(%s))",
	}
}

func (o *object) atomicCell() cell { return int32Cell(o.field("atomic.Int32", 1)) }

// share has the methods write and read c, and opens it to other features.
func (o *object) share(c cell) {
	o.cells = append(o.cells, c)
	o.require(1, c.store(o.value()))
	o.require(1, see(c.load))
	o.offer(1, c.store(o.value()))
	o.offer(1, see(c.load))
}

// dataCell prefers a cell of another feature, so that features interfere.
func (o *object) dataCell() cell {
	if len(o.cells) > 0 && o.chance(85) {
		return oneOf(o.dice, o.cells...)
	}
	return o.newDataCell()
}

func (o *object) newDataCell() cell {
	c := o.atomicCell()
	o.cells = append(o.cells, c)
	o.offer(1, see(c.load))
	o.offer(1, c.store(o.value()))
	return c
}

// twoCells returns distinct data cells.
func (o *object) twoCells() (a, b cell) {
	a = o.dataCell()
	for _, c := range o.cells {
		if c != a {
			return a, c
		}
	}
	return a, o.newDataCell()
}

// increment takes two accesses, and loses updates unless it is guarded.
func increment(c cell) string { return lines(see(c.load), c.store("(r+1)%3")) }
