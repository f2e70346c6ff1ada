package att

import (
	"math/big"
	"math/rand"
	"strconv"
	"testing"

	"github.com/rexls/rexls/engine"
)

func TestEveryFractionIsReadBackExactly(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	positive := func() *big.Int {
		n := new(big.Int).Rand(random, new(big.Int).Lsh(big.NewInt(1), uint(random.Intn(120))))
		return n.Add(n, big.NewInt(1))
	}
	for i := range 3000 {
		x := new(big.Rat).SetFrac(positive(), positive())
		if i%2 == 0 {
			x.Neg(x)
		}
		weight, _ := engine.ParseWeight(x.RatString())
		text, err := formatWeight(weight)
		if err != nil {
			t.Fatal(err)
		}
		if back, err := parseWeight(1, text); err != nil || back.String() != weight.String() {
			t.Fatalf("%v was written %s, and read as %v: %v", weight, text, back, err)
		}
		if _, err := strconv.ParseFloat(text, 64); err != nil {
			t.Fatalf("%s is no number to other tools: %v", text, err)
		}
	}
}

func TestOnlyMarkedDecimalsAreRounded(t *testing.T) {
	for text, want := range map[string]string{
		"0.33333333333333333333e-0":  "1/3",
		"0.33333333333333333333":     "33333333333333333333/100000000000000000000",
		"0.33333333333333333333e-00": "33333333333333333333/100000000000000000000",
		"0.3e-0":                     "3/10",
	} {
		if got, err := parseWeight(1, text); err != nil || got.String() != want {
			t.Errorf("%s: got %v, %v, want %s", text, got, err, want)
		}
	}
}
