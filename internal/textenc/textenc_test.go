package textenc

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const sample = "alphabet a, é\nlet x = μy. a.y ⋔ '😀'\n"

func TestEverySavedFormDecodesAndEncodesBack(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 marked":    unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE marked": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for name, saver := range encodings {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			saved, err := saver.NewEncoder().Bytes([]byte(strings.ReplaceAll(sample, "\n", lineEnd)))
			if err != nil {
				t.Fatal(err)
			}
			text, found, err := Decode(saved)
			if err != nil || string(text) != sample {
				t.Errorf("%s, %q: decoded to %q, %v", name, lineEnd, text, err)
			}
			if again := found.Encode(text); !bytes.Equal(again, saved) {
				t.Errorf("%s, %q: encoded to %q, want %q", name, lineEnd, again, saved)
			}
		}
	}
}

func TestCleanTextIsNotCopied(t *testing.T) {
	data := []byte(sample)
	if allocations := testing.AllocsPerRun(10, func() { _, _, _ = Decode(data) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	for _, c := range []struct {
		data         string
		line, column int
		cause        string
	}{
		{"a\r\n# caf\xE9\r\n", 2, 6, "in Windows-1252 it is 'é'"},
		{"\xEF\xBB\xBFμ\x81", 1, 2, "legacy code page"},
		{"\x7FELF\x02\x01\x01\x00\x00\x00\x00", 1, 8, "not a text file"},
		{"\xFF\xFEa\x00\n\x00b", 2, 1, "middle of a character"},
		{"\xFF\xFEa\x00\x00\xD8b\x00", 1, 2, "0xD800 is not a character"},
	} {
		_, _, err := Decode([]byte(c.data))
		e, ok := errors.AsType[*Error](err)
		if !ok || e.Line != c.line || e.Column != c.column || !strings.Contains(e.Message, c.cause) {
			t.Errorf("%q: got %#v, want %d:%d %s", c.data, err, c.line, c.column, c.cause)
		}
	}
}

func TestDeclaredEncoding(t *testing.T) {
	for _, c := range []struct{ data, name, want string }{
		{"caf\xE9\r\n", "ISO-8859-1", "café\n"},
		{"\xEB", "windows-1253", "λ"},
		{"\xE0", "Cp1251", "а"},
		{"café", "ISO-8859-1", "café"},
	} {
		if text, err := DecodeAs([]byte(c.data), c.name); err != nil || string(text) != c.want {
			t.Errorf("%q as %s: got %q, %v", c.data, c.name, text, err)
		}
	}
	for _, name := range []string{"UTF-8", "", "windows-1252"} {
		if text, err := DecodeAs([]byte("\x81"), name); err == nil {
			t.Errorf("0x81 as %q: got %q", name, text)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte("\xFF\xFEa\x00\r\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _, err := Decode(data)
		if err == nil && (!utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00")) {
			t.Errorf("decoded to %q", text)
		}
	})
}
