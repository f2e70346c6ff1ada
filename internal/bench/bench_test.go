package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestEliminationIsRight(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	later := time.Now().Add(time.Hour)
	left := randomWeighted(random, 8, 2)
	right := left.permuted(random).shear(random)
	if got := eliminate(left, right, later); got != holds {
		t.Errorf("in another basis: got %s", got)
	}
	if got := eliminate(left, right, time.Time{}); got != unknown {
		t.Errorf("past the deadline: got %s", got)
	}
	right.final[3]++
	if got := eliminate(left, right, later); got != fails {
		t.Errorf("with another final weight: got %s", got)
	}
}

func TestTableLoopRunsTheFourStateBeaver(t *testing.T) {
	if got := tableLoop(parseTuringMachine("1RB1LB_1LA0LC_1RZ1LD_1RD0RA")); got != 107 {
		t.Errorf("halted after %d steps", got)
	}
}

func TestFomaGetsOneInitialState(t *testing.T) {
	got := forFoma("@NFA-explicit\n%Initial p q\n%Final q\np a q\nq b p\n")
	if want := "0\t2\ta\ta\n0\t1\tb\tb\n1\t2\ta\ta\n2\t1\tb\tb\n0\n2\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSummaryUsesTheBetterPeerAndReportsMisses(t *testing.T) {
	const ms = time.Millisecond
	rows := summarize([]lap{
		{times: []time.Duration{10 * ms, 40 * ms, pairLimit}},
		{times: []time.Duration{80 * ms, 90 * ms, 20 * ms}},
		{times: []time.Duration{3 * ms, 1 * ms, 2 * ms}},
		{times: []time.Duration{1 * ms, pairLimit, pairLimit}},
	}, make([]contender, 3))
	for i, want := range []string{"result", "1.00 (at most 0.5: **missed**)", "1 (none: **missed**)", "4 of 4 (at least 2: met)", "3", "2"} {
		if rows[i][1] != want {
			t.Errorf("%s: got %q, want %q", rows[i][0], rows[i][1], want)
		}
	}
}

func TestThePageHasAPlaceForEachSection(t *testing.T) {
	text, err := os.ReadFile(filepath.Join("..", "..", page))
	if err != nil {
		t.Fatal(err)
	}
	path, err := (&bench{scratch: t.TempDir()}).write("page.md", string(text))
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range sections() {
		if err := updatePage(path, s.name, "FIGURES\n"); err != nil {
			t.Error(err)
		}
	}
	if text, _ = os.ReadFile(path); strings.Count(string(text), "FIGURES") != len(sections()) || !strings.HasPrefix(string(text), "# ") {
		t.Errorf("the page became:\n%s", text)
	}
	if err := updatePage(path, "absent", ""); err == nil {
		t.Error("a section without a place was accepted")
	}
}

func TestMetricsAreReadFromGoBenchmarks(t *testing.T) {
	got := metrics("goos: linux\nBenchmarkEdit/2000-8 \t 1\t 52 ns/op\t 1.25 edit-p95-ms\nPASS\n")
	if len(got) != 2 || got["Edit/2000 edit-p95-ms"] != 1.25 {
		t.Errorf("got %v", got)
	}
}
