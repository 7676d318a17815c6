//go:build amd64 || arm64

package explorer

// prefetch starts to load the cache line at an address, which need not be valid.
// Go has no way to ask for that but assembly.
func prefetch(address uintptr)
