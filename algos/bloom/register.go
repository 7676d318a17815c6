// Package bloom is Bloom's two-writer register, as Lynch gives it in
// "Distributed Algorithms, Class 19". The slides' writers 1 and 2 are processes
// 0 and 1 here.
//
// Writer 0 tries to make the two tags differ, and writer 1 to make them equal,
// so the tags tell a reader who wrote last.
package bloom

import "github.com/snapcheck/snapcheck/mem"

type record[T any] struct {
	val T
	tag int // 0 or 1
}

// Register has two writers and any number of readers. The zero Register holds
// the zero T.
type Register[T any] struct {
	x [2]mem.Register[record[T]] // x[i] is written by process i and read by all
}

// New returns a register that holds the zero T.
//
//snapcheck:spec register
//snapcheck:progress wait-free
//snapcheck:workload any:2,any:2,read:2,read:1
func New[T any]() *Register[T] {
	return &Register[T]{}
}

// Write stores v on behalf of process i.
//
//snapcheck:callers 0..1
//snapcheck:bound 2
func (r *Register[T]) Write(i int, v T) {
	if i == 0 {
		b := r.x[1].Read().tag
		r.x[0].Write(record[T]{val: v, tag: 1 - b})
	} else {
		b := r.x[0].Read().tag
		r.x[1].Write(record[T]{val: v, tag: b})
	}
}

// Read returns the value.
//
//snapcheck:bound 3
func (r *Register[T]) Read() T {
	b0 := r.x[0].Read().tag
	b1 := r.x[1].Read().tag
	if b0 != b1 {
		return r.x[0].Read().val
	}
	return r.x[1].Read().val
}
