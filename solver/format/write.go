package format

import (
	"io"

	"milkrun/solver/format/internal/native"
	"milkrun/solver/vrp"
)

// WriteJSON writes an instance file from which Read returns the same instance, field for field.
func WriteJSON(w io.Writer, in *vrp.Instance) error { return native.Write(w, in) }
