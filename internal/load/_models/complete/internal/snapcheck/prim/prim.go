// Package prim declares what the interpreter implements itself, for the other
// models to build on.
package prim

// Acquire waits until *addr&mask is zero and then adds delta, in one step.
func Acquire(addr *int32, mask, delta int32)

// TryAcquire is Acquire, but reports false in place of waiting.
func TryAcquire(addr *int32, mask, delta int32) bool

// Await waits until *addr&mask is zero. It is not a step.
func Await(addr *int32, mask int32)

// Choose returns any of 0..n-1.
func Choose(n int) int

// Process is the number of the calling process, or -1 while the object is being built.
func Process() int

// Fatal ends the program as the runtime's fatal errors do: recover cannot stop it.
func Fatal(message string)

// Refuse stops the check, because the caller's caller did something that is not modelled.
func Refuse(what string)

// Bag is an unordered collection in one location.
type Bag struct{ items *any }

// BagLen is the number of items. It is not a step.
func BagLen(b *Bag) int

// BagPut adds an item, in one step.
func BagPut(b *Bag, item any)

// BagTake removes item i, in one step. It returns nil if there is no such item.
func BagTake(b *Bag, i int) any

// Format is fmt.Sprintf for one directive, and an operand with no method to call.
func Format(directive string, operand any) string

// IsString reports whether the underlying type of x is string.
func IsString(x any) bool

// IsNilPointer reports whether x holds a nil pointer.
func IsNilPointer(x any) bool

// IsDiscard reports whether w is io.Discard.
func IsDiscard(w any) bool

// Len is the length of a slice.
func Len(slice any) int

// Swap exchanges two elements of a slice.
func Swap(slice any, i, j int)

// Comparable reports whether == on x would not panic.
func Comparable(x any) bool

// Assign stores x in *target and reports true, if its type allows that. It
// panics at a target that errors.As does not accept.
func Assign(target, x any) bool

// RuntimeError is the value of the panics that Go's runtime raises.
type RuntimeError string

func (e RuntimeError) Error() string { return string(e) }
func (e RuntimeError) RuntimeError() {}
