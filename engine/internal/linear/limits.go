package linear

// What things cost, in steps and in bytes.
const (
	integerSteps     = 8    // an operation on short whole numbers
	fractionSteps    = 10   // an operation on fractions, for each word of their length
	vectorSteps      = 12   // a new vector of a basis
	primeSearchSteps = 5000 // finding the next prime

	termBytes     = 16
	fractionBytes = 96
	vectorBytes   = 64
)

// Exact elimination is preferred to primes while it takes at most cheapSteps, and cheapStepsPerTerm
// for each transition passed, counting at most cheapTermsPerVector for a vector. After that it gets
// one step for every exactPace that the primes take.
const (
	cheapSteps          = 200_000
	cheapStepsPerTerm   = 200
	cheapTermsPerVector = 16
	exactPace           = 8
)
