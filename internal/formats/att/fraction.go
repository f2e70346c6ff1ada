package att

import (
	"math/big"
	"strings"
)

// OpenFst reads no fractions, so 1/3 is written 0.33333333333333333333e-0. To other tools the
// exponent changes nothing, and none of them writes it. Here it marks the decimal as rounded,
// and the weight is the simplest fraction that rounds to it.
const (
	roundedMark = "e-0"
	// leastDecimals is more than a 64-bit float holds.
	leastDecimals = 20
)

// round keeps enough decimals to tell x from every simpler fraction: two with denominators
// up to q differ by at least 1/q².
func round(x *big.Rat) string {
	return x.FloatString(leastDecimals+2*(len(x.Denom().String())-1)) + roundedMark
}

// roundedTo returns the number of decimals of a text that round could have written.
func roundedTo(text string) (decimals int, ok bool) {
	text, marked := strings.CutSuffix(text, roundedMark)
	_, fraction, _ := strings.Cut(text, ".")
	return len(fraction), marked && len(fraction) >= leastDecimals
}

// simplestNear returns the first convergent of x's continued fraction that is within
// one unit of its last decimal.
func simplestNear(x *big.Rat, decimals int) *big.Rat {
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(decimals)), nil)
	dividend, divisor := new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom())
	p, q, earlierP, earlierQ := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	// |x - p/q| is remainder/(q·denominator), so it is below 1/scale if remainder·factor < q.
	factor := new(big.Int).Quo(scale, x.Denom())
	for {
		term, remainder := new(big.Int).DivMod(dividend, divisor, new(big.Int))
		p, earlierP = earlierP.Add(earlierP, new(big.Int).Mul(term, p)), p
		q, earlierQ = earlierQ.Add(earlierQ, new(big.Int).Mul(term, q)), q
		if new(big.Int).Mul(remainder, factor).Cmp(q) < 0 {
			return new(big.Rat).SetFrac(p, q)
		}
		dividend, divisor = divisor, remainder
	}
}
