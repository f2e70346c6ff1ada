package engine_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/rexls/rexls/engine"
)

func TestLongFractionsStayExact(t *testing.T) {
	const n = 5000
	raised := func(base int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(n), nil) }
	power := func(num, den int64) *big.Rat { return new(big.Rat).SetFrac(raised(num), raised(den)) }
	leaving := new(big.Rat).Sub(big.NewRat(1, 1), power(2, 3))
	for _, c := range []struct{ theory, expr, want string }{
		{"weighted(prob)", "(<2/3>.a)*.<1/3>.a.a*", leaving.RatString()},
		{"weighted(prob)", "((τ.<1/4>)*.<1/2>.a)*", power(2, 3).RatString()},
		{"weighted(prob)", "(<2/3>.a)*.<inf> + (<1/5>.a)*", "inf"},
		{"weighted(rat)", "(<2/3>.a)* + <-1>.(<1/7>.a)*", new(big.Rat).Sub(power(2, 3), power(1, 7)).RatString()},
		{"weighted(rat)", "(<2/3>.a)* + <-1>.(a.<2/3>)*", "0"},
		{"weighted(rat) * writer(x)", "(<2/3>.a)*.emit[x]", "<" + power(2, 3).RatString() + ">.emit[x]"},
		{"weighted(viterbi)", "(<2/3>.a)* + (<3/5>.a)*", power(2, 3).RatString()},
		{"weighted(tropical)", "(<1/98765432109876543211>.a)*", "5000/98765432109876543211"},
	} {
		m := machine(t, over(c.theory), c.expr)
		if got, err := m.Value(t.Context(), word(t, m, strings.Repeat("a", n)), engine.DefaultBudget/4); err != nil || got.Text != c.want {
			t.Errorf("%s in %s = %.40s, %v; want %.40s", c.expr, c.theory, got.Text, err, c.want)
		}
	}
}

func TestEachSilentConfigurationIsLeftOnce(t *testing.T) {
	// After a letter every state is reached, and the better runs start furthest back.
	const n = 3000
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "let q%d = <1>.τ.q%d + <%d>.a.q%[1]d\n", i, i+1, i)
	}
	m := machine(t, fmt.Sprintf("%s%slet q%d = ε", over("weighted(tropical)"), &text, n), "q0")
	if got, err := m.Value(t.Context(), word(t, m, "aaa"), quick); err != nil || got.Text != fmt.Sprint(n) {
		t.Errorf("got %q, %v; want %d", got.Text, err, n)
	}
}

func TestConvexLawsAreProvedWithoutLookingIntoTheStates(t *testing.T) {
	const hard = `let d0 = a.<1/4>.d1.b._ ⋔ b.d1.<2>.(a.a ⋔ b.ε ⋔ ε) ⋔ <1/4>
		let d1 = <2>.(b.(_.d2 + a.<1/4>)* + b.(d2 ⊕ d3))*
		let d2 = b.a + a + ε + (μx. d3 ⊕ b.(x + d2)) ⊕ <1/4>.(a ⊕ d3)
		let d3 = <1/2>.a + a ⊕ b^2`
	wide := make([]string, 300)
	for i := range wide {
		wide[i] = fmt.Sprintf("<%d>", i+1)
	}
	for _, claim := range []string{
		"a.(d0 + d1) ~ a.d0 + a.d1",
		"b.a.<2>.(d0 ⊕ d1) ~ b.(<2>.a.d1 ⊕ a.<2>.d0)",
		"a.(" + strings.Join(wide, " ⊕ ") + ") ~ a.(<1> ⊕ <300>)",
	} {
		if v := verdict(t, over("convex")+hard, claim, engine.DefaultBudget); v.Outcome != engine.Holds {
			t.Errorf("%.60s: %s", claim, summary(v))
		}
	}
}
