package milp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"milkrun/solver/internal/alike"
	"milkrun/solver/vrp"
)

// Model names a formulation.
type Model string

// The models that Export writes.
const (
	FlowModel  Model = "flow"
	PaperModel Model = "paper"
)

// Formats lists the file formats that Export writes: CPLEX LP and free MPS.
func Formats() []string { return []string{"lp", "mps"} }

// Check says why the model cannot take an instance, or returns nil.
func (m Model) Check(in *vrp.Instance) error {
	if in.EvenWorkloads {
		return errors.New("model: it is of the shortest plan, and does not know even workloads")
	}
	switch m {
	case FlowModel:
		return CheckFlow(in)
	case PaperModel:
		return CheckPaper(in)
	}
	return fmt.Errorf("model: %q is not flow or paper", m)
}

// Export writes a model of the instance for another solver. Its optimum is the length of the
// shortest plan. Nodes go by number, so the file holds none of the user's text.
func Export(w io.Writer, format string, model Model, in *vrp.Instance) error {
	if err := model.Check(in); err != nil {
		return err
	}
	in = in.ForMethods()
	build := flowModel
	if model == PaperModel {
		build = paperModel
	}
	program := build(newNetwork(context.Background(), alike.Plain(in), asStated, math.Inf(1))).program
	switch format {
	case "lp":
		return program.WriteLP(w)
	case "mps":
		return program.WriteMPS(w)
	}
	return fmt.Errorf("format: %q is not lp or mps", format)
}
