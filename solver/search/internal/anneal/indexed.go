package anneal

const (
	indexBits = 11
	indexMask = 1<<indexBits - 1
)

// indexed is a length, or another key, with a small number in its low bits. One comparison of whole
// numbers then finds both the least key and where it is.
type indexed int64

func withIndex(key int64, index int) indexed { return indexed(key&^indexMask | int64(index)) }

func (x indexed) index() int { return int(x & indexMask) }

// key returns the key, rounded down by less than 2^indexBits.
func (x indexed) key() int64 { return int64(x &^ indexMask) }
