package textenc

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// DecodeAs is Decode for a file that names its own encoding, as XML does. The
// name counts only if data is not Unicode: editors change a file's encoding and
// leave its declaration alone.
func DecodeAs(data []byte, name string) ([]byte, error) {
	text, _, err := Decode(data)
	page := codePage(name)
	if err == nil || page == nil || utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return text, err
	}
	text = make([]byte, 0, len(data))
	for _, b := range data {
		r := page.DecodeByte(b)
		if r == utf8.RuneError {
			return nil, errorAfter(text, fmt.Sprintf("byte 0x%02X is not a character of %s, the encoding that the file declares", b, name))
		}
		text = utf8.AppendRune(text, r)
	}
	return withLF(text), nil
}

// codePage returns the one-byte code page of that name, or nil.
func codePage(name string) *charmap.Charmap {
	key := pageKey(name)
	if key == "latin1" || key == "iso88591" {
		// As in browsers: files that claim Latin-1 use the Windows additions to it.
		return charmap.Windows1252
	}
	for _, encoding := range charmap.All {
		if page, ok := encoding.(*charmap.Charmap); ok && pageKey(page.String()) == key {
			return page
		}
	}
	return nil
}

// pageKey makes "Windows 1252", "windows-1252" and "Cp1252" equal.
func pageKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	for _, prefix := range [...]string{"windows", "ibm", "codepage", "cp"} {
		key = strings.TrimPrefix(key, prefix)
	}
	return key
}

func notUTF8(text []byte) *Error {
	at := 0
	for {
		r, size := utf8.DecodeRune(text[at:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		at += size
	}
	cause := "a legacy code page"
	if r := charmap.Windows1252.DecodeByte(text[at]); r != utf8.RuneError && unicode.IsPrint(r) {
		cause += fmt.Sprintf(" (in Windows-1252 it is %q)", r)
	}
	err := errorAfter(text[:at], fmt.Sprintf(
		"byte 0x%02X is not UTF-8: the file's encoding seems to be %s; save it as UTF-8", text[at], cause))
	err.NotUTF8 = true
	return err
}
