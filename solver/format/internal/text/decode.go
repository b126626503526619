// Package text holds what every reader and writer shares: decoding a file to UTF-8, reading and
// writing numbers and clock times, and quoting users' words in messages.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	byteOrderMark = "\uFEFF"
	dosEndOfFile  = "\x1a"
)

// foreign lists kinds of file that people upload by mistake, by their first bytes.
var foreign = []struct{ magic, advice string }{
	{"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or one with a password; save it as .xlsx without a password, or as CSV"},
	{"%PDF-", "a PDF; use the spreadsheet that it was printed from"},
	{"\x1F\x8B", "compressed with gzip; unpack it first"},
	{"\x89PNG", "a picture; use the spreadsheet itself"},
	{"\xFF\xD8\xFF", "a picture; use the spreadsheet itself"},
	{`{\rtf`, "rich text; save it as plain text"},
}

var lineEndings = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode returns a file's text as UTF-8, without a byte-order mark and with "\n" ending its lines.
// The notes say what was assumed.
func Decode(data []byte) (content string, notes []string, err error) {
	decoded, err := DecodeAs(data, "")
	return decoded.Text, decoded.Notes, err
}

// Decoded is the text of a file.
type Decoded struct {
	Text     string
	Notes    []string
	CodePage string // empty if the file is Unicode
}

// DecodeAs is Decode with the code page of a file that is not Unicode. Without one, it guesses.
func DecodeAs(data []byte, codePage string) (decoded Decoded, err error) {
	for _, kind := range foreign {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return Decoded{}, errors.New("the file is " + kind.advice)
		}
	}
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return Decoded{}, fmt.Errorf("the file is not valid UTF-16 or UTF-32: %w", err)
		}
	}
	content := strings.TrimRight(strings.TrimLeft(string(data), byteOrderMark), dosEndOfFile+"\x00")
	if isBinary(content) {
		return Decoded{}, errors.New("the file is not text, nor an .xlsx workbook")
	}
	content = strings.ReplaceAll(content, "\x00", " ")
	if strings.IndexByte(content, '\r') >= 0 {
		content = lineEndings.Replace(content)
	}
	if decoded.Text = content; !utf8.ValidString(content) {
		decoded = fromCodePage(content, codePage)
	}
	if decoded.Text = withoutFence(decoded.Text); strings.TrimSpace(decoded.Text) == "" {
		return Decoded{}, errors.New("the file is empty")
	}
	return decoded, nil
}

// withoutFence removes the ``` lines around text that was copied from a chat or a manual. The other
// lines keep their numbers.
func withoutFence(content string) string {
	const fence = "```"
	trimmed := strings.TrimSpace(content)
	opened := strings.IndexByte(trimmed, '\n')
	if opened < 0 || !strings.HasPrefix(trimmed, fence) || !strings.HasSuffix(trimmed, "\n"+fence) {
		return content
	}
	blankLines, _, _ := strings.Cut(content, fence)
	return blankLines + strings.TrimSuffix(trimmed[opened:], fence)
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, or UTF-16 by the zero bytes that it puts
// beside every digit and separator.
func wideEncoding(data []byte) encoding.Encoding {
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return little
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return big
	}
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(sample) / 6; {
	case zeros[1] > many && zeros[0] <= zeros[1]/8:
		return little
	case zeros[0] > many && zeros[1] <= zeros[0]/8:
		return big
	}
	return nil
}

// isBinary tells other files from text that a fixed-width export has padded with zero bytes.
func isBinary(content string) bool {
	sample := content[:min(len(content), 4096)]
	return strings.IndexByte(content, 0) >= 0 && strings.ContainsFunc(sample, func(r rune) bool { return r > 0 && r < '\t' })
}
