package vocab

import (
	"slices"
	"strings"
	"sync"
)

// endings are those of verbs, participles and adjectives, with the longest first.
var endings = strings.Fields("ados adas idos idas ado ada ido ida ato ata ati ate ito ita iti ite are ere ire ees ee es os as ar er ir ed en e o a i s")

// directions are the concepts that a word keeps in every form. A noun such as "order" does not.
var directions = Concepts{"delivery", "pickup", "unload", "load", "out", "back", "spent"}

func stem(word string) string {
	const shortest = 5
	for _, ending := range endings {
		if rest, found := strings.CutSuffix(word, ending); found && len(rest) >= shortest {
			return rest
		}
	}
	return word
}

// stems holds the direction of each stem, or nothing where two words with one stem disagree.
var stems = sync.OnceValue(func() map[string]string {
	known := map[string]string{}
	for word, e := range dictionary() {
		at := slices.IndexFunc(e.concepts, func(concept string) bool { return directions.Has(concept) })
		if at < 0 {
			continue
		}
		if earlier, seen := known[stem(word)]; seen && earlier != e.concepts[at] {
			known[stem(word)] = ""
		} else {
			known[stem(word)] = e.concepts[at]
		}
	}
	return known
})

// inflected returns the direction of a word that is another form of a known one, as "récupérées" is.
func inflected(word string) Concepts {
	if direction := stems()[stem(word)]; direction != "" && stem(word) != word {
		return Concepts{direction}
	}
	return nil
}
