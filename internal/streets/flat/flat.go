// Package flat has lists that gob stores as their memory, which loads many times faster than field by field.
package flat

import (
	"errors"
	"unsafe"
)

// List is a slice of a type without pointers, strings or slices in it. What is stored is good only on
// the same kind of processor.
type List[T any] []T

func (l List[T]) memory() []byte {
	var item T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(l))), len(l)*int(unsafe.Sizeof(item)))
}

// GobEncode returns the list's own memory.
func (l List[T]) GobEncode() ([]byte, error) { return l.memory(), nil }

// GobDecode copies the memory of a list.
func (l *List[T]) GobDecode(data []byte) error {
	var item T
	size := int(unsafe.Sizeof(item))
	if len(data)%size != 0 {
		return errors.New("the list was stored with items of another size")
	}
	*l = make(List[T], len(data)/size)
	copy(l.memory(), data)
	return nil
}
