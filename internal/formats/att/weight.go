package att

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/formats/foreign"
)

const (
	infinity = "Infinity"
	// maxExponent is above that of any 64-bit float, and keeps 1e999999999 from being written out.
	maxExponent = 400
)

// parseWeight reads a number as OpenFst prints it, or a fraction. A decimal is taken exactly,
// unless it is marked as rounded.
func parseWeight(line int, text string) (engine.Weight, error) {
	number := strings.TrimPrefix(strings.Replace(strings.ToLower(text), "infinity", "inf", 1), "+")
	if !isWeight(text) {
		return engine.Weight{}, foreign.Malformed(line, "expected a weight such as 2, 0.25 or 1e-3, found %s", foreign.Quote(text))
	}
	if mantissa, exponent, _ := strings.Cut(number, "e"); strings.ContainsAny(number, ".e") {
		power, err := strconv.Atoi("0" + strings.TrimLeft(exponent, "+-"))
		if err != nil || power > maxExponent || len(mantissa) > engine.MaxWeightDigits {
			return engine.Weight{}, foreign.PastLimit(line,
				"the weight %s has an exponent above %d or more than %d digits", foreign.Quote(text), maxExponent, engine.MaxWeightDigits)
		}
		if exact, ok := new(big.Rat).SetString(number); ok {
			if decimals, ok := roundedTo(number); ok {
				exact = simplestNear(exact, decimals)
			}
			number = exact.RatString()
		}
	}
	weight, err := engine.ParseWeight(number)
	if err != nil {
		return engine.Weight{}, foreign.FromEngine(line, err)
	}
	return weight, nil
}

func isWeight(text string) bool {
	text = strings.ToLower(trimSign(text))
	if numerator, denominator, ok := strings.Cut(text, "/"); ok {
		return isNumeral(numerator) && isNumeral(denominator)
	}
	mantissa, exponent, scientific := strings.Cut(text, "e")
	return text == "inf" || text == "infinity" ||
		isNumeral(strings.Replace(mantissa, ".", "", 1)) && (!scientific || isNumeral(trimSign(exponent)))
}

func trimSign(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

// formatWeight writes a weight as a decimal, from which parseWeight gets it back exactly.
func formatWeight(weight engine.Weight) (string, error) {
	text := weight.String()
	exact, finite := new(big.Rat).SetString(text)
	if !finite {
		return strings.Replace(text, "inf", infinity, 1), nil
	}
	if decimals, ends := exact.FloatPrec(); ends {
		text = exact.FloatString(decimals)
	} else {
		text = round(exact)
	}
	if len(text) > engine.MaxWeightDigits {
		return "", fmt.Errorf("att holds decimal weights, and one here would have more than %d digits", engine.MaxWeightDigits)
	}
	return text, nil
}
