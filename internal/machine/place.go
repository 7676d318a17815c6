package machine

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
)

// place is the identity of a shared object whose cells may change.
type place struct {
	id     int32
	name   string   // as traces show it
	family string   // objects of one family share their assumptions
	slot   slotName // objects that can never coexist share their locations

	dense  []atomic.Pointer[usage]
	sparse sync.Map // offset to *usage
}

// isPublished reports whether the object has a place only because its type has identity.
func (pl *place) isPublished() bool {
	return pl.slot.process != staticSlots && pl.slot.process != globalSlots
}

// slotName is the same for a process's k-th published object in every execution.
type slotName struct{ process, publication, index int }

// usage is what has been seen of a cell in any execution.
type usage struct {
	name      string
	published bool          // its object is not one of the set-up's static ones
	pointer   bool          // it may hold one
	shared    bool          // assumed from the start of this World
	seen      atomic.Uint32 // a bit per process that touched it, writtenBit and plainBit
}

const (
	writtenBit = 1 << 31
	plainBit   = 1 << 30
)

func (o *object) suffix(offset int) string {
	if o.layout.shape == mapShape || o.layout.shape == chanShape {
		if o.role == variable && o.site == headerSite {
			return ""
		}
	}
	path := o.layout.path(offset % o.layout.size)
	if o.role == list {
		return fmt.Sprintf("[%d]%s", offset/o.layout.size, path)
	}
	return path
}

// cellName is the source name of a cell, such as q[0][2].
func (o *object) cellName(offset int) string { return join(o.place.name, o.suffix(offset)) }

// join drops the dot after the root, which has no name.
func join(name, suffix string) string {
	if name == "" && suffix != "" && suffix[0] == '.' {
		return suffix[1:]
	}
	return name + suffix
}

// touch records an access, and reports whether the cell is shared. A cell is
// assumed constant or private until it has been both written and touched by
// two processes.
func (t *thread) touch(o *object, offset int, write bool) bool {
	if t.world.solo {
		return false
	}
	u := t.world.usage(o, offset)
	if u.shared {
		return true
	}
	bits := uint32(1) << t.process
	if write {
		bits |= writtenBit
	}
	if u.seen.Load()&bits != bits {
		seen := u.seen.Or(bits) | bits
		if by := uint16(seen); seen&writtenBit != 0 && by&(by-1) != 0 {
			t.world.assumptions.share(u.name)
			t.restart()
		}
	}
	return false
}

func (w *World) usage(o *object, offset int) *usage {
	pl := o.place
	if pl.dense != nil {
		if u := pl.dense[offset].Load(); u != nil {
			return u
		}
	} else if u, ok := pl.sparse.Load(offset); ok {
		return u.(*usage)
	}
	name := join(pl.family, o.suffix(offset))
	w.mu.Lock()
	u := w.usages[name]
	if u == nil {
		u = &usage{name: name, published: pl.isPublished(), pointer: mayPoint(o.leaf(offset).layout), shared: w.sharedCells[name]}
		w.usages[name] = u
	}
	w.mu.Unlock()
	if pl.dense != nil {
		pl.dense[offset].Store(u)
	} else {
		pl.sparse.Store(offset, u)
	}
	return u
}

// mayPoint reports whether a value can lead to an object that may yet change.
func mayPoint(l *layout) bool {
	switch l.shape {
	case registerShape, arrayShape:
		return mayPoint(l.elem())
	case structShape:
		return slices.ContainsFunc(l.fields, func(f field) bool { return mayPoint(f.layout) })
	default:
		return !l.isNumber() && l.shape != boolShape && l.shape != stringShape
	}
}

// notePlain records that a cell has had a plain access.
func (t *thread) notePlain(c cell) {
	if !c.mine && c.object.place != nil && !t.world.solo {
		if u := t.world.usage(c.object, c.offset); u.seen.Load()&plainBit == 0 {
			u.seen.Or(plainBit)
		}
	}
}

// Usage is how the executions so far have used a cell.
type Usage struct {
	Shared, Plain, Written bool
	Published              bool   // whether it is seen at all, and its name, depend on the types with identity
	Pointer                bool   // it may hold one
	Processes              uint16 // a bit for each; not kept up for a shared cell
}

// Usages lists the cells that have been touched, by name.
func (a *Automata) Usages() map[string]Usage {
	a.world.mu.Lock()
	defer a.world.mu.Unlock()
	all := map[string]Usage{}
	for name, u := range a.world.usages {
		seen := u.seen.Load()
		all[name] = Usage{u.shared, seen&plainBit != 0, seen&writtenBit != 0, u.published, u.pointer, uint16(seen)}
	}
	return all
}

// addPlace registers a shared object with identity. Its cells may be filled in later.
func (w *World) addPlace(o *object, pl *place) word {
	if o.size <= maxDenseCells {
		pl.dense = make([]atomic.Pointer[usage], o.size)
	}
	o.place = pl
	pl.id = int32(w.objects.add(o))
	return word{kind: shared, ref: pl.id}
}
