package report

const (
	// An excerpt shows at most this many characters before a span, of it, and
	// after it, so that a generated line of megabytes still fits a wide terminal.
	contextCharacters = 60
	spanCharacters    = 120

	// maxRelated bounds the notes under one diagnostic: a cycle may have 50,000 definitions.
	maxRelated = 10
)
