// Package bits models counting and rotating, one bit at a time.
package bits

const UintSize = 32 << (^uint(0) >> 63)

func length(x uint64) (n int) {
	for ; x != 0; x >>= 1 {
		n++
	}
	return n
}

func ones(x uint64) (n int) {
	for ; x != 0; x &= x - 1 {
		n++
	}
	return n
}

func Len(x uint) int           { return length(uint64(x)) }
func LeadingZeros(x uint) int  { return UintSize - Len(x) }
func OnesCount(x uint) int     { return ones(uint64(x)) }
func TrailingZeros(x uint) int { return Len((x - 1) &^ x) }

func RotateLeft(x uint, k int) uint {
	k &= UintSize - 1
	return x<<k | x>>(UintSize-k)
}

func Len8(x uint8) int           { return length(uint64(x)) }
func LeadingZeros8(x uint8) int  { return 8 - Len8(x) }
func OnesCount8(x uint8) int     { return ones(uint64(x)) }
func TrailingZeros8(x uint8) int { return Len8((x - 1) &^ x) }

func RotateLeft8(x uint8, k int) uint8 {
	k &= 8 - 1
	return x<<k | x>>(8-k)
}

func Len16(x uint16) int           { return length(uint64(x)) }
func LeadingZeros16(x uint16) int  { return 16 - Len16(x) }
func OnesCount16(x uint16) int     { return ones(uint64(x)) }
func TrailingZeros16(x uint16) int { return Len16((x - 1) &^ x) }

func RotateLeft16(x uint16, k int) uint16 {
	k &= 16 - 1
	return x<<k | x>>(16-k)
}

func Len32(x uint32) int           { return length(uint64(x)) }
func LeadingZeros32(x uint32) int  { return 32 - Len32(x) }
func OnesCount32(x uint32) int     { return ones(uint64(x)) }
func TrailingZeros32(x uint32) int { return Len32((x - 1) &^ x) }

func RotateLeft32(x uint32, k int) uint32 {
	k &= 32 - 1
	return x<<k | x>>(32-k)
}

func Len64(x uint64) int           { return length(uint64(x)) }
func LeadingZeros64(x uint64) int  { return 64 - Len64(x) }
func OnesCount64(x uint64) int     { return ones(uint64(x)) }
func TrailingZeros64(x uint64) int { return Len64((x - 1) &^ x) }

func RotateLeft64(x uint64, k int) uint64 {
	k &= 64 - 1
	return x<<k | x>>(64-k)
}
