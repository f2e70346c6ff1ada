package syntax

// Input past one of these limits gets an [Error] with the code [CodeLimit].
const (
	// MaxFileSize is in bytes. It holds about a million definitions, and keeps the tree of a
	// file to a gigabyte or so.
	MaxFileSize = 32 << 20

	// MaxStatementSize is in bytes. The parser needs over a hundred bytes for each token of the
	// statement that it is in. A sum of 50,000 terms takes about a twentieth of it.
	MaxStatementSize = 8 << 20

	// MaxDepth is how deep parentheses, fixpoints, arguments and postfix operators may nest.
	// It lets code that takes a tree recurse. Sums, chains and branches are flat at any length.
	MaxDepth = 10_000
)

const (
	// maxMends is how many faults of one statement are mended to get at the tree behind them.
	// Each costs a parse, so in a statement past maxMendedSize bytes it is only the first.
	maxMends      = 4
	maxMendedSize = 16 << 10

	// maxQuoted is how many characters of a token a message repeats.
	maxQuoted = 30
)
