package linear

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strconv"
)

// WriteLP writes the program in the CPLEX LP format.
func (p *Program) WriteLP(w io.Writer) error {
	var out bytes.Buffer
	for _, note := range p.Notes {
		fmt.Fprintf(&out, "\\ %s\n", note)
	}
	var objective Sum
	for k, column := range p.Columns {
		objective.Add(column.Cost, k)
	}
	fmt.Fprintf(&out, "Minimize\n %s:", objectiveName)
	p.writeSum(&out, objective)
	out.WriteString("\nSubject To\n")
	for _, r := range p.rows {
		fmt.Fprintf(&out, " %s:", r.name)
		p.writeSum(&out, r.sum)
		fmt.Fprintf(&out, " %s %s\n", r.sense, number(r.side))
	}
	out.WriteString("Bounds\n")
	for k, column := range p.Columns {
		fmt.Fprintf(&out, " %s <= %s <= %s\n", number(column.Lower), p.columnNames[k], number(column.Upper))
	}
	out.WriteString("Generals\n")
	for k, column := range p.Columns {
		if column.Integer {
			fmt.Fprintf(&out, " %s\n", p.columnNames[k])
		}
	}
	out.WriteString("End\n")
	_, err := out.WriteTo(w)
	return err
}

// writeSum keeps lines short, since some readers stop at 255 characters.
func (p *Program) writeSum(out *bytes.Buffer, sum Sum) {
	const termsPerLine = 4
	if len(sum) == 0 {
		fmt.Fprintf(out, " 0 %s", p.columnNames[0])
	}
	for k, term := range sum {
		if k > 0 && k%termsPerLine == 0 {
			out.WriteString("\n  ")
		}
		if term.Value < 0 {
			out.WriteString(" -")
		} else if k > 0 {
			out.WriteString(" +")
		}
		if size := math.Abs(term.Value); size != 1 {
			out.WriteString(" " + number(size))
		}
		out.WriteString(" " + p.columnNames[term.Index])
	}
}

const objectiveName = "total_length"

func number(value float64) string {
	if value == 0 {
		return "0" // never -0
	}
	return strconv.FormatFloat(value, 'g', 15, 64)
}
