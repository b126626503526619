package preview

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Answers is the last part of an error: the choices, as key=value, of which one settles a fault.
type Answers []string //nolint:errname // it reads as a list where it is used

func (a Answers) Error() string {
	return "to settle this without editing the file, choose " + strings.Join(a, " or ")
}

// Err returns the faults as one error, a line each, or nil. It ends with the Answers that can settle
// them, for users who have no page to pick from.
func (p *Preview) Err() error {
	var lines []error
	var keys []string
	for _, fault := range p.Faults {
		if lines = append(lines, fault); fault.Choice != "" && !slices.Contains(keys, fault.Choice) {
			keys = append(keys, fault.Choice)
		}
	}
	if p.MoreFaults > 0 {
		lines = append(lines, fmt.Errorf("and %d more faults", p.MoreFaults))
	}
	for _, key := range keys {
		if answers := p.answers(key); len(answers) > 0 {
			lines = append(lines, answers)
		}
	}
	return errors.Join(lines...)
}

// answers puts the best guess first.
func (p *Preview) answers(key string) (answers Answers) {
	const room = 5
	var values []string
	if at := slices.IndexFunc(p.Choices, func(c Choice) bool { return c.Key == key }); at >= 0 {
		choice := p.Choices[at]
		if values = []string{choice.Guess}; len(choice.Options) == 0 {
			values = []string{"LAT,LON"}
		}
		for _, option := range choice.Options[:min(len(choice.Options), room)] {
			values = append(values, option.Value)
		}
	} else if at := slices.IndexFunc(p.Columns, func(c Column) bool { return c.Key == key }); at >= 0 {
		if values = []string{p.Columns[at].Role, "ignore"}; values[0] == "ignore" {
			values = append(values, "ANOTHER_ROLE")
		}
	} else if key == "swap" {
		values = []string{"true"}
	} else if key == "doubtful" {
		values = []string{"accept"}
	}
	for _, value := range values {
		if answer := key + "=" + value; value != "" && !slices.Contains(answers, answer) {
			answers = append(answers, answer)
		}
	}
	return answers
}

// ChoicesByHeader returns the answers about columns under keys that hold for any file with the same
// headers, in whatever order.
func (p *Preview) ChoicesByHeader() map[string]string {
	choices := map[string]string{}
	for _, column := range p.Columns {
		if column.Chosen && column.HeaderKey != "" {
			choices[column.HeaderKey] = column.Role
		} else if column.Chosen && column.Header == "" {
			choices[column.Key] = column.Role
		}
	}
	return choices
}
