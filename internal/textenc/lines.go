package textenc

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
)

// Lines decodes a stream as Decode does, and yields each line, without its end,
// as soon as it has arrived. A line longer than longest bytes is an error, and
// an error is the last thing yielded.
func Lines(r io.Reader, longest int) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		input := bufio.NewReaderSize(r, 64<<10)
		_, _ = input.Peek(1)
		head, _ := input.Peek(input.Buffered())
		scanner := bufio.NewScanner(input)
		scanner.Buffer(make([]byte, 64<<10), longest)
		if detectWide(head).unitSize != 0 {
			scanner.Split(wholeStream)
		} else {
			scanner.Split(wholeLines)
		}
		count := 0
		for scanner.Scan() {
			text, _, err := Decode(scanner.Bytes())
			fault, failed := errors.AsType[*Error](err)
			if failed {
				text = fault.Before[:bytes.LastIndexByte(fault.Before, '\n')+1]
				fault.Line += count
			}
			for line := range bytes.Lines(text) {
				if count++; !yield(string(bytes.TrimSuffix(line, []byte("\n"))), nil) {
					return
				}
			}
			if failed {
				yield("", fault)
				return
			}
		}
		if err := scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield("", fmt.Errorf("line %d is longer than the limit of %d MB", count+1, longest>>20))
		} else if err != nil {
			yield("", err)
		}
	}
}

func wholeStream(data []byte, atEOF bool) (int, []byte, error) {
	if !atEOF || len(data) == 0 {
		return 0, nil, nil
	}
	return len(data), data, nil
}

// wholeLines takes all the complete lines at hand.
func wholeLines(data []byte, atEOF bool) (int, []byte, error) {
	if atEOF || bytes.IndexByte(data, '\n') < 0 {
		return wholeStream(data, atEOF)
	}
	end := bytes.LastIndexByte(data, '\n') + 1
	return end, data[:end], nil
}
