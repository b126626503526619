package vocab

import (
	"strings"
	"sync"
)

// monthsLine lists a language's months in order. They are no words of a header.
const monthsLine = "months"

var months = sync.OnceValue(func() (all [][]string) {
	tables, _ := files.ReadDir("languages") // embedded, so it cannot fail
	for _, table := range tables {
		content, _ := files.ReadFile("languages/" + table.Name())
		_, rest, _ := strings.Cut(string(content), "\n"+monthsLine+":")
		line, _, _ := strings.Cut(rest, "\n")
		all = append(all, strings.Fields(Plain(line)))
	}
	return all
})

// Month returns the month, from 1, whose name begins with a word as Plain writes it. It returns 0
// unless there is just one.
func Month(word string) (month int) {
	for _, names := range months() {
		for i, name := range names {
			switch {
			case !strings.HasPrefix(name, word):
			case month != 0 && month != i+1:
				return 0
			default:
				month = i + 1
			}
		}
	}
	return month
}
