package check_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/syntax"
)

func TestAnErrorBlocksOnlyTheClaimsThatReachIt(t *testing.T) {
	const claims = "\nassert good accepts \"a\"\nassert user == user\n"
	for _, text := range []string{
		"let bad = zzz",
		"let bad = a +",
		"let bad = bad",
		"let bad = a let bad = a.a",
		"lett bad = a",
		"let bad = a.worse let worse = a.bad + (a | a)",
	} {
		f := checked("alphabet a let good = a let user = a.bad let other = a\n" + text + claims)
		if got := verdicts(t, f); got != "holds blocked" || len(f.Diagnostics()) != 1 {
			t.Errorf("%s: got %s and %q", text, got, found(f))
		}
		fault, ok := errors.AsType[*check.Error](f.Claims()[1].Err())
		if !ok || fault.Span != f.Diagnostics()[0].Span {
			t.Errorf("%s: blocked by %v", text, fault)
		}
	}
}

func TestErrorsOfTheHeaderThatBlockClaims(t *testing.T) {
	const custom = "theory custom alphabet a outputs F, T let e = a.e ⋔ T op f(x) { F -> T } law x = T\n"
	for text, want := range map[string]string{
		custom + `assert e on "" = T assert f(e) on "" = T`:          "holds blocked",
		`alphabet a, a assert a == a`:                                "holds",
		`alphabet a, b let a = b assert b == b assert a == b`:        "holds blocked",
		`theroy weighted(nat) alphabet a assert a + a == a`:          "blocked",
		`theory weighted(prob) alphabet a cutpoint -1 assert a == a`: "blocked",
		`assert ε == ε`: "blocked",
		`alphabet a import "gone" as x assert a == a assert x::y == a`:   "holds blocked",
		`alphabet a import "gone" x assert a == a assert x::start == a*`: "holds blocked",
	} {
		if got := verdicts(t, checked(text)); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestLargeFilesAreOrdinary(t *testing.T) {
	for _, text := range []string{
		chain(50_000, "a.$") + `assert d49999 rejects "a"`,
		chain(50_000, "$ + b") + `assert d49999 accepts "a"`,
		chain(200, "a.$ + b.$") + `assert d199.a rejects "a"`,
		"alphabet a, b let e = a" + strings.Repeat(" + a.b", 50_000) + ` assert e accepts "ab"`,
	} {
		f := checked(text)
		if expectDiagnostics(t, f); verdicts(t, f) != "holds" {
			t.Errorf("%.60s…: the claim does not hold", text)
		}
	}
}

func TestDoublingDefinitionsGetOneLimit(t *testing.T) {
	expectDiagnostics(t, checked(chain(60, "$.$")), "limit: d21.d21")
}

func TestKeysThatStandForTooMuchGetOneLimit(t *testing.T) {
	f := checked("theory nondet * stack(0..59999) " + chain(1000, "pop(_: $)") + "assert d0 == a assert d999 == a")
	if expectDiagnostics(t, f, "limit: let"); verdicts(t, f) != "holds blocked" {
		t.Error("the claim past the limit is not blocked")
	}
}

func TestBranchesThatStandForTooMuchGetOneLimit(t *testing.T) {
	expectDiagnostics(t, checked(strings.Replace(chain(2000, "_.$ ⋔ ε"), "a, b", "a, 0..59999", 1)), "limit: let")
}

func TestALongCycleGetsOneShortError(t *testing.T) {
	diagnostics := checked(strings.Replace(chain(20_000, "$"), "d0 = a", "d0 = d19999", 1)).Diagnostics()
	if len(diagnostics) != 1 || len(diagnostics[0].Message) > 200 || len(diagnostics[0].Related) != 100 {
		t.Errorf("got %d diagnostics, the first %q", len(diagnostics), diagnostics[0].Message)
	}
}

// outcome is all that can be seen of a checked file.
func outcome(f *check.File) []string {
	lines := []string{describe(f)}
	for _, claim := range f.Claims() {
		lines = append(lines, fmt.Sprint(claim.Span, claim.Err(), claim.Fingerprint()))
	}
	return lines
}

func TestRecheckAgreesWithCheck(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"", "a", ".", " + ", "(", "let q0 = ε ", "let a = ε ", " ⋔ ", "q1", "\n", "alphabet c ", "*", "#"}
	for _, original := range readCases(t, "good") {
		f := checked(original)
		for step := range 18 {
			text := []rune(f.Tree().Text)
			if step%3 == 0 {
				text = []rune(original)
			}
			at := random.IntN(len(text))
			edited := string(text[:at]) + pieces[random.IntN(len(pieces))] + string(text[min(at+random.IntN(4), len(text)):])
			f = f.Recheck(f.Tree().Reparse(edited), nil)
			if got, want := outcome(f), outcome(check.Check("main.rex", syntax.Parse(edited), nil)); !slices.Equal(got, want) {
				t.Fatalf("%s\ngot  %q\nwant %q", edited, got, want)
			}
		}
	}
}

// Small definitions that use each other at random make every kind of cycle come and go.
func TestRecheckAgreesWithCheckOnRecursion(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	bodies := []string{"ε", "a", "a.X", "X", "X.Y", "X*", "a.X + Y", "X.a.Y", "X?.Y", "a.X + ε", "(", "X^999"}
	name := func() string { return []string{"p", "q", "r", "s", "t", "p", "q", "r", "s", "t", "a"}[random.IntN(11)] }
	const header = "theory weighted(nat) alphabet a\n"
	lines, f := make([]string, 5), checked(header)
	for range 3000 {
		at := random.IntN(len(lines))
		body := strings.NewReplacer("X", name(), "Y", name()).Replace(bodies[random.IntN(len(bodies))])
		lines[at] = []string{"", "let " + name() + " = a\n", fmt.Sprintf("let %c = %s\n", 'p'+at, body)}[min(random.IntN(12), 2)]
		edited := header + strings.Join(lines, "") + "assert p == q"
		f = f.Recheck(f.Tree().Reparse(edited), nil)
		if got, want := outcome(f), outcome(checked(edited)); !slices.Equal(got, want) {
			t.Fatalf("%s\ngot  %q\nwant %q", edited, got, want)
		}
	}
}

func TestFingerprints(t *testing.T) {
	const lib = "alphabet a, b let x = a.y let y = b let unused = a"
	const text = `alphabet a, b import "lib" as lib let p = a.q let q = b.p + r let r = lib::x let other = a assert p == a`
	fingerprint := func(lib, text string) check.Fingerprint {
		files := library{}
		files.check("lib", lib)
		return files.check("main", text).Claims()[0].Fingerprint()
	}
	for _, c := range []struct {
		old, new string
		same     bool
	}{
		{"let other = a", "let other = b let more = zzz", true},
		{"let p = a.q let q = b.p + r", "# moved\nlet q = b.p + r\n\nlet p = a.q", true},
		{"let unused = a", "", true},
		{"b.p + r", "a.p + r", false},
		{"lib::x", "lib::y", false},
		{"let y = b", "let y = a", false},
		{"p == a", "q == a", false},
		{"alphabet a, b", "theory weighted(nat) alphabet a, b", false},
	} {
		changed := fingerprint(strings.Replace(lib, c.old, c.new, 1), strings.Replace(text, c.old, c.new, 1))
		if same := changed == fingerprint(lib, text); same != c.same || changed == (check.Fingerprint{}) {
			t.Errorf("%q to %q: the same fingerprint: %v", c.old, c.new, same)
		}
	}
}

func TestTextPastASizeLimitGetsOnlyThatError(t *testing.T) {
	for _, text := range []string{
		"alphabet a #" + strings.Repeat("x", syntax.MaxFileSize),
		"alphabet " + strings.Repeat("a", syntax.MaxStatementSize) + " let e = a",
		"alphabet a assert e == e let e = " + strings.Repeat("a", syntax.MaxStatementSize),
	} {
		if got := checked(text).Diagnostics(); len(got) != 1 || got[0].Code != check.CodeLimit {
			t.Errorf("%.40s: got %d diagnostics, the first %s", text, len(got), got[0].Code)
		}
	}
}
