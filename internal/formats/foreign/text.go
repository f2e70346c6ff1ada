package foreign

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strconv"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/rexls/rexls/internal/textenc"
)

// Decode returns a file as NFC text in UTF-8 with LF line ends. declared is the
// encoding that the file names, if any. A clean file is not copied.
func Decode(data []byte, declared string) ([]byte, error) {
	text, err := textenc.DecodeAs(data, declared)
	if err != nil {
		problem := &Problem{Code: "encoding", Message: err.Error()}
		if place := (*textenc.Error)(nil); errors.As(err, &place) {
			problem.Line, problem.Message = place.Line, place.Message
		}
		return nil, problem
	}
	if isASCII(text) {
		return text, nil
	}
	return norm.NFC.Bytes(text), nil
}

// DecodeSmall is Decode for the formats that people draw or type.
func DecodeSmall(data []byte, declared string) ([]byte, error) {
	text, err := Decode(data, declared)
	if len(text) > maxTextSize {
		return nil, PastLimit(0, "the file is larger than the limit of %d MB for its format", maxTextSize>>20)
	}
	return text, err
}

// isASCII takes eight bytes at a time, where the check for NFC takes one.
func isASCII(text []byte) bool {
	var bits uint64
	for ; len(text) >= 8; text = text[8:] {
		bits |= binary.LittleEndian.Uint64(text)
	}
	for _, c := range text {
		bits |= uint64(c)
	}
	return bits&0x8080808080808080 == 0
}

// PlainSpaces replaces non-breaking and other wide spaces by ordinary ones.
func PlainSpaces(text []byte) []byte {
	return bytes.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, text)
}

// Names hands out names that are all different.
type Names map[string]int

// Fresh returns name, with a number after it if it was handed out before.
func (n Names) Fresh(name string) string {
	fresh := name
	for n[fresh] > 0 {
		n[name]++
		fresh = name + "_" + strconv.Itoa(n[name])
	}
	n[fresh] = 1
	return fresh
}
