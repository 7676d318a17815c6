package machine

import (
	"go/types"
	"math/bits"
	"slices"
)

// Capacities follow the runtime's policy for heap slices, since spare capacity
// decides whether two appends alias.

// sizeClasses are the small block sizes of Go's allocator, in bytes.
var sizeClasses = []int{
	0, 8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256,
	288, 320, 352, 384, 416, 448, 480, 512, 576, 640, 704, 768, 896, 1024, 1152, 1280,
	1408, 1536, 1792, 2048, 2304, 2688, 3072, 3200, 3456, 4096, 4864, 5376, 6144, 6528,
	6784, 6912, 8192, 9472, 9728, 10240, 10880, 12288, 13568, 14336, 16384, 18432, 19072,
	20480, 21760, 24576, 27264, 28672, 32768,
}

func grownCapacity(old, need, elemBytes int, pointers bool) int {
	const smoothFrom = 256
	if elemBytes == 0 {
		return need
	}
	capacity := max(2*old, need)
	if old >= smoothFrom && need <= 2*old {
		for capacity = old; capacity < need; {
			capacity += (capacity + 3*smoothFrom) / 4
		}
	}
	return blockCapacity(capacity, elemBytes, pointers)
}

// blockCapacity is how many elements fit in the block that is allocated for n.
func blockCapacity(n, elemBytes int, pointers bool) int {
	const (
		pageBytes   = 8192
		headerBytes = 8 // in a small block that has pointers and is above headerAbove
		headerAbove = bits.UintSize * bits.UintSize / 8
	)
	size, header := n*elemBytes, 0
	if size > sizeClasses[len(sizeClasses)-1]-headerBytes {
		return max(n, (size+pageBytes-1)/pageBytes*pageBytes/elemBytes) // n, if that overflows
	}
	if pointers && size > headerAbove {
		header = headerBytes
	}
	i, _ := slices.BinarySearch(sizeClasses, size+header)
	return (sizeClasses[i] - header) / elemBytes
}

func hasPointers(typ types.Type) bool {
	switch u := typ.Underlying().(type) {
	case *types.Basic:
		return u.Info()&(types.IsBoolean|types.IsNumeric) == 0
	case *types.Array:
		return u.Len() > 0 && hasPointers(u.Elem())
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(u.Fields()), func(f *types.Var) bool { return hasPointers(f.Type()) })
	}
	return true
}
