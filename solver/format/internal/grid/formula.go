package grid

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"regexp"
	"strconv"
	"strings"

	"milkrun/solver/format/internal/text"
)

const longestFormula = 200

var cellRange = regexp.MustCompile(`([A-Z]+\d+):([A-Z]+\d+)`)

// calculate works out the formulas of a row that were saved without a value, where they are
// arithmetic and SUM over the row's own numbers. Programs that write workbooks leave such cells.
func calculate(row Row) {
	for i, cell := range row.Cells {
		if cell.Kind != Uncalculated || len(cell.Text) > longestFormula || strings.Contains(cell.Text, "//") {
			continue
		}
		formula := strings.ToUpper(strings.ReplaceAll(cell.Text[1:], "$", ""))
		expression, err := parser.ParseExpr(cellRange.ReplaceAllString(formula, "span($1,$2)"))
		if err != nil {
			continue
		}
		if value := evaluate(expression, row); !math.IsNaN(value) && !math.IsInf(value, 0) {
			row.Cells[i].Text, row.Cells[i].Kind = text.Number(text.Tidy(value)), Number
		}
	}
}

// evaluate returns NaN for anything that it does not know.
func evaluate(expression ast.Expr, row Row) float64 {
	switch e := expression.(type) {
	case *ast.BasicLit:
		if value, ok := text.ParseNumber(e.Value); ok {
			return value
		}
	case *ast.Ident:
		return sumOf(row, columnIn(row, e), columnIn(row, e))
	case *ast.ParenExpr:
		return evaluate(e.X, row)
	case *ast.UnaryExpr:
		return apply(e.Op, 0, evaluate(e.X, row), token.ADD, token.SUB)
	case *ast.BinaryExpr:
		return apply(e.Op, evaluate(e.X, row), evaluate(e.Y, row), token.ADD, token.SUB, token.MUL, token.QUO)
	case *ast.CallExpr:
		if name, named := e.Fun.(*ast.Ident); named && name.Name == "span" {
			return sumOf(row, columnIn(row, e.Args[0]), columnIn(row, e.Args[1]))
		} else if named && name.Name == "SUM" {
			sum := 0.0
			for _, argument := range e.Args {
				sum += evaluate(argument, row)
			}
			return sum
		}
	}
	return math.NaN()
}

func apply(operator token.Token, a, b float64, allowed ...token.Token) float64 {
	for _, known := range allowed {
		if operator == known {
			return map[token.Token]float64{token.ADD: a + b, token.SUB: a - b, token.MUL: a * b, token.QUO: a / b}[operator]
		}
	}
	return math.NaN()
}

// columnIn returns the column of a reference to a cell of the row itself, or -1.
func columnIn(row Row, reference ast.Expr) int {
	name, named := reference.(*ast.Ident)
	if !named {
		return -1
	}
	if column := ColumnOf(name.Name); column >= 0 && name.Name == Letter(column)+strconv.Itoa(row.Number) {
		return column
	}
	return -1
}

func sumOf(row Row, first, last int) (sum float64) {
	if first < 0 || last < first {
		return math.NaN()
	}
	for _, cell := range row.Cells {
		if cell.Column < first || cell.Column > last {
			continue
		}
		value, ok := text.ParseNumber(cell.Text)
		if !ok || cell.Kind != Number {
			return math.NaN()
		}
		sum += value
	}
	return sum
}
