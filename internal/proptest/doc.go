// Package proptest has no code, only the tests that take random programs in every theory from text through
// the parser, the checker and the engine, and hold the answers to those of package naive.
//
// The seeds are fixed. REXLS_ROUNDS=50 runs fifty times as many, and REXLS_SEED=n starts at another.
// Fuzzing goes fastest with -fuzzminimizetime 1x.
package proptest
