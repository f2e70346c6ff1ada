package nfa

// What things cost, in steps and in bytes. The sizes allow for the spare room of slices and tables.
const (
	lookupSteps    = 4 // a hash table is likely to miss the cache
	passesToReduce = 4 // over the graph, to reverse and rebuild it

	chunkBytes      = 28
	edgeBytes       = 14
	setBytes        = 80
	nodeBytes       = 32
	keyBytes        = 28
	minimalSetBytes = 24
)

const (
	// maxSimulationStates keeps the two bit matrices of a simulation near 100 MB.
	maxSimulationStates = 20_000
	// maxBytes keeps the numbers of sets and nodes within 32 bits, even with no budget.
	maxBytes = 16 << 30
)
