package budget

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// offHeap is 1 where Go does not know of a block.
const offHeap = 1

// mapPages asks for huge pages, since random probes otherwise miss the TLB.
func mapPages(size int) (mapping, usable []byte, err error) {
	mapping, err = unix.Mmap(-1, 0, size+hugePage, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil, nil, err
	}
	usable = mapping[-uintptr(unsafe.Pointer(&mapping[0]))%hugePage:]
	adviseHugePages(usable)
	return mapping, usable, nil
}

func adviseHugePages(pages []byte) { _ = unix.Madvise(pages, unix.MADV_HUGEPAGE) } // only a hint

// These fail only on an address that mapPages did not return.

func dropPages(pages []byte)    { _ = unix.Madvise(pages, unix.MADV_DONTNEED) }
func unmapPages(mapping []byte) { _ = unix.Munmap(mapping) }
