package pbf

import (
	"iter"

	"google.golang.org/protobuf/encoding/protowire"
)

// decoder remembers that something could not be decoded, so that only the end needs a check.
type decoder struct{ broken bool }

// field has bytes if it is a text, a message or a packed list, and else a value.
type field struct {
	number protowire.Number
	value  uint64
	bytes  []byte
}

func (d *decoder) fields(message []byte) iter.Seq[field] {
	return func(yield func(field) bool) {
		for len(message) > 0 && !d.broken {
			number, kind, n := protowire.ConsumeTag(message)
			if n < 0 {
				d.broken = true
				return
			}
			next, rest := field{number: number}, message[n:]
			switch kind {
			case protowire.VarintType:
				next.value, n = protowire.ConsumeVarint(rest)
			case protowire.BytesType:
				next.bytes, n = protowire.ConsumeBytes(rest)
			default:
				n = protowire.ConsumeFieldValue(number, kind, rest)
			}
			if n < 0 {
				d.broken = true
				return
			}
			if message = rest[n:]; !yield(next) {
				return
			}
		}
	}
}

// next takes the first number off a packed list.
func (d *decoder) next(list *[]byte) uint64 {
	value, n := protowire.ConsumeVarint(*list)
	if n < 0 {
		d.broken, *list = true, nil
		return 0
	}
	*list = (*list)[n:]
	return value
}

// nextSigned is next for a list of signed numbers.
func (d *decoder) nextSigned(list *[]byte) int64 { return protowire.DecodeZigZag(d.next(list)) }
