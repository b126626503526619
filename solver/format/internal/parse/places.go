package parse

import (
	"math"
	"net/url"
	"regexp"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/vocab"
)

// Angle is a latitude or a longitude as it was written.
type Angle struct {
	Degrees float64
	Side    string // the letter or word for its hemisphere, if any
}

var angleMarks = strings.NewReplacer(
	"°", " ", "º", " ", "˚", " ", "'", " ", "′", " ", "’", " ", "´", " ", `"`, " ", "″", " ", "”", " ", ":", " ", "−", "-")

// ReadAngle reads a decimal number, or a form such as 50°51'01"N, N 50 51.02 or 50.85 North.
func ReadAngle(cell grid.Cell) (angle Angle, ok bool) {
	if read := ReadNumber(cell); read.Valid() || cell.Kind != grid.Text || len(cell.Text) > longestNumber {
		return Angle{Degrees: read.Likely()}, read.Valid() && cell.Kind != grid.Time // no angle has thousands
	}
	written := strings.TrimSpace(angleMarks.Replace(cell.Text))
	figures := strings.TrimLeftFunc(written, unicode.IsLetter)
	if angle.Side = written[:len(written)-len(figures)]; angle.Side == "" {
		figures = strings.TrimRightFunc(written, unicode.IsLetter)
		angle.Side = written[len(figures):]
	}
	figures, negative := strings.CutPrefix(strings.TrimSpace(figures), "-")
	parts := strings.Fields(figures)
	sided := vocab.Of(angle.Side).Has("north", "south", "east", "west")
	if len(parts) == 0 || len(parts) > 3 || angle.Side != "" && !sided || !sided && !strings.ContainsAny(cell.Text, "°º˚") {
		return angle, false
	}
	for i, part := range parts {
		read := ReadNumber(grid.Cell{Text: part})
		value := read.Likely()
		if !read.Valid() || value < 0 || i > 0 && value >= 60 || i < len(parts)-1 && value != math.Trunc(value) {
			return angle, false
		}
		angle.Degrees += value / math.Pow(60, float64(i))
	}
	if negative {
		angle.Degrees = -angle.Degrees
	}
	return angle, true
}

// Pair is a place in one cell.
type Pair struct {
	First, Second grid.Cell
	Ordered       bool // its form says that First is the latitude
}

const decimal = `(-?\d{1,3}(?:\.\d+)?)`

var (
	// linkForms are tried in order, since a link may hold both a pin and the middle of the view.
	linkForms = []*regexp.Regexp{
		regexp.MustCompile(`!3d` + decimal + `!4d` + decimal),
		regexp.MustCompile(`[?&]mlat=` + decimal + `&mlon=` + decimal),
		regexp.MustCompile(`[?&](?:q|query|destination|daddr|coordinate|to)=(?:loc:|ll\.)?` + decimal + `[, ]+` + decimal),
		regexp.MustCompile(`/dir/(?:[^@]*/)?` + decimal + `, ?` + decimal + `/?(?:$|[@?])`),
		regexp.MustCompile(`(?:^geo:|/(?:place|search|l)/|[?&](?:ll|sll|cp|center|map)=)` + decimal + `[,~ +]+` + decimal),
		regexp.MustCompile(`[?&]lat=` + decimal + `&(?:lon|lng)=` + decimal),
		regexp.MustCompile(`(?:/@|#map=[\d.]+/)` + decimal + `[,/]` + decimal),
	}
	// lonFirstLink is how Yandex writes a place.
	lonFirstLink = regexp.MustCompile(`yandex\..*[?&](?:pt|ll)=` + decimal + `,` + decimal)
	anglesInLink = regexp.MustCompile(`/place/(\d+°[^/]{1,60}[EW])`)
	// runTogether finds the joint in 50.87N4.40E.
	runTogether = regexp.MustCompile(`^(\d[^NS]*[NS])(\d)`)

	wkt      = regexp.MustCompile(`(?i)^(?:srid=4326;)?(?:multi)?point ?z? ?\(+ ?([^\s(]+?),? +([^\s)]+)(?: [\d.]+)? ?\)+$`)
	geoJSON  = regexp.MustCompile(`"coordinates" ?: ?\[ ?` + decimal + `, ?` + decimal)
	labelled = regexp.MustCompile(`(?i)\b(lat|lon|lng)[a-z]*["'.]? ?[:= ] ?["']?` + decimal + `(?:$|[^\d,]|,\D)`)

	pairSeparators = []string{";", ", ", ",", "/", "|", " "}
)

// IsLink reports whether a cell holds a web address.
func IsLink(written string) bool {
	return strings.Contains(written, "://") || strings.HasPrefix(written, "geo:") || strings.HasPrefix(written, "www.") ||
		strings.HasPrefix(written, "maps.") || strings.Contains(written, "/maps")
}

// ReadPair reads two angles, a point in WKT or GeoJSON, or a link to a map.
func ReadPair(cell grid.Cell) (pair Pair, ok bool) {
	ordered := func(lat, lon string) (Pair, bool) {
		return Pair{grid.Cell{Text: lat}, grid.Cell{Text: lon}, true}, true
	}
	written := cell.Text
	if IsLink(written) {
		if plain, err := url.QueryUnescape(written); err == nil {
			written = plain
		}
		if parts := lonFirstLink.FindStringSubmatch(written); parts != nil {
			return ordered(parts[2], parts[1])
		}
		for _, form := range linkForms {
			if parts := form.FindStringSubmatch(written); parts != nil {
				return ordered(parts[1], parts[2])
			}
		}
		if parts := anglesInLink.FindStringSubmatch(written); parts != nil {
			return splitAngles(parts[1])
		}
		return pair, false
	}
	if len(written) > vocab.Longest || !strings.ContainsAny(written, "0123456789") {
		return pair, false
	}
	if strings.ContainsAny(written, "([:=Ll") {
		for _, form := range []*regexp.Regexp{wkt, geoJSON} {
			if parts := form.FindStringSubmatch(written); parts != nil {
				return ordered(parts[2], parts[1])
			}
		}
		if found := labelled.FindAllStringSubmatch(strings.ToLower(written), 2); len(found) == 2 {
			if found[0][1] != "lat" {
				found[0], found[1] = found[1], found[0]
			}
			pair, _ = ordered(found[0][2], found[1][2])
			return pair, found[0][1] == "lat" && found[1][1] != "lat"
		}
	}
	if strings.ContainsAny(written, "NS") {
		written = runTogether.ReplaceAllString(written, "$1 $2")
	}
	return splitAngles(strings.Trim(strings.TrimPrefix(written, "LatLng"), "()[] "))
}

func splitAngles(written string) (pair Pair, ok bool) {
	if _, isOne := ReadAngle(grid.Cell{Text: written}); isOne && !strings.Contains(written, ", ") { // 50,8503 N has a decimal comma
		return pair, false
	}
	for _, separator := range pairSeparators {
		for at := range written {
			if !strings.HasPrefix(written[at:], separator) {
				continue
			}
			pair.First.Text, pair.Second.Text = strings.TrimSpace(written[:at]), strings.TrimSpace(written[at+len(separator):])
			first, hasFirst := ReadAngle(pair.First)
			second, hasSecond := ReadAngle(pair.Second)
			if !hasFirst || !hasSecond || separator == " " && (first.Side == "") != (second.Side == "") {
				continue
			}
			if vocab.Of(first.Side).Has("east", "west") || vocab.Of(second.Side).Has("north", "south") {
				pair.First, pair.Second = pair.Second, pair.First
			}
			pair.Ordered = first.Side+second.Side != ""
			return pair, true
		}
	}
	return Pair{}, false
}
