package reduction

import "github.com/snapcheck/snapcheck/internal/process"

// Race is two conflicting accesses that can both be next.
type Race struct {
	Moves     []process.Move // bring both processes to stand before them
	Processes [2]int
}

// Race looks for one in the state just expanded. Quiet accesses change nothing,
// so any access of one run can be next together with any access of another.
func (x *Expander) Race() *Race {
	for p := range x.runs {
		if !x.runs[p].plain {
			continue
		}
		for i := range x.runs[p].links {
			if a := &x.runs[p].links[i]; a.from.Flags&process.Plain != 0 {
				if race := x.raceWith(p, a); race != nil {
					return race
				}
			}
		}
	}
	return nil
}

func (x *Expander) raceWith(p int, a *link) *Race {
	for q := range x.runs {
		for i := 0; q != p && i < len(x.runs[q].links); i++ {
			b := &x.runs[q].links[i]
			if b.from.Kind() == process.Access && b.from.Location == a.from.Location && (a.from.Flags|b.from.Flags)&process.Writes != 0 {
				return &Race{append(x.path(p, a.parent), x.path(q, b.parent)...), [2]int{p, q}}
			}
		}
	}
	return nil
}
