package milp_test

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"milkrun/solver/internal/vrptest"
	"milkrun/solver/milp"
	"milkrun/solver/vrp"
)

// solveFiles answers with the optimum of each model on standard input, or -1 where there is none.
const solveFiles = `
require("highs")().then((highs) => {
  const optima = JSON.parse(require("node:fs").readFileSync(0, "utf8")).map(({ format, text }) =>
    highs.withModel({ format, data: format === "lp" ? text : Buffer.from(text) }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0 });
      model.run();
      const [optimal, infeasible, status] = [7, 8, model.getModelStatus()];
      if (status !== optimal && status !== infeasible) throw new Error("status " + status);
      return status === optimal ? model.getObjectiveValue() : -1;
    }));
  console.log(JSON.stringify(optima));
});`

func exported(t *testing.T, format string, model milp.Model, in *vrp.Instance) string {
	t.Helper()
	var file strings.Builder
	if err := milp.Export(&file, format, model, in); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestExportedFilesGiveTheOptimumInAnotherProcess(t *testing.T) {
	if _, err := os.Stat("../../node_modules/highs"); err != nil {
		t.Skip("the npm packages are not installed; run make")
	}
	var files []map[string]string
	var want []float64
	for seed := range *seeds / 2 {
		in, model := vrptest.Random(seed, 1+int(seed%5)), milp.FlowModel
		switch seed % 6 {
		case 0:
			in = tabled(in, 1e5, 1e-2)
		case 1, 4:
			in, model = withoutWindows(in), milp.PaperModel
		case 2:
			in.MaxRouteLength = 1e-3 // leaves hardly any arc
		}
		for _, format := range milp.Formats() {
			files = append(files, map[string]string{"format": format, "text": exported(t, format, model, in)})
			want = append(want, vrptest.Optimum(in))
		}
	}
	input, _ := json.Marshal(files)
	node := exec.CommandContext(t.Context(), "node", "--eval", solveFiles)
	node.Stdin, node.Stderr = bytes.NewReader(input), t.Output()
	output, err := node.Output()
	var got []float64
	if err != nil || json.Unmarshal(output, &got) != nil || len(got) != len(want) {
		t.Fatalf("node printed %q: %v", output, err)
	}
	for k, optimum := range got {
		if optimum < 0 {
			optimum = math.Inf(1)
		}
		if !same(optimum, want[k]) {
			t.Errorf("seed %d as %s: got %v, want %v", k/2, files[k]["format"], optimum, want[k])
		}
	}
}

func TestExportedPaperModelNamesItsRowsAndHoldsNoUserText(t *testing.T) {
	in := example("paper-1", 3, 420)
	in.Name, in.Nodes[1].Name = "Fish\nEnd", "Fish & Chips"
	file := exported(t, "lp", milp.PaperModel, in)
	for _, number := range strings.Fields("8 9 10 11 12 13 14 15 16 20") {
		if !strings.Contains(file, "\n c"+number+"_") {
			t.Errorf("there is no row for constraint %s", number)
		}
	}
	if found := regexp.MustCompile(`Fish|.{256}`).FindString(file); found != "" {
		t.Errorf("the file holds %q", found)
	}
}

func TestThePapersPrintedPlans(t *testing.T) {
	first, second, nearest := []int{4, 5, 9, 12, 13, 1}, []int{2, 3, 10, 6, 7, 8, 11}, []int{13, 12, 8, 9, 10, 3}
	plan := vrp.Evaluate(example("paper-1", 3, 0), vrp.Plan{first, second})
	if !plan.Valid() || plan.Routes[0].Length != 518 || plan.Routes[1].Length != 493 {
		t.Errorf("the Fisher-Jaikumar plan of example 1: %+v", plan)
	}
	for _, overloaded := range []struct {
		slug  string
		stops []int
		peak  float64
	}{{"paper-2", second, 185}, {"paper-1", nearest, 155}, {"paper-2", nearest, 190}} {
		route, valid := vrp.EvaluateRoute(example(overloaded.slug, 3, 0), overloaded.stops)
		if valid || route.PeakLoad() != overloaded.peak {
			t.Errorf("%+v: valid %v with a peak of %v", overloaded, valid, route.PeakLoad())
		}
	}
}
