package linear

import (
	"bytes"
	"fmt"
	"io"
)

// WriteMPS writes the program in the free MPS format.
func (p *Program) WriteMPS(w io.Writer) error {
	var out bytes.Buffer
	for _, note := range p.Notes {
		fmt.Fprintf(&out, "* %s\n", note)
	}
	fmt.Fprintf(&out, "NAME milkrun\nROWS\n N %s\n", objectiveName)
	letters := map[Sense]string{AtMost: "L", AtLeast: "G", Equal: "E"}
	for _, r := range p.rows {
		fmt.Fprintf(&out, " %s %s\n", letters[r.sense], r.name)
	}
	p.writeColumns(&out)
	out.WriteString("RHS\n")
	for _, r := range p.rows {
		if r.side != 0 {
			fmt.Fprintf(&out, " RHS %s %s\n", r.name, number(r.side))
		}
	}
	out.WriteString("BOUNDS\n")
	for k, column := range p.Columns {
		if column.Lower != 0 {
			fmt.Fprintf(&out, " LO BOUND %s %s\n", p.columnNames[k], number(column.Lower))
		}
		fmt.Fprintf(&out, " UP BOUND %s %s\n", p.columnNames[k], number(column.Upper))
	}
	out.WriteString("ENDATA\n")
	_, err := out.WriteTo(w)
	return err
}

func (p *Program) writeColumns(out *bytes.Buffer) {
	entries := make([]Sum, len(p.Columns))
	for k, r := range p.rows {
		for _, term := range r.sum {
			entries[term.Index].Add(term.Value, k)
		}
	}
	write := func(integer bool) {
		for k, column := range p.Columns {
			if column.Integer != integer {
				continue
			}
			if column.Cost != 0 || len(entries[k]) == 0 {
				fmt.Fprintf(out, " %s %s %s\n", p.columnNames[k], objectiveName, number(column.Cost))
			}
			for _, entry := range entries[k] {
				fmt.Fprintf(out, " %s %s %s\n", p.columnNames[k], p.rows[entry.Index].name, number(entry.Value))
			}
		}
	}
	out.WriteString("COLUMNS\n MARKER 'MARKER' 'INTORG'\n")
	write(true)
	out.WriteString(" MARKER 'MARKER' 'INTEND'\n")
	write(false)
}
