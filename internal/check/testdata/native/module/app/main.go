package main

import (
	"errors"

	"example.com/shop/internal/tally"
)

var tickets tally.Tally

type receipt[T any] struct {
	ticket int32
	items  map[string]any
	self   *receipt[T]
}

type order struct {
	name   string
	counts []float64
}

// shared is 2 in this module's language version, and 0 in later ones.
func shared() int {
	var first *int
	for i := 0; i < 2; i++ {
		if first == nil {
			first = &i
		}
	}
	return *first
}

func issue[T any](o *order) (any, error) {
	r := &receipt[T]{ticket: tickets.Next(), items: map[string]any{"shared": shared(), "named": o.name != "", "size": uint8(len(o.counts))}}
	r.self = r
	return r, errors.New("a \"quoted\" message")
}

func main() {}
