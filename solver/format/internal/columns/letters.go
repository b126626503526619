package columns

import (
	"cmp"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/vocab"
)

// Letters returns the directions of the cells that are only initials. They are those of the header's
// words, as under "Load/Unload", or else those of one language: C is "collect" beside D, and "consegna"
// beside R. Letters that all go one way are more likely classes of customer, unless they are D or P.
func (c *Column) Letters(cells []string) map[string]Role {
	found, ways := map[string]Role{}, map[Role]bool{}
	language := c.languageOf(cells)
	for _, cell := range cells {
		letter := vocab.Fold(cell)
		if c.header.direction() == Both {
			if found[cell] = c.header.directionOfInitial(letter); found[cell] != "" {
				ways[Both] = true
				continue
			}
		}
		delivers := vocab.LanguagesOf(letter, "delivery.letter")&language != 0
		collects := vocab.LanguagesOf(letter, "pickup.letter")&language != 0
		if delivers != collects {
			found[cell] = map[bool]Role{true: Delivery, false: Pickup}[delivers]
			ways[found[cell]] = true
		}
		if Direction(cell) != "" {
			ways[Direction(cell)] = true
		}
	}
	paired := ways[Both] || ways[Delivery] && ways[Pickup] || c.Is(OrderType) && c.Certainty == Sure && len(ways) == 1
	for _, cell := range cells {
		if letter := vocab.Fold(cell); letter == "d" || letter == "p" {
			found[cell] = cmp.Or(found[cell], map[string]Role{"d": Delivery, "p": Pickup}[letter])
		} else if !paired || found[cell] == "" {
			delete(found, cell)
		}
	}
	return found
}

// languageOf returns the languages that know all the letters: those of the list, or else English.
func (c *Column) languageOf(cells []string) vocab.Languages {
	fitting := ^vocab.Languages(0)
	for _, cell := range cells {
		if known := vocab.LanguagesOf(cell, "delivery.letter") | vocab.LanguagesOf(cell, "pickup.letter"); known != 0 {
			fitting &= known
		}
	}
	return cmp.Or(fitting&c.spoken, fitting&vocab.English())
}

// hasLocalLetters reports whether every cell is the initial of a direction in a list that is not English.
func (c *Column) hasLocalLetters() bool {
	return !slices.ContainsFunc(c.Samples, func(cell grid.Cell) bool {
		known := vocab.LanguagesOf(cell.Text, "delivery.letter") | vocab.LanguagesOf(cell.Text, "pickup.letter")
		return known&c.spoken&^vocab.English() == 0
	})
}

// directionOfInitial returns the direction of the one word of the header that begins so.
func (h header) directionOfInitial(initial string) Role {
	begun := slices.DeleteFunc(slices.Clone(h), func(term vocab.Term) bool { return !strings.HasPrefix(term.Word, initial) })
	if direction := begun.direction(); initial != "" && len(initial) <= 3 && direction != Both {
		return direction
	}
	return ""
}

func (c *Column) hasLetters() bool {
	count, _ := c.lettered()
	return count > 0
}

// lettered returns how many of the samples are initials of a direction, and whether all are D or P.
func (c *Column) lettered() (count int, plain bool) {
	var cells []string
	for _, cell := range c.Samples {
		if len(cell.Text) <= 3 && !slices.Contains(cells, cell.Text) {
			cells = append(cells, cell.Text)
		}
	}
	letters, plain := c.Letters(cells), true
	for _, cell := range c.Samples {
		if letters[cell.Text] != "" {
			count, plain = count+1, plain && slices.Contains([]string{"d", "p"}, vocab.Fold(cell.Text))
		}
	}
	return count, plain
}
