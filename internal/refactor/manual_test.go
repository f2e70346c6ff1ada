package refactor_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// refactoringCount is how many refactorings there are, to see that a test has met them all.
const refactoringCount = 11

func TestTheManualsExamples(t *testing.T) {
	page, err := os.ReadFile("../../docs/refactorings.md")
	if err != nil {
		t.Fatal(err)
	}
	section := regexp.MustCompile("(?s)\n## (.*?)\n.*?With (?:the cursor on )?`(.*?)`( selected)?:\n\n```rex\n(.*?)```\n\n```rex\n(.*?)```")
	examples := section.FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r\n", "\n"), -1)
	if len(examples) != refactoringCount {
		t.Errorf("the manual has %d examples, want %d", len(examples), refactoringCount)
	}
	for _, parts := range examples {
		title, piece, before, after := parts[1], parts[2], parts[4], parts[5]
		marked := "«»" + piece
		if parts[3] != "" {
			marked = "«" + piece + "»"
		}
		header, body, _ := strings.Cut(before, "let ")
		run(t, "", []example{{title, header + "let " + strings.Replace(body, piece, marked, 1), after}})
	}
}
