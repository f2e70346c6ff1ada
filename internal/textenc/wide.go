package textenc

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// A wideForm is UTF-16 or UTF-32 in one byte order; the zero value is neither.
type wideForm struct {
	unitSize int
	order    interface {
		binary.ByteOrder
		binary.AppendByteOrder
	}
}

// sniffLength is how much of a file without a byte-order mark is looked at.
const sniffLength = 4096

func detectWide(data []byte) wideForm {
	switch {
	case bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")):
		return wideForm{4, binary.LittleEndian}
	case bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")):
		return wideForm{4, binary.BigEndian}
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return wideForm{2, binary.LittleEndian}
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return wideForm{2, binary.BigEndian}
	}
	return sniffUTF16(data[:min(len(data), sniffLength)])
}

// sniffUTF16 recognises UTF-16 by its ASCII characters, which put a zero byte
// always on the same side of a pair.
func sniffUTF16(head []byte) wideForm {
	if bytes.IndexByte(head, 0) < 0 {
		return wideForm{}
	}
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	dominates := func(side int) bool { return zeros[side] > 4*zeros[1-side] && 16*zeros[side] >= len(head) }
	switch {
	case dominates(1):
		return wideForm{2, binary.LittleEndian}
	case dominates(0):
		return wideForm{2, binary.BigEndian}
	}
	return wideForm{}
}

func (w wideForm) unit(data []byte) rune {
	if w.unitSize == 2 {
		return rune(w.order.Uint16(data))
	}
	return rune(w.order.Uint32(data))
}

func (w wideForm) decode(data []byte) ([]byte, error) {
	text := make([]byte, 0, len(data)/w.unitSize)
	for len(data) > 0 {
		if len(data) < w.unitSize {
			return nil, errorAfter(text, fmt.Sprintf("this UTF-%d file ends in the middle of a character", 8*w.unitSize))
		}
		r := w.unit(data)
		data = data[w.unitSize:]
		if w.unitSize == 2 && utf16.IsSurrogate(r) && len(data) >= 2 {
			if pair := utf16.DecodeRune(r, w.unit(data)); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		if !utf8.ValidRune(r) {
			return nil, errorAfter(text, fmt.Sprintf("this UTF-%d file is damaged: 0x%X is not a character", 8*w.unitSize, uint32(r)))
		}
		text = utf8.AppendRune(text, r)
	}
	return text, nil
}

func (w wideForm) encode(text []byte) []byte {
	data := make([]byte, 0, w.unitSize*len(text))
	for _, r := range string(text) {
		switch {
		case w.unitSize == 4:
			data = w.order.AppendUint32(data, uint32(r))
		case utf16.RuneLen(r) == 2:
			high, low := utf16.EncodeRune(r)
			data = w.order.AppendUint16(w.order.AppendUint16(data, uint16(high)), uint16(low))
		default:
			data = w.order.AppendUint16(data, uint16(r))
		}
	}
	return data
}
