package report

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/xeipuuv/gojsonschema"
)

// sarifSchema takes the OASIS schema from go-sarif's source, where it is one
// unexported constant. Its own Validate would see only what its types keep of a report.
func sarifSchema(t *testing.T) gojsonschema.JSONLoader {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", reflect.TypeFor[sarif.Report]().PkgPath()).Output()
	if err != nil {
		t.Fatal(err)
	}
	source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "schema.go"))
	if err != nil {
		t.Fatal(err)
	}
	return gojsonschema.NewStringLoader(strings.Split(string(source), "`")[1])
}

func TestSARIFFitsItsSchema(t *testing.T) {
	schema := sarifSchema(t)
	for document, valid := range map[string]bool{
		written(t, "sarif", hostileName, hostile):                         true,
		written(t, "sarif", filepath.Join(t.TempDir(), "é.rex"), hostile): true,
		written(t, "sarif", "clean.rex", "alphabet a"):                    true,
		`{"version": "2.1.0", "runs": [{}]}`:                              false,
	} {
		result, err := gojsonschema.Validate(schema, gojsonschema.NewStringLoader(document))
		if err != nil {
			t.Fatal(err)
		}
		if result.Valid() != valid {
			t.Errorf("%v in %s", result.Errors(), document)
		}
	}
}

func TestSARIFKeepsTextAsText(t *testing.T) {
	report, err := sarif.FromString(written(t, "sarif", hostileName, hostile))
	if err != nil {
		t.Fatal(err)
	}
	cycle, claim := report.Runs[0].Results[0], report.Runs[0].Results[1]
	if uri := *claim.Locations[0].PhysicalLocation.ArtifactLocation.URI; uri != "./a,b:c%20%250A%3Cd%3E%0A.rex" {
		t.Errorf("the URI is %s", uri)
	}
	if !strings.Contains(*claim.Message.Text, `\[a\](b)`) || len(cycle.RelatedLocations) == 0 {
		t.Errorf("got %s, and %d related locations", *claim.Message.Text, len(cycle.RelatedLocations))
	}
}
