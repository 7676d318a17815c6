package traceableuse

import "github.com/snapcheck/snapcheck/mem"

// Implementation is the three operations, as Colors has them.
type Implementation interface {
	Consume(b, c int) Color
	Reveal(b int, pcolor []Color)
	GarbageCollection(b, c int, qcolor func() Color) Set
}

const producer = 0

// Driver holds an implementation to the paper's conditions. Process 0 reveals
// any colors, free or not, and the others consume them.
//
// Regularity and Monotonicity follow if Reveal and Consume behave as an atomic
// register, which is the model. Detectability is the panic in Reveal.
type Driver struct {
	colors Implementation
	qcolor []mem.Register[Color] // each consumer's principal shared variable
	using  []mem.Register[Set]   // each consumer's color, from one Consume to the next

	// These are private to the producer.
	revealed Color
	live     []Set // by consumer: the colors that no collection has missed since their last Reveal
}

// New returns a driver of Colors.
//
//snapcheck:spec model:Model
//snapcheck:progress wait-free
//snapcheck:workload reveal:forever,consume:forever
//snapcheck:pid b
//snapcheck:arg color=0,1,2
//snapcheck:callers Reveal=0
//snapcheck:callers Consume=1..n-1
func New(n int) *Driver { return Drive(n, Make(n)) }

// Drive returns a driver of any implementation for n processes.
func Drive(n int, colors Implementation) *Driver {
	d := &Driver{
		colors: colors,
		qcolor: make([]mem.Register[Color], n),
		using:  make([]mem.Register[Set], n),
		live:   make([]Set, n),
	}
	for c := range n {
		d.live[c] = SetOf(0)
	}
	return d
}

// Reveal collects garbage, and then reveals color to every consumer. Two of its
// steps for each consumer are the driver's own.
//
//snapcheck:bound 6*(n-1)+1
func (d *Driver) Reveal(color Color) {
	pcolor := make([]Color, len(d.live))
	for c := producer + 1; c < len(d.live); c++ {
		d.live[c] &= d.colors.GarbageCollection(producer, c, d.qcolor[c].Read)
	}
	for c := producer + 1; c < len(d.live); c++ {
		if inUse := d.using[c].Read() | SetOf(d.qcolor[c].Read(), d.revealed); inUse&^d.live[c] != 0 {
			panic("Detectability: a color that a garbage collection missed is in use")
		}
		d.live[c] |= SetOf(color)
		pcolor[c] = color
	}
	d.revealed = color
	d.colors.Reveal(producer, pcolor)
}

// Consume returns the color for process b, which may store it. Three of its
// steps are the driver's own.
//
//snapcheck:bound 8
func (d *Driver) Consume(b int, store bool) Color {
	d.using[b].Write(SetOf())
	color := d.colors.Consume(b, producer)
	d.using[b].Write(SetOf(color))
	if store {
		d.qcolor[b].Write(color)
	}
	return color
}

// Register is the sequential model of a Driver.
type Register struct{ color Color }

// Model returns a register that holds color 0.
func Model() *Register { return &Register{} }

// Reveal writes the register.
func (r *Register) Reveal(color Color) { r.color = color }

// Consume reads the register.
func (r *Register) Consume(bool) Color { return r.color }
