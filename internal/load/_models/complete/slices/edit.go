package slices

// Each function allocates as the real one does, since spare capacity decides
// whether two appends alias.

func Clone[S ~[]E, E any](s S) S {
	if s == nil {
		return nil
	}
	return append(S{}, s...)
}

func Clip[S ~[]E, E any](s S) S { return s[:len(s):len(s)] }

func Grow[S ~[]E, E any](s S, n int) S {
	if n < 0 {
		panic("cannot be negative")
	}
	spare := s[len(s):cap(s)]
	if n <= len(spare) {
		return s
	}
	return append(s[:cap(s)], make(S, n-len(spare))...)[:len(s)]
}

func Concat[S ~[]E, E any](slices ...S) S {
	total := 0
	for _, s := range slices {
		total += len(s)
	}
	all := Grow(S(nil), total)
	for _, s := range slices {
		all = append(all, s...)
	}
	return all
}

func Repeat[S ~[]E, E any](x S, count int) S {
	if count < 0 {
		panic("cannot be negative")
	}
	total := len(x) * count
	if count > 0 && total/count != len(x) {
		panic("the result of (len(x) * count) overflows")
	}
	all := make(S, total)
	for filled := copy(all, x); filled < total; filled *= 2 {
		copy(all[filled:], all[:filled])
	}
	return all
}

func Reverse[S ~[]E, E any](s S) {
	for i := range len(s) / 2 {
		mirror := len(s) - 1 - i
		s[i], s[mirror] = s[mirror], s[i]
	}
}

func Insert[S ~[]E, E any](s S, i int, v ...E) S { return Replace(s, i, i, v...) }
func Delete[S ~[]E, E any](s S, i, j int) S      { return Replace(s, i, j) }

func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	_ = s[i:j:len(s)] // panics if the range is invalid
	if i == j && len(v) == 0 {
		return s
	}
	size := len(s) - (j - i) + len(v)
	if size > cap(s) {
		grown := append(s[:i], make(S, size-i)...)[:i]
		return append(append(grown, v...), s[j:]...)
	}
	v = Clone(v) // it may overlap s
	result := s[:size]
	copy(result[i+len(v):], s[j:])
	copy(result[i:], v)
	if size < len(s) {
		clear(s[size:])
	}
	return result
}

func DeleteFunc[S ~[]E, E any](s S, del func(E) bool) S {
	return filter(s, func(i int) bool { return !del(s[i]) })
}

func Compact[S ~[]E, E comparable](s S) S {
	return CompactFunc(s, func(a, b E) bool { return a == b })
}

func CompactFunc[S ~[]E, E any](s S, eq func(E, E) bool) S {
	return filter(s, func(i int) bool { return i == 0 || !eq(s[i], s[i-1]) })
}

// filter writes only the elements that move, as the real functions do: an
// extra write could show up as a race.
func filter[S ~[]E, E any](s S, keep func(i int) bool) S {
	kept := 0
	for i := range s {
		if keep(i) {
			if kept != i {
				s[kept] = s[i]
			}
			kept++
		}
	}
	clear(s[kept:])
	return s[:kept]
}
