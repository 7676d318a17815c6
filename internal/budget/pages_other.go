//go:build !linux

package budget

// Elsewhere a block lives in Go's heap, which Used counts already.
const offHeap = 0

func mapPages(size int) (mapping, usable []byte, err error) {
	mapping = make([]byte, size)
	return mapping, mapping, nil
}

func adviseHugePages([]byte) {}
func dropPages([]byte)       {}
func unmapPages([]byte)      {}
