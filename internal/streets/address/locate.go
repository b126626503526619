package address

import (
	"cmp"
	"slices"

	"milkrun/internal/streets/earth"
)

// Match says how sure a place is.
type Match string

// The matches.
const (
	House    Match = "house"    // this very street and number, and only one of them fits
	OnStreet Match = "street"   // the street is certain, and the place along it is estimated
	Doubtful Match = "doubtful" // the best guess
	None     Match = "none"
)

// Candidate is a place that an address may mean.
type Candidate struct {
	Label string
	At    earth.Point
}

// Result is what was found for an address.
type Result struct {
	Match Match
	// Note says why the match is not House, as a sentence.
	Note string
	// Candidates has the best first, and is empty only with None.
	Candidates []Candidate
	// Tied counts the first candidates that fit equally well.
	Tied int
}

// guess is a candidate with what speaks against it.
type guess struct {
	Candidate
	exact   bool // the number is on the map
	doubt   string
	penalty int
	// estimate says how the place was found, unless it is exact.
	estimate string
}

// Penalties, in the order of how much each makes a guess less likely.
const (
	perAside     = 1
	forTwin      = 2
	perSlip      = 5
	estimated    = 6
	perStrange   = 7
	noNumber     = 8
	wrongPlace   = 10
	perStray     = 12
	rivalWithin  = 3  // of the best guess
	listedWithin = 12 // of the best guess
)

// Locate finds the place of an address.
func (x *Index) Locate(text string) Result {
	const longestText = 500
	x.tables()
	words := split(text[:min(len(text), longestText)])
	if len(words) == 0 || len(words) > longestAddress {
		return Result{Match: None, Note: "This is not an address."}
	}
	guesses := x.guessAll(words, x.exactReadings(words))
	if !slices.ContainsFunc(guesses, func(g guess) bool { return g.doubt == "" }) {
		guesses = append(guesses, x.guessAll(words, x.looseReadings(words))...)
		for _, mended := range withOrdinalMended(words) {
			readings := x.exactReadings(mended)
			for i := range readings {
				readings[i].slips++
			}
			guesses = append(guesses, x.guessAll(mended, readings)...)
		}
	}
	return decide(guesses)
}

func decide(guesses []guess) Result {
	const mostCandidates = 5
	if len(guesses) == 0 {
		return Result{Match: None, Note: "The street map has no such street."}
	}
	slices.SortStableFunc(guesses, func(a, b guess) int { return cmp.Compare(a.penalty, b.penalty) })
	best := guesses[0]
	result := Result{Match: Doubtful, Note: best.doubt}
	for _, g := range guesses {
		same := func(c Candidate) bool { return c.At.Metres(g.At) <= samePlace }
		if g.penalty > best.penalty+listedWithin || len(result.Candidates) == mostCandidates {
			break
		}
		if slices.ContainsFunc(result.Candidates, same) {
			continue
		}
		if len(result.Candidates) > 0 && g.penalty <= best.penalty+rivalWithin {
			result.Note = cmp.Or(result.Note, "Several places have this address.")
		}
		if g.penalty == best.penalty {
			result.Tied++
		}
		result.Candidates = append(result.Candidates, g.Candidate)
	}
	switch {
	case result.Note != "":
	case best.exact:
		result.Match, result.Candidates = House, result.Candidates[:1]
	default:
		result.Match, result.Note = OnStreet, best.estimate
	}
	return result
}
