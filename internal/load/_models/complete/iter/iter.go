// Package iter models push iterators. Pulling needs a coroutine, so it is refused.
package iter

import "internal/snapcheck/prim"

type Seq[V any] func(yield func(V) bool)
type Seq2[K, V any] func(yield func(K, V) bool)

func Pull[V any](seq Seq[V]) (next func() (V, bool), stop func()) {
	prim.Refuse("iter.Pull")
	return nil, nil
}

func Pull2[K, V any](seq Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	prim.Refuse("iter.Pull2")
	return nil, nil
}
