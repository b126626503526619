package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// CodePage is a way in which older programs save text.
type CodePage struct {
	Name, Label string
	encoding    encoding.Encoding
	// usual holds the letters beyond ASCII that its languages use most, in lower case.
	usual string
	// common tells the two bytes of a much-used character, in a code page that has such pairs.
	common func(lead, trail byte) bool
}

const western = "àáâãäåæçèéêëíîïñòóôõöøùúûüßœ"

// CodePages lists the code pages that are guessed at. Of two that fit alike, the first wins.
var CodePages = []CodePage{
	{"windows-1252", "Windows-1252 (Western European)", charmap.Windows1252, western + "ìðþšž", nil},
	{"windows-1250", "Windows-1250 (Central European)", charmap.Windows1250, "ąćęłńóśźżáčďéěíňřšťúůýžöőüűăâîşţäôľđ", nil},
	{"windows-1251", "Windows-1251 (Cyrillic)", charmap.Windows1251, "абвгдеёжзийклмнопрстухчшыьяії", nil},
	{"windows-1253", "Windows-1253 (Greek)", charmap.Windows1253, "αάβγδεέηήιίκλμνοόπρσςτυύφχωώ", nil},
	{"windows-1254", "Windows-1254 (Turkish)", charmap.Windows1254, "çğıiöşüâ", nil},
	{"windows-1255", "Windows-1255 (Hebrew)", charmap.Windows1255, "אבגדהוחיכלםמןנסעפקרשת", nil},
	{"windows-1256", "Windows-1256 (Arabic)", charmap.Windows1256, "اأبةتجحخدرزسشصطعفقكلمنهوي", nil},
	{"windows-1257", "Windows-1257 (Baltic)", charmap.Windows1257, "ąčęėįšųūžāēīķļņõäöü", nil},
	{"ibm850", "Code page 850 (DOS)", charmap.CodePage850, western, nil},
	{"macintosh", "Mac Roman", charmap.Macintosh, western, nil},
	{"shift_jis", "Shift JIS (Japanese)", japanese.ShiftJIS, "", func(lead, _ byte) bool { return lead <= 0x98 }},
	{"euc-kr", "EUC-KR (Korean)", korean.EUCKR, "", func(lead, trail byte) bool {
		return lead >= 0xB0 && lead <= 0xC8 && trail > 0xA0
	}},
	{"gbk", "GBK (Simplified Chinese)", simplifiedchinese.GBK, "", func(lead, trail byte) bool {
		return (lead >= 0xB0 && lead <= 0xD7 || lead == 0xA1 || lead == 0xA3) && trail > 0xA0
	}},
	{"big5", "Big5 (Traditional Chinese)", traditionalchinese.Big5, "", func(lead, _ byte) bool { return lead >= 0xA1 && lead <= 0xC6 }},
}

// FindCodePage takes the names above, and those that browsers know, such as latin2, cp1251 or sjis.
func FindCodePage(name string) (page CodePage, ok bool) {
	name = strings.ToLower(name)
	if at := slices.IndexFunc(CodePages, func(p CodePage) bool { return p.Name == name }); at >= 0 {
		return CodePages[at], true
	}
	if same, known := map[string]string{"cp850": "ibm850", "cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5"}[name]; known {
		return FindCodePage(same)
	}
	named, err := htmlindex.Get(name)
	if err != nil {
		return page, false
	}
	if at := slices.IndexFunc(CodePages, func(p CodePage) bool { return p.encoding == named }); at >= 0 {
		return CodePages[at], true
	}
	return CodePage{Name: name, Label: name, encoding: named}, true
}

func fromCodePage(content, name string) Decoded {
	page, chosen := FindCodePage(name)
	if !chosen {
		page = guessCodePage(content)
	}
	decoded := Decoded{Text: page.decode(content), CodePage: page.Name}
	if !chosen {
		decoded.Notes = []string{fmt.Sprintf(
			"The file is not UTF-8, so it was read as %s. If names look wrong, choose another encoding, or save it as UTF-8.", page.Label)}
	}
	return decoded
}

func (p CodePage) decode(content string) string {
	if p.encoding == charmap.Windows1252 {
		return fromWindows1252(content)
	}
	decoded, _ := p.encoding.NewDecoder().String(content) // a decoder replaces what it cannot read
	return strings.ToValidUTF8(decoded, "\uFFFD")
}

// fromWindows1252 converts only the bytes that are not UTF-8, since a file may have been edited in
// both. Western text next to never forms valid UTF-8 by chance.
func fromWindows1252(content string) string {
	var out strings.Builder
	out.Grow(len(content))
	for content != "" {
		letter, size := utf8.DecodeRuneInString(content)
		if letter == utf8.RuneError && size == 1 {
			letter = charmap.Windows1252.DecodeByte(content[0])
		}
		out.WriteRune(letter)
		content = content[size:]
	}
	return out.String()
}
