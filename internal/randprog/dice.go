package randprog

import "math/rand/v2"

// dice is the only source of choices, so a seed fixes the program.
type dice struct{ *rand.Rand }

func (d dice) chance(percent int) bool { return d.IntN(100) < percent }

func oneOf[T any](d dice, options ...T) T { return options[d.IntN(len(options))] }
